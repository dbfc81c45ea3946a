package dev.sluice.payments.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.DeadLetter;
import dev.sluice.model.kafka.KeyHash;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.support.Platform;
import dev.sluice.support.settings.Limits;
import dev.sluice.support.topic.DeadLetters;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Turns each inbound message into payments, and takes each to the partition of its transactionId. */
public final class ReadProcessor implements Processor<byte[], byte[], Object, Object> {
    private final Limits limits;
    private final Pacs008Reader reader;
    private final DeadLetters unreadable;
    private final int partitions;
    private ProcessorContext<Object, Object> context;

    public ReadProcessor(Platform platform) {
        limits = platform.limits();
        reader = new Pacs008Reader(limits.nesting());
        unreadable = platform.deadLetters(PaymentTopics.UNREADABLE);
        partitions = platform.layout().partitions(PaymentTopics.INBOUND_REKEY.name());
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        long now = context.currentSystemTimeMs();
        // A timestamp from the future would stretch the payment's deadline, and expire the memory of others.
        Instant receivedAt = Instant.ofEpochMilli(Math.min(record.timestamp(), now));
        List<Arrival> arrivals;
        try {
            arrivals = reader.read(
                    limits.admit(record.value()),
                    DeadLetters.origin(context),
                    receivedAt,
                    record.headers().lastHeader(DeadLetter.REPLAY_HEADER) != null);
        } catch (UnreadableException e) {
            unreadable.send(context, record, e);
            return;
        }
        for (Arrival arrival : arrivals) {
            String key = arrival.payment().transactionId();
            if (KeyHash.partition(key.getBytes(UTF_8), partitions)
                    == context.taskId().partition()) {
                context.forward(new Record<>(key, arrival, now), DuplicateProcessor.NAME);
            } else {
                PaymentTopics.INBOUND_REKEY.send(context, key, arrival, now);
            }
        }
    }
}
