package dev.sluice.model.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;

/** Where a record was first read. */
public record Origin(String topic, int partition, long offset) {
    public static final String TOPIC_HEADER = "sluice.source.topic";
    public static final String PARTITION_HEADER = "sluice.source.partition";
    public static final String OFFSET_HEADER = "sluice.source.offset";

    public static Origin of(ConsumerRecord<?, ?> record) {
        return new Origin(record.topic(), record.partition(), record.offset());
    }

    public Headers addTo(Headers headers) {
        return headers.add(TOPIC_HEADER, topic.getBytes(UTF_8))
                .add(PARTITION_HEADER, Integer.toString(partition).getBytes(UTF_8))
                .add(OFFSET_HEADER, Long.toString(offset).getBytes(UTF_8));
    }
}
