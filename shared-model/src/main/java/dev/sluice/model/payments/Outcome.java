package dev.sluice.model.payments;

import dev.sluice.model.kafka.TopicSpec;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How a payment ended, and the topic that says so. A held payment's review gives it a second, final outcome. */
public enum Outcome {
    CLEARED,
    DUPLICATE,
    VALIDATION_FAILED,
    RISK_CONTROL_FAILED,
    SANCTIONS_HIT,
    SANCTIONS_TIMEOUT,
    SANCTIONS_ERROR,
    JMS_SEND_FAILED,
    RELEASED,
    BLOCKED;

    public TopicSpec topic() {
        return switch (this) {
            case CLEARED, RELEASED -> PaymentTopicSpecs.OUTBOUND;
            case BLOCKED -> PaymentTopicSpecs.BLOCKED;
            default ->
                PaymentTopicSpecs.failures(name().toLowerCase(Locale.ROOT).replace('_', '-'));
        };
    }

    /** Every topic that holds outcomes, once. */
    public static List<String> topicNames() {
        return Stream.of(values())
                .map(outcome -> outcome.topic().name())
                .distinct()
                .toList();
    }
}
