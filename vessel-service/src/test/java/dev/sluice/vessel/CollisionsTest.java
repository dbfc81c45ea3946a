package dev.sluice.vessel;

import static dev.sluice.model.vessel.VesselAlert.Severity.HIGH;
import static dev.sluice.model.vessel.VesselAlert.Severity.LOW;
import static dev.sluice.model.vessel.VesselAlert.Severity.MEDIUM;
import static dev.sluice.vessel.Bridge.position;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.model.vessel.VesselAlert;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollisionsTest {
    private static final int ONE = 211000001;
    private static final int OTHER = 211000002;
    private final Bridge bridge = new Bridge();

    @AfterEach
    void close() {
        bridge.close();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "55, 14", "-33, 180", "80, -179.9", "-80, 45"})
    void twoShipsHeadOnGiveEachLevelOnce(double latitude, double longitude) {
        for (int second = 0; second <= 2400; second += 10) {
            double away = (7 - 15.0 * second / 3600) / 60 / Math.cos(Math.toRadians(latitude));
            bridge.report(ONE, second, latitude, longitude - away, 15, 90);
            bridge.send(
                    position(OTHER, second, latitude, longitude + away, 15, 360).put("heading", 270));
        }

        assertThat(bridge.alerts())
                .allSatisfy(alert -> assertThat(alert.involvedMMSIs()).containsExactly(ONE, OTHER))
                .map(VesselAlert::severity)
                .containsExactly(LOW, MEDIUM, HIGH);
        assertThat(((Number) bridge.alerts().get(0).details().get("tcpaMinutes")).doubleValue())
                .isBetween(27.9, 28.1);
    }

    @Test
    void reportsMoreThanThreeMinutesApartAreNotCompared() {
        bridge.report(ONE, 0, 0, 0, 15, 90);
        bridge.report(OTHER, 181, 0, 0.1, 15, 270);
        assertThat(bridge.alerts()).isEmpty();

        bridge.report(ONE, 361, 0, 0.025, 15, 90);
        assertThat(bridge.alerts()).hasSize(1);
    }

    @Test
    void shipsThatPassClearOrPartOrKeepStationAreNoRisk() {
        bridge.report(ONE, 0, 0, 0, 15, 90);
        bridge.report(OTHER, 0, 0.51 / 60, 0.1, 15, 270);
        bridge.report(OTHER + 1, 0, 0, -0.001, 15, 270);
        bridge.report(OTHER + 2, 0, -0.002, 0, 15, 89);

        assertThat(bridge.alerts()).isEmpty();
    }

    @Test
    void aFallingRiskIsNoNewsButAMeetingOnAnotherDayIs() {
        for (long start : List.of(0L, 86_400L)) {
            bridge.report(ONE, start, 0, 0, 15, 90);
            bridge.report(OTHER, start, 0, 0.03, 15, 270);
            bridge.report(ONE, start + 60, 0, 0.004, 2, 90);
            bridge.report(OTHER, start + 60, 0, 0.026, 2, 270);
        }

        assertThat(bridge.alerts("COLLISION_RISK")).map(VesselAlert::severity).containsExactly(HIGH, HIGH);
    }

    @Test
    void inAPortOnlyANearMissOfShipsUnderWayCounts() {
        for (int i = 0; i < 2_000; i++) {
            bridge.send(position(212000000 + i, 0, i % 40 * 1e-4, i / 40 * 1e-4, 0, 0)
                    .put("status", i % 2 == 0 ? "Moored" : null));
        }
        bridge.report(ONE, 1, 0, -0.01, 10, 90);
        bridge.report(OTHER, 1, 0.002, 0.005, 10, 270);
        bridge.send(position(OTHER + 1, 1, 0, -0.007, 3, 90).put("vesselType", "TUG"));
        assertThat(bridge.alerts()).isEmpty();

        bridge.report(OTHER + 2, 2, -0.008, -0.002, 10, 0);
        assertThat(bridge.alerts()).map(VesselAlert::involvedMMSIs).containsExactly(List.of(ONE, OTHER + 2));
    }

    @Test
    void aShipAtAnchorInOpenWaterCanBeHit() {
        bridge.report(ONE, 0, 0, 0, 15, 90);
        bridge.send(position(OTHER, 5, 0.004, 0.03, 0, 0).put("status", "At anchor"));

        assertThat(bridge.alerts()).map(VesselAlert::severity).containsExactly(MEDIUM);
    }

    @Test
    void itCanBeSwitchedOff() {
        try (Bridge off = new Bridge(Map.of("collisions.enabled", "false"))) {
            off.report(ONE, 0, 0, 0, 15, 90);
            off.report(OTHER, 0, 0, 0.03, 15, 270);

            assertThat(off.alerts()).isEmpty();
        }
    }
}
