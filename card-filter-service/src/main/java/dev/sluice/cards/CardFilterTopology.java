package dev.sluice.cards;

import dev.sluice.cards.catchup.Clearance;
import dev.sluice.cards.event.ChangeReader;
import dev.sluice.cards.filter.FilterMeters;
import dev.sluice.cards.filter.TransactionProcessor;
import dev.sluice.cards.table.CardEventProcessor;
import dev.sluice.cards.table.CardTableProcessor;
import dev.sluice.cards.table.CardTableStore;
import dev.sluice.model.Json;
import dev.sluice.model.cards.CardFilterNames;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.support.Platform;
import dev.sluice.support.StreamsApp;
import dev.sluice.support.StreamsDefaults;
import dev.sluice.support.state.StateStores;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.Topology;

/** Card events become versions in a topic that every instance holds whole, and transactions are judged by those. */
final class CardFilterTopology implements StreamsApp {
    private static final String NORMALISE = "normalise-cards";
    private static final String FILTER = "filter-transactions";

    private final CardFilterProperties properties;
    private final CardFilterTopics topics;
    private final CardTableStore table;
    private final Supplier<Clearance> clearance;

    CardFilterTopology(CardFilterProperties properties, CardTableStore table, Supplier<Clearance> clearance) {
        this.properties = properties;
        this.topics = CardFilterTopics.named(properties.topics());
        this.table = table;
        this.clearance = clearance;
    }

    @Override
    public String applicationId() {
        return CardFilterNames.APPLICATION_ID;
    }

    @Override
    public List<TopicSpec> topics() {
        return topics.specs();
    }

    @Override
    public Map<String, Object> tuning() {
        // Events carry their own order, so a task has no reason to wait for its other input.
        return StreamsDefaults.INPUTS_IN_ANY_ORDER;
    }

    @Override
    public Topology topology(Platform platform) {
        Topology topology = new Topology();
        ChangeReader reader = new ChangeReader(Json.mapper(platform.limits().nesting()));
        StateStores stores = platform.stores();

        var cards = new CardEventProcessor.Setup(
                platform, topics, reader, properties.columns().ofCards(), properties.historyRetention());
        topology.addProcessor(
                NORMALISE, () -> new CardEventProcessor(cards), topics.cards().source(topology));
        CardEventProcessor.stores(stores).forEach(store -> topology.addStateStore(store, NORMALISE));
        // One partition is one order: a progress mark there vouches for every version before it.
        topics.table().sinkBy(topology, (key, partitions) -> 0, NORMALISE);
        topics.cardDeadLetters().sink(topology, NORMALISE);

        topology.addGlobalStore(
                CardTableStore.builder(stores),
                "from-table",
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer(),
                topics.table().name(),
                "update-table",
                () -> new CardTableProcessor(table, stores.cache().maxBytes(), platform.skips("FOREIGN_TABLE_RECORD")));

        var transactions = new TransactionProcessor.Setup(
                platform,
                topics,
                reader,
                properties.columns().ofTransactions(properties.amountScale()),
                properties.forwardUpdates(),
                properties.duplicateWindow(),
                table,
                clearance,
                FilterMeters.register(platform));
        topology.addProcessor(
                FILTER,
                () -> new TransactionProcessor(transactions),
                topics.transactions().source(topology),
                topics.rekey().source(topology));
        TransactionProcessor.stores(stores).forEach(store -> topology.addStateStore(store, FILTER));
        topics.rekey().sink(topology, FILTER);
        topics.filtered().sink(topology, FILTER);
        topics.deadLetters().sink(topology, FILTER);
        return topology;
    }
}
