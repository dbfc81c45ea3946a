package dev.sluice.vessel;

import static java.util.Objects.requireNonNull;

import dev.sluice.model.Json;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.model.vessel.Mmsi;
import dev.sluice.model.vessel.VesselAlert;
import dev.sluice.model.vessel.VesselTopicSpecs;
import dev.sluice.model.vessel.ais.Skip;
import dev.sluice.support.Platform;
import dev.sluice.support.StreamsApp;
import dev.sluice.support.StreamsDefaults;
import dev.sluice.support.state.Deadlines;
import dev.sluice.support.state.StateStores;
import dev.sluice.support.topic.Topic;
import dev.sluice.vessel.area.MotionSampler;
import dev.sluice.vessel.drift.DriftRule;
import dev.sluice.vessel.enrichment.MasterData;
import dev.sluice.vessel.gap.GapRule;
import dev.sluice.vessel.geofence.Geofence;
import dev.sluice.vessel.geofence.ZoneIndex;
import dev.sluice.vessel.speed.SpeedRules;
import dev.sluice.vessel.track.TrackRule;
import dev.sluice.vessel.watch.Alert;
import dev.sluice.vessel.watch.VesselRule;
import dev.sluice.vessel.watch.VesselWatch;
import io.micrometer.core.instrument.Counter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;

/**
 * Four steps, each with tasks of its own. A step that no feature needs is left out, with its topics.
 *
 * <pre>
 * input ─ decode ─┬─ watch ─┬─ positions, tracks, alerts
 *        rekeyed ─┘         ├─ areas ─ area ─┬─ alerts
 *                           │                └─ encounters ─ encounter ─ alerts
 *                           └─ feed ─ gap ─ alerts
 * </pre>
 */
public final class VesselTopology implements StreamsApp {
    private final VesselProperties settings;
    private final VesselTopics topics;

    public VesselTopology(VesselProperties settings) {
        this.settings = settings;
        this.topics = VesselTopics.of(settings.topicSpecs());
    }

    @Override
    public String applicationId() {
        return VesselTopicSpecs.APPLICATION_ID;
    }

    /** All of them, so that what reads or feeds the service need not know which features are on. */
    @Override
    public List<TopicSpec> topics() {
        return Stream.<Topic<?, ?>>of(
                        topics.input(),
                        topics.positions(),
                        topics.alerts(),
                        topics.tracks(),
                        topics.deadLetters(),
                        topics.master(),
                        topics.zones(),
                        topics.rekeyed(),
                        topics.ticks(),
                        topics.areas(),
                        topics.encounters(),
                        topics.feed())
                .map(Topic::spec)
                .toList();
    }

    /** Only ticks need a task's inputs in time order. */
    @Override
    public Map<String, Object> tuning() {
        return settings.usesTime() ? Map.of() : StreamsDefaults.INPUTS_IN_ANY_ORDER;
    }

    @Override
    public Topology topology(Platform platform) {
        Topology topology = new Topology();
        Wiring wiring = new Wiring(settings, topics, platform);
        MasterData master = new MasterData();
        ZoneIndex zones = new ZoneIndex();

        watchVessels(topology, wiring, new VesselWatch(settings, master, rules(zones)));
        if (settings.usesAreas()) {
            watchAreas(topology, wiring);
        }
        if (settings.collisions().enabled()) {
            topology.addProcessor(
                    "encounter",
                    () -> new EncounterProcessor(wiring),
                    topics.encounters().source(topology));
            topology.addStateStore(RetainedStore.builder(platform, EncounterProcessor.STORE), "encounter");
            topics.alertsOf("encounter").sink(topology, "encounter");
        }
        if (settings.gaps().enabled()) {
            topology.addProcessor(
                    "gap", () -> new GapProcessor(wiring), topics.feed().source(topology));
            topology.addStateStore(RetainedStore.builder(platform, GapProcessor.HEARD), "gap");
            topology.addStateStore(RetainedStore.builder(platform, GapProcessor.SILENCES), "gap");
            topics.alertsOf("gap").sink(topology, "gap");
        }
        table(topology, topics.master(), () -> TableProcessor.master(platform, master));
        if (settings.zones().enabled()) {
            table(topology, topics.zones(), () -> TableProcessor.zones(platform, zones));
        }
        return topology;
    }

    /** What looks at each believable position of a ship. A new kind of alert is one more line here. */
    private List<VesselRule> rules(ZoneIndex zones) {
        List<VesselRule> rules = new ArrayList<>(List.of(new SpeedRules(settings.speed())));
        addIf(settings.zones().enabled(), rules, new Geofence(settings.zones(), zones));
        addIf(settings.drift().enabled(), rules, new DriftRule(settings.drift()));
        addIf(settings.tracks().enabled(), rules, new TrackRule(settings.tracks()));
        addIf(settings.gaps().enabled(), rules, new GapRule(settings.gaps()));
        addIf(settings.usesAreas(), rules, new MotionSampler(settings));
        return rules;
    }

