package dev.sluice.bench;

import dev.sluice.cli.cluster.TopicReader;
import dev.sluice.model.Json;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A count and a checksum of a topic's committed JSON that don't depend on order or on how numbers are spelt. */
final class OutputDigest {
    private OutputDigest() {}

    static String of(Lab lab, String topic, Predicate<String> comparedFields) throws InterruptedException {
        lab.await(() -> !lab.hasOpenTransaction(topic));
        long[] countAndSum = new long[2];
        try (TopicReader reader = lab.cluster().reader(List.of(topic))) {
            reader.readToEnd(record -> {
                countAndSum[0]++;
                countAndSum[1] += hash(record, comparedFields);
            });
        }
        return "%s: %d records, %016x".formatted(topic, countAndSum[0], countAndSum[1]);
    }

    private static long hash(ConsumerRecord<byte[], byte[]> record, Predicate<String> comparedFields) {
        long sum = Arrays.hashCode(record.key());
        try (JsonParser parser = Json.MAPPER.createParser(record.value())) {
            parser.nextToken();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                JsonToken token = parser.nextToken();
                if (comparedFields.test(name)) {
                    sum += mix(name.hashCode()
                            + mix(
                                    token.isNumeric()
                                            ? Double.doubleToLongBits(parser.getDoubleValue())
                                            : parser.getString().hashCode()));
                }
                parser.skipChildren();
            }
        }
        return mix(sum);
    }

    private static long mix(long value) {
        long mixed = (value ^ value >>> 31) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 29;
    }
}
