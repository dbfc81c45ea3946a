package dev.sluice.vessel.sink;

import dev.sluice.model.vessel.VesselTopicSpecs;

/** What a public topic's records are about. */
enum Subject {
    POSITIONS,
    ALERTS,
    TRACKS;

    String topic(VesselTopicSpecs topics) {
        return switch (this) {
            case POSITIONS -> topics.positions().name();
            case ALERTS -> topics.alerts().name();
            case TRACKS -> topics.tracks().name();
        };
    }
}
