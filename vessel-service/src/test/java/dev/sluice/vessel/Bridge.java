package dev.sluice.vessel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.model.Json;
import dev.sluice.model.kafka.DeadLetter;
import dev.sluice.model.vessel.Tick;
import dev.sluice.model.vessel.VesselAlert;
import dev.sluice.model.vessel.VesselPosition;
import dev.sluice.model.vessel.VesselTopicSpecs;
import dev.sluice.model.vessel.VesselTrack;
import dev.sluice.support.Platform;
import dev.sluice.vessel.geo.Earth;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The whole topology on a test driver, with ships that report to it. Times are seconds from {@link #START}. */
final class Bridge implements AutoCloseable {
    static final Instant START = Instant.parse("2026-02-28T00:00:00Z");

    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    final TopologyTestDriver driver;
    private final Map<String, List<JsonNode>> seen = new HashMap<>();

    Bridge() {
        this(Map.of());
    }

    Bridge(Map<String, String> settings) {
        Topology topology = new VesselTopology(VesselProperties.of(settings)).topology(Platform.standalone(meters));
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, VesselTopicSpecs.APPLICATION_ID);
        config.put(StreamsConfig.STATE_DIR_CONFIG, "target/state/" + UUID.randomUUID());
        driver = new TopologyTestDriver(topology, config, START.plus(Duration.ofDays(100)));
    }

    static ObjectNode position(int mmsi, long second, double latitude, double longitude, double knots, double course) {
        return Json.MAPPER
                .createObjectNode()
                .put("mmsi", mmsi)
                .put("latitude", latitude)
                .put("longitude", Earth.turn(0, longitude))
                .put("speed", knots)
                .put("course", course)
                .put("timestamp", START.plusSeconds(second).toString());
    }

    void report(int mmsi, long second, double latitude, double longitude, double knots, double course) {
        send(position(mmsi, second, latitude, longitude, knots, course));
    }

    /** The record is stamped with the position's own time. */
    void send(ObjectNode position) {
        send(position, Instant.parse(position.get("timestamp").asString()));
    }

    void send(ObjectNode position, Instant arrival) {
        write("ais-raw-data", null, Json.MAPPER.writeValueAsBytes(position), arrival);
    }

    void put(String topic, String key, String json) {
        write(topic, key, json == null ? null : json.getBytes(UTF_8), START);
    }

    void endInput() {
        write("sluice-vessels-ticks", null, Tick.END_OF_INPUT.bytes(), START.plus(Duration.ofDays(100)));
    }

    private void write(String topic, String key, byte[] value, Instant arrival) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, arrival);
    }

    List<JsonNode> values(String topic) {
        List<JsonNode> values = seen.computeIfAbsent(topic, unused -> new ArrayList<>());
        driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .forEach(value -> values.add(Json.MAPPER.readTree(value)));
        return values;
    }

    List<VesselPosition> positions() {
        return read("vessel-positions", VesselPosition.class);
    }

    List<VesselTrack> tracks() {
        return read("vessel-tracks", VesselTrack.class);
    }

    /** The alerts of some types, or of all. */
    List<VesselAlert> alerts(String... types) {
        driver.advanceWallClockTime(Duration.ofMillis(500));
        for (int i = 0; i < 1000 && isWaiting(); i++) {
            driver.advanceWallClockTime(Duration.ofMillis(100));
        }
        return read("vessel-alerts", VesselAlert.class).stream()
                .filter(alert -> types.length == 0 || List.of(types).contains(alert.alertType()))
                .toList();
    }

    private boolean isWaiting() {
        KeyValueStore<Bytes, byte[]> waiting = driver.getKeyValueStore(VesselTopicSpecs.WAITING_STORE);
        return waiting != null && waiting.get(Bytes.wrap(new byte[] {0})) != null;
    }

    private <T> List<T> read(String topic, Class<T> type) {
        return values(topic).stream()
                .map(value -> Json.MAPPER.treeToValue(value, type))
                .toList();
    }

    List<String> deadLetterReasons() {
        return driver
                .createOutputTopic("vessel-dlq", new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList()
                .stream()
                .map(letter -> new String(
                        letter.headers().lastHeader(DeadLetter.REASON_HEADER).value(), UTF_8))
                .toList();
    }

    double skips(String reason) {
        return meters.counter("sluice.skipped", "reason", reason).count();
    }

    @Override
    public void close() {
        driver.close();
    }
}
