package dev.sluice.model.vessel;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A value of {@code vessel-tracks}: one voyage leg.
 *
 * @param distance nautical miles
 * @param meanSpeed knots: the distance over the time; null for a leg of one instant
 * @param topSpeed the highest reported speed in knots; null when none was reported
 * @param geometry a GeoJSON LineString, or a MultiLineString for a leg that crosses 180°
 */
public record VesselTrack(
        UUID trackId,
        int mmsi,
        @Nullable String vesselName,
        VesselType vesselType,
        Instant startTime,
        Instant endTime,
        int positions,
        double distance,
        @Nullable Double meanSpeed,
        @Nullable Double topSpeed,
        JsonNode geometry) {}
