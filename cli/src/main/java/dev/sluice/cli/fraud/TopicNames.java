package dev.sluice.cli.fraud;

import dev.sluice.cli.stack.Settings;
import dev.sluice.model.fraud.FraudTopicSpecs;
import dev.sluice.model.kafka.TopicSpec;

/** The fraud topics as this call's settings name them. */
record TopicNames(Settings settings) {
    private static final String PREFIX = "sluice.fraud.topics.";

    TopicSpec transactions() {
        return FraudTopicSpecs.transactions(settings.get(PREFIX + "transactions", FraudTopicSpecs.TRANSACTIONS));
    }

    TopicSpec rules() {
        return FraudTopicSpecs.rules(settings.get(PREFIX + "rules", FraudTopicSpecs.RULES));
    }

    String alerts() {
        return settings.get(PREFIX + "alerts", FraudTopicSpecs.ALERTS);
    }

    String deadLetters() {
        return settings.get(PREFIX + "dead-letters", FraudTopicSpecs.DEAD_LETTERS);
    }
}
