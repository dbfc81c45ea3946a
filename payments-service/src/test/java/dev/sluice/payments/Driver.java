package dev.sluice.payments;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.model.Json;
import dev.sluice.model.kafka.DeadLetter;
import dev.sluice.model.kafka.TopicSpec;
import dev.sluice.model.payments.Outcome;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.model.payments.TrackedPayment;
import dev.sluice.support.Platform;
import dev.sluice.support.StreamsApp;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** One side of the service in a TopologyTestDriver, with a clock that the test moves. */
final class Driver implements AutoCloseable {
    final MeterRegistry meters = new SimpleMeterRegistry();
    final TopologyTestDriver streams;
    Instant now = Messages.START;

    Driver(StreamsApp app) {
        streams = new TopologyTestDriver(app.topology(Platform.standalone(meters)), now);
    }

    static PaymentsProperties settings(String... namesAndValues) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            values.put("sluice.payments." + namesAndValues[i], namesAndValues[i + 1]);
        }
        return new Binder(new MapConfigurationPropertySource(values))
                .bindOrCreate("sluice.payments", PaymentsProperties.class);
    }

    void send(TopicSpec topic, Object value, Instant timestamp) {
        byte[] bytes = value == null
                ? null
                : value instanceof String text ? text.getBytes(UTF_8) : Json.MAPPER.writeValueAsBytes(value);
        streams.createInputTopic(topic.name(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(null, bytes, timestamp);
    }

    void send(TopicSpec topic, Object value) {
        send(topic, value, now);
    }

    void pass(Duration time) {
        now = now.plus(time);
        streams.advanceWallClockTime(time);
    }

    void tick(int times) {
        for (int i = 0; i < times; i++) {
            pass(Duration.ofMillis(100));
        }
    }

    List<TestRecord<String, String>> records(TopicSpec topic) {
        return streams.createOutputTopic(topic.name(), new StringDeserializer(), new StringDeserializer())
                .readRecordsToList();
    }

    <T> List<T> values(TopicSpec topic, Class<T> type) {
        return records(topic).stream()
                .map(record -> record.value() == null ? null : Json.MAPPER.readValue(record.value(), type))
                .toList();
    }

    List<TrackedPayment> outcomes(Outcome outcome) {
        return values(outcome.topic(), TrackedPayment.class);
    }

    List<String> reasons(TopicSpec topic) {
        return records(topic).stream()
                .map(record -> new String(
                        record.headers().lastHeader(DeadLetter.REASON_HEADER).value(), UTF_8))
                .toList();
    }

    /** Each pacs.002 as its status and reason, such as "RJCT AB05". */
    List<String> answers() {
        return records(PaymentTopicSpecs.STATUS).stream()
                .map(record -> record.value()
                        .replaceAll(".*<TxSts>(\\w+)</TxSts>(?:<StsRsnInf><Rsn><Cd>(\\w+))?.*", "$1 $2")
                        .strip())
                .toList();
    }

    double gauge(String name) {
        return meters.get(name).gauge().value();
    }

    @Override
    public void close() {
        streams.close();
    }
}
