package dev.sluice.vessel.gap;

import dev.sluice.model.vessel.VesselAlert;
import dev.sluice.vessel.geo.Earth;
import dev.sluice.vessel.watch.Alert;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The last that was heard of a ship under way.
 *
 * @param heardMillis when that report reached Kafka
 */
public record Silence(
        int mmsi,
        @Nullable String name,
        double latitude,
        double longitude,
        double speedKnots,
        long timeMillis,
        long heardMillis) {
    private static final Alert.Kind GAP = new Alert.Kind(
            "AIS_GAP",
            VesselAlert.Severity.MEDIUM,
            "AIS silent",
            "Call the vessel, and look for it by radar, unless it has left the receivers' range.");

    public Alert alert(Duration silence) {
        Alert.Subject subject = new Alert.Subject(mmsi, name, latitude, longitude, timeMillis + silence.toMillis());
        double minutes = Earth.round(silence.toMillis() / 60_000.0, 2);
        return GAP.raise(
                        subject,
                        "%s was making %.1f knots, and has not been heard for %.0f minutes.",
                        subject.label(),
                        speedKnots,
                        minutes)
                .with("lastSeen", Instant.ofEpochMilli(timeMillis).toString())
                .with("lastSpeed", speedKnots)
                .with("silentMinutes", minutes);
    }
}
