package dev.sluice.fraud;

import dev.sluice.fraud.window.WindowCache;
import dev.sluice.model.fraud.FraudTopicSpecs;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.support.Platform;
import dev.sluice.support.StreamsApp;
import dev.sluice.support.StreamsDefaults;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.Topology;

/**
 * One processor reads transactions and hops. A transaction goes to its user's partition, where redeliveries stop,
 * and from there to the partition of each other group that a rule puts it in. It hops only where it isn't already.
 */
public final class FraudTopology implements StreamsApp {
    private static final String JUDGE = "judge";

    private final FraudProperties properties;
    private final FraudTopics topics;

    public FraudTopology(FraudProperties properties) {
        this.properties = properties;
        this.topics = FraudTopics.named(properties.topics());
    }

    @Override
    public String applicationId() {
        return FraudTopicSpecs.APPLICATION_ID;
    }

    @Override
    public List<TopicSpec> topics() {
        return topics.specs();
    }

    @Override
    public Map<String, Object> tuning() {
        // Order is restored per key, so a task has no reason to wait for its other input.
        return StreamsDefaults.INPUTS_IN_ANY_ORDER;
    }

    @Override
    public Topology topology(Platform platform) {
        Topology topology = new Topology();
        RuleStore rules = new RuleStore(properties.defaultRules(), platform.meters());
        rules.addTo(topology, topics.rules().name());

        WindowCache windows = new WindowCache(properties.windowCacheValues());
        FraudMeters meters = new FraudMeters(platform);
        topology.addProcessor(
                JUDGE,
                () -> new TransactionProcessor(properties, topics, platform, rules, windows, meters),
                topics.transactions().source(topology),
                topics.rekey().source(topology));
        HistoryStore.builders(platform.stores()).forEach(store -> topology.addStateStore(store, JUDGE));

        topics.rekey().sink(topology, JUDGE);
        topics.alerts().sink(topology, JUDGE);
        topics.deadLetters().sink(topology, JUDGE);
        return topology;
    }
}
