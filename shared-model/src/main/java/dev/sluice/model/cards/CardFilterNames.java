package dev.sluice.model.cards;

import dev.sluice.model.kafka.TopicSpec;

/** The card filter's names that the command must know too. */
public final class CardFilterNames {
    public static final String APPLICATION_ID = "sluice-cards";
    public static final String CARDS = "db.public.cards";
    public static final String TRANSACTIONS = "db.public.transactions";
    public static final String FILTERED = "filtered.transactions";
    public static final String DEAD_LETTERS = "card-filter-dlq";
    public static final String HELD_STORE = "held-transactions";

    private CardFilterNames() {}

    public static TopicSpec cards(String name) {
        return TopicSpec.of(name, 3);
    }

    public static TopicSpec transactions(String name) {
        return TopicSpec.of(name, 6);
    }
}
