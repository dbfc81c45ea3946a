package dev.sluice.cards;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cards.catchup.Clearance;
import dev.sluice.cards.event.ChangeSerde;
import dev.sluice.cards.event.Place;
import dev.sluice.cards.table.CardTableStore;
import dev.sluice.model.Json;
import dev.sluice.model.cards.CardFilterNames;
import dev.sluice.support.Platform;
import dev.sluice.support.settings.Limits;
import dev.sluice.support.state.StateStores;
import dev.sluice.support.topic.TopicLayout;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import tools.jackson.databind.JsonNode;

/** The topology in a test driver. The test says when the table counts as caught up. */
final class Filter implements AutoCloseable {
    static final String CARDS = CardFilterNames.CARDS;
    static final String TRANSACTIONS = CardFilterNames.TRANSACTIONS;
    static final String REKEY = "card-filter-rekey";

    final MeterRegistry meters = new SimpleMeterRegistry();
    final CardTableStore table = new CardTableStore(meters);

    final TopologyTestDriver driver;
    private Clearance clearance = Clearance.NONE;
    private long nowMillis = 1_700_000_000_000L;

    Filter(String... settings) {
        this(StateStores.Engine.MEMORY, 1, settings);
    }

    Filter(StateStores.Engine engine, int partitions, String... settings) {
        this(new StateStores(engine), partitions, settings);
    }

    Filter(StateStores stores, int partitions, String... settings) {
        CardFilterTopology app = new CardFilterTopology(properties(settings), table, () -> clearance);
        Topology topology = app.topology(new Platform(TopicLayout.uniform(partitions), stores, Limits.DEFAULT, meters));
        driver = new TopologyTestDriver(topology, Instant.ofEpochMilli(nowMillis));
    }

    static CardFilterProperties properties(String... settings) {
        MapConfigurationPropertySource source = new MapConfigurationPropertySource();
        for (String setting : settings) {
            source.put("sluice.cards." + setting.split("=")[0], setting.split("=")[1]);
        }
        return new Binder(source).bindOrCreate("sluice.cards", CardFilterProperties.class);
    }

    /** An event's source with this place in the commit order. */
    static String at(long commit) {
        return "{\"sequence\":\"[\\\"%d\\\",\\\"%d\\\"]\"}".formatted(commit, commit);
    }

    static String event(String op, String row, String source) {
        return "{\"op\":\"%s\",\"%s\":%s,\"source\":%s}"
                .formatted(op, op.equals("d") ? "before" : "after", row, source);
    }

    void card(String op, String id, Boolean on, String source) {
        send(
                CARDS,
                "{\"card_id\":\"" + id + "\"}",
                event(op, "{\"card_id\":\"%s\",\"auto_payment\":%s}".formatted(id, on), source));
    }

    void transaction(String op, String id, String card, String source) {
        send(TRANSACTIONS, "{\"transaction_id\":\"" + id + "\"}", event(op, row(id, card), source));
    }

    static String row(String id, String card) {
        return "{\"transaction_id\":\"%s\",\"card_id\":\"%s\",\"amount\":1.5}".formatted(id, card);
    }

    void send(String topic, String key, String value) {
        send(topic, new TestRecord<>(bytes(key), bytes(value), null, ++nowMillis));
    }

    void send(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }

    /** Clears the transactions below an offset, as far as the cards that are still arriving have passed them. */
    Filter clear(long end, Place... stillArriving) {
        return clear(Map.of(TRANSACTIONS, List.of(end), REKEY, List.of(end)), stillArriving);
    }

    Filter clear(Map<String, List<Long>> ends, Place... stillArriving) {
        clearance = new Clearance(ends, List.of(stillArriving));
        pass(Duration.ofSeconds(1));
        return this;
    }

    Filter caughtUp() {
        return clear(Long.MAX_VALUE);
    }

    void pass(Duration time) {
        nowMillis += time.toMillis();
        driver.advanceWallClockTime(time);
    }

    List<TestRecord<byte[], byte[]>> records(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    List<JsonNode> rows() {
        return records(CardFilterNames.FILTERED).stream()
                .map(record -> Json.MAPPER.readTree(record.value()))
                .toList();
    }

    List<String> forwarded() {
        return rows().stream().map(row -> row.get("transaction_id").asString()).toList();
    }

    List<String> deadLetters(String header) {
        return records(CardFilterNames.DEAD_LETTERS).stream()
                .map(letter -> ChangeSerde.header(letter.headers(), header))
                .toList();
    }

    double skipped(String reason) {
        return meters.get("sluice.skipped").tag("reason", reason).counter().count();
    }

    @Override
    public void close() {
        driver.close();
    }
}
