package dev.sluice.fraud;

import dev.sluice.model.fraud.FraudAlert;
import dev.sluice.model.fraud.FraudTopicSpecs;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.support.topic.Topic;
import java.time.Duration;
import java.util.List;

/** The topics of the service, with their serdes. */
record FraudTopics(
        Topic<byte[], byte[]> transactions,
        Topic<byte[], byte[]> rekey,
        TopicSpec rules,
        Topic<String, FraudAlert> alerts,
        Topic<byte[], byte[]> deadLetters) {
    static final Duration REKEY_RETENTION = Duration.ofDays(7);

    static FraudTopics named(FraudProperties.Topics names) {
        TopicSpec transactions = FraudTopicSpecs.transactions(names.transactions());
        return new FraudTopics(
                Topic.bytes("transactions", transactions),
                Topic.bytes("rekey", TopicSpec.like(transactions, names.rekey()).retainedFor(REKEY_RETENTION)),
                FraudTopicSpecs.rules(names.rules()),
                Topic.json("alerts", FraudTopicSpecs.alerts(names.alerts()), FraudAlert.class),
                Topic.bytes("dead-letters", TopicSpec.deadLetters(names.deadLetters())));
    }

    List<TopicSpec> specs() {
        return List.of(transactions.spec(), rekey.spec(), rules, alerts.spec(), deadLetters.spec());
    }
}
