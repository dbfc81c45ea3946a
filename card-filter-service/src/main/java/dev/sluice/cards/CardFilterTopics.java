package dev.sluice.cards;

import dev.sluice.model.cards.CardFilterNames;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.support.topic.Topic;
import java.util.List;
import java.util.stream.Stream;

/** @param table compacted: one record for each remembered state of a card */
public record CardFilterTopics(
        Topic<byte[], byte[]> cards,
        Topic<byte[], byte[]> table,
        Topic<byte[], byte[]> cardDeadLetters,
        Topic<byte[], byte[]> transactions,
        Topic<byte[], byte[]> rekey,
        Topic<byte[], byte[]> filtered,
        Topic<byte[], byte[]> deadLetters) {

    static CardFilterTopics named(CardFilterProperties.TopicNames names) {
        TopicSpec transactions = CardFilterNames.transactions(names.transactions());
        Topic<byte[], byte[]> deadLetters = Topic.bytes("dead-letters", TopicSpec.deadLetters(names.deadLetters()));
        return new CardFilterTopics(
                Topic.bytes("cards", CardFilterNames.cards(names.cards())),
                Topic.bytes("table", TopicSpec.of(names.table(), 1).compacted()),
                deadLetters.as("card-dead-letters"),
                Topic.bytes("transactions", transactions),
                Topic.bytes("rekey", TopicSpec.like(transactions, names.rekey())),
                Topic.bytes("filtered", TopicSpec.of(names.filtered(), transactions.partitions())),
                deadLetters);
    }

    List<TopicSpec> specs() {
        return Stream.of(cards, table, transactions, rekey, filtered, deadLetters)
                .map(Topic::spec)
                .toList();
    }
}
