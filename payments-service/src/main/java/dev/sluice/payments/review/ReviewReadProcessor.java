package dev.sluice.payments.review;

import dev.sluice.model.payments.RequestIds;
import dev.sluice.model.payments.Review;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.payments.screening.JsonReadProcessor;
import dev.sluice.support.Platform;
import org.apache.kafka.streams.processor.api.Record;

/** Reads reviews, keyed or not, and takes each to its payment's partition. */
public final class ReviewReadProcessor extends JsonReadProcessor<Review> {

    public ReviewReadProcessor(Platform platform) {
        super(Review.class, platform, PaymentTopics.UNREADABLE);
    }

    @Override
    protected boolean takesMarks() {
        return false;
    }

    @Override
    protected void accept(Review review, Record<byte[], byte[]> record) {
        long now = context.currentSystemTimeMs();
        if (RequestIds.partition(review.requestId(), partitions)
                == context.taskId().partition()) {
            context.forward(new Record<>(review.requestId(), review, now), ReviewProcessor.NAME);
        } else {
            PaymentTopics.REVIEWS_REKEY.send(context, review.requestId(), review, now);
        }
    }
}
