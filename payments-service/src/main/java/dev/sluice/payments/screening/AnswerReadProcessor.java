package dev.sluice.payments.screening;

import dev.sluice.model.payments.SanctionsResponse;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.support.Platform;
import dev.sluice.support.topic.DeadLetters;
import java.time.Instant;
import org.apache.kafka.streams.processor.api.Record;

/** Reads answers. The gateway writes each to its payment's partition; one that another producer misplaced is moved. */
public final class AnswerReadProcessor extends JsonReadProcessor<SanctionsResponse> {

    public AnswerReadProcessor(Platform platform) {
        super(SanctionsResponse.class, platform, PaymentTopics.SANCTIONS_DLQ);
    }

    @Override
    protected void accept(SanctionsResponse response, Record<byte[], byte[]> record) {
        int home = response.homePartition(partitions);
        if (home == context.taskId().partition()) {
            // A broker whose clock runs ahead must not make an answer late that is already here.
            Instant arrivedAt = Instant.ofEpochMilli(Math.min(record.timestamp(), context.currentSystemTimeMs()));
            context.forward(
                    record.withValue(new Answer(response, arrivedAt, DeadLetters.origin(context))),
                    CorrelationProcessor.NAME);
        } else {
            PaymentTopics.RESPONSES.send(context, PartitionKey.of(home), record.value(), record.timestamp());
        }
    }
}
