package dev.sluice.model.vessel;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A value of {@code vessel-positions}.
 *
 * @param speed knots
 * @param distanceFromPrevious nautical miles
 * @param timeSinceLastUpdate milliseconds
 */
public record VesselPosition(
        int mmsi,
        @Nullable String vesselName,
        double latitude,
        double longitude,
        @Nullable Double speed,
        @Nullable Double course,
        @Nullable Integer heading,
        @Nullable String status,
        Instant timestamp,
        VesselType vesselType,
        @Nullable String flag,
        @Nullable String destination,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String callSign,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer imo,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double length,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double width,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double draught,
        @Nullable Double distanceFromPrevious,
        @Nullable Long timeSinceLastUpdate,
        boolean validated,
        boolean late,
        boolean suspect,
        Instant processedTime) {}
