package dev.sluice.model.fraud;

import dev.sluice.model.kafka.TopicSpec;

/** The public topics of fraud detection: their usual names, and how they are created. */
public final class FraudTopicSpecs {
    public static final String APPLICATION_ID = "sluice-fraud";
    public static final String TRANSACTIONS = "raw-transactions";
    public static final String RULES = "fraud-rules";
    public static final String ALERTS = "fraud-alerts";
    public static final String DEAD_LETTERS = "fraud-dlq";

    private FraudTopicSpecs() {}

    public static TopicSpec transactions(String name) {
        return TopicSpec.of(name, 6);
    }

    /** Kept whole: compaction would let an invalid record erase the last good version of its rule. */
    public static TopicSpec rules(String name) {
        return TopicSpec.of(name, 1)
                .with("cleanup.policy", "delete")
                .with("retention.ms", "-1")
                .with("retention.bytes", "-1");
    }

    public static TopicSpec alerts(String name) {
        return TopicSpec.of(name, 3);
    }
}
