package dev.sluice.payments.screening;

import dev.sluice.model.Money;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.payments.SanctionsStatus;
import dev.sluice.model.payments.TrackedPayment;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.support.Platform;
import org.apache.kafka.streams.processor.api.Record;

/** Reads the payments that the request side has sent for screening. */
public final class PendingReadProcessor extends JsonReadProcessor<TrackedPayment> {

    public PendingReadProcessor(Platform platform) {
        super(TrackedPayment.class, platform, PaymentTopics.UNREADABLE);
    }

    @Override
    protected void accept(TrackedPayment pending, Record<byte[], byte[]> record) throws UnreadableException {
        if (pending.sanctionsStatus() != SanctionsStatus.PENDING || pending.answerBy() == null) {
            throw new UnreadableException("INVALID_JSON", "the payment is not one that waits for screening");
        }
        Money.bounded("amount", pending.payment().amount());
        context.forward(record.withValue(pending), CorrelationProcessor.NAME);
    }
}
