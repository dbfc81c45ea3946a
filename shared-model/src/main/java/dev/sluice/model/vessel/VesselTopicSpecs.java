package dev.sluice.model.vessel;

import dev.sluice.model.kafka.TopicSpec;
import java.time.Duration;
import java.util.function.BiFunction;

/** The vessel topics that the service and the command both create. */
public record VesselTopicSpecs(
        TopicSpec input,
        TopicSpec positions,
        TopicSpec alerts,
        TopicSpec tracks,
        TopicSpec deadLetters,
        TopicSpec master,
        TopicSpec zones) {
    public static final String APPLICATION_ID = "sluice-vessels";
    /** The store that has a key while an area holds reports that it has yet to compare. */
    public static final String WAITING_STORE = "areas-waiting";

    /** @param name gives a topic's name from its setting under {@code sluice.vessels.topics} and its usual name */
    public static VesselTopicSpecs named(BiFunction<String, String, String> name) {
        return new VesselTopicSpecs(
                TopicSpec.of(name.apply("input", "ais-raw-data"), 12),
                TopicSpec.of(name.apply("positions", "vessel-positions"), 12),
                TopicSpec.of(name.apply("alerts", "vessel-alerts"), 6),
                TopicSpec.of(name.apply("tracks", "vessel-tracks"), 6),
                TopicSpec.deadLetters(name.apply("dead-letters", "vessel-dlq")),
                TopicSpec.of(name.apply("master", "vessel-master"), 1).compacted(),
                TopicSpec.of(name.apply("zones", "vessel-zones"), 1).compacted());
    }

    /** A topic between the service's own steps, with as many partitions as the input. */
    public TopicSpec internal(String role) {
        return TopicSpec.like(input, APPLICATION_ID + "-" + role);
    }

    /** Carries {@link Tick}s. */
    public TopicSpec ticks() {
        return internal("ticks").retainedFor(Duration.ofDays(1));
    }
}
