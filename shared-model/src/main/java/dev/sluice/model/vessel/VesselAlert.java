package dev.sluice.model.vessel;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A value of {@code vessel-alerts}.
 *
 * @param involvedMMSIs the vessel, and for a collision risk the other one too
 * @param detectedAt the wall clock
 * @param timestamp the event's own time
 */
public record VesselAlert(
        UUID alertId,
        String alertType,
        Severity severity,
        int mmsi,
        @Nullable String vesselName,
        List<Integer> involvedMMSIs,
        double latitude,
        double longitude,
        String title,
        String description,
        String actionRequired,
        Instant detectedAt,
        Instant timestamp,
        Map<String, Object> details) {
    public enum Severity {
        LOW,
        MEDIUM,
        HIGH
    }
}