    private static void addIf(boolean enabled, List<VesselRule> rules, VesselRule rule) {
        if (enabled) {
            rules.add(rule);
        }
    }

    private void watchVessels(Topology topology, Wiring wiring, VesselWatch watch) {
        Platform platform = wiring.platform();
        topology.addProcessor(
                "decode", () -> new DecodeProcessor(wiring), topics.input().source(topology));
        topology.addStateStore(DecodeProcessor.store(platform), "decode");
        topics.deadLetters().sink(topology, "decode");
        topics.rekeyed().sink(topology, "decode");

        List<String> feeds = new ArrayList<>(List.of("decode", topics.rekeyed().source(topology)));
        if (settings.usesTime()) {
            feeds.add(topics.ticks().source(topology));
        }
        String node = WatchProcessor.NAME;
        topology.addProcessor(node, () -> new WatchProcessor(wiring, watch), feeds.toArray(String[]::new));
        topology.addStateStore(RetainedStore.builder(platform, WatchProcessor.VESSELS), node);
        topology.addStateStore(Deadlines.store(platform.stores(), WatchProcessor.DEADLINES), node);
        topics.positions().sink(topology, node);
        topics.alerts().sink(topology, node);
        topics.tracks().sink(topology, node);
        topics.feed().sink(topology, node);
        topics.ticks().sinkBy(topology, (partition, count) -> partition, node);
        topics.areas().sinkBy(topology, (partition, count) -> partition, node);
    }

    private void watchAreas(Topology topology, Wiring wiring) {
        Platform platform = wiring.platform();
        topology.addProcessor(
                "area", () -> new AreaProcessor(wiring), topics.areas().source(topology));
        MotionStore.builders(platform).forEach(store -> topology.addStateStore(store, "area"));
        topology.addStateStore(RetainedStore.builder(platform, AreaProcessor.HABITS), "area");
        topology.addStateStore(RetainedStore.builder(platform, AreaProcessor.DEPARTURES), "area");
        topics.areaTicks().sinkBy(topology, (partition, count) -> partition, "area");
        topics.encounters().sink(topology, "area");
        topics.alertsOf("area").sink(topology, "area");
    }

    /**
     * A global table that is held as parsed objects, so that a position costs no look-up in a store. Its store stays
     * empty. Being in memory, it makes Streams replay the whole topic through the processor on every start.
     */
    private static void table(
            Topology topology, Topic<byte[], byte[]> topic, ProcessorSupplier<byte[], byte[], Void, Void> processor) {
        topology.addGlobalStore(
                new StateStores(StateStores.Engine.MEMORY)
                        .keyValue(topic.role() + "-table", Serdes.ByteArray(), Serdes.ByteArray())
                        .withLoggingDisabled(),
                "from-" + topic.role(),
                topic.keySerde().deserializer(),
                topic.valueSerde().deserializer(),
                topic.name(),
                "load-" + topic.role(),
                processor);
    }

    /** What every processor is built from. */
    static final class Wiring {
        private final VesselProperties settings;
        private final VesselTopics topics;
        private final Platform platform;
        private final Map<Skip, Counter> skips = new EnumMap<>(Skip.class);

        Wiring(VesselProperties settings, VesselTopics topics, Platform platform) {
            this.settings = settings;
            this.topics = topics;
            this.platform = platform;
            for (Skip skip : Skip.values()) {
                skips.put(skip, platform.skips(skip.name()));
            }
            // One series from the start, so that a sum over all of them is 0 and not absent.
            alertsRaised("EXCESSIVE_SPEED", VesselAlert.Severity.HIGH);
        }

        VesselProperties settings() {
            return settings;
        }

        VesselTopics topics() {
            return topics;
        }

        Platform platform() {
            return platform;
        }

        int partitions() {
            return platform.layout().partitions(topics.input().name());
        }

        Counter counter(String name) {
            return platform.meters().counter("sluice.vessels." + name);
        }

        void skipped(Skip reason) {
            requireNonNull(skips.get(reason)).increment();
        }

        void publish(ProcessorContext<Object, Object> context, Topic<byte[], byte[]> topic, Alert alert) {
            long now = context.currentSystemTimeMs();
            VesselAlert published = alert.detectedAt(now);
            topic.send(context, Mmsi.key(published.mmsi()), Json.MAPPER.writeValueAsBytes(published), now);
            alertsRaised(published.alertType(), published.severity()).increment();
        }

        private Counter alertsRaised(String type, VesselAlert.Severity severity) {
            return platform.meters().counter("sluice.vessels.alerts", "type", type, "severity", severity.name());
        }
    }
}
