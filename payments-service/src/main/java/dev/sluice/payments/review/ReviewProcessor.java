package dev.sluice.payments.review;

import dev.sluice.model.payments.Outcome;
import dev.sluice.model.payments.Review;
import dev.sluice.model.payments.TrackedPayment;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.payments.outcome.OutcomeProcessor;
import dev.sluice.payments.outcome.StatusAnswer;
import java.time.Instant;
import java.util.Locale;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Applies the first decision on a held payment, and answers every review with what became of it. */
public final class ReviewProcessor implements Processor<String, Review, Object, Object> {
    public static final String NAME = "review";

    private final HoldGauges gauges;
    private ProcessorContext<Object, Object> context;
    private HeldStore held;

    public ReviewProcessor(HoldGauges gauges) {
        this.gauges = gauges;
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        held = new HeldStore(context, gauges);
        held.loadGauges();
    }

    @Override
    public void process(Record<String, Review> record) {
        Review review = record.value();
        TrackedPayment payment = held.get(review.requestId());
        if (payment == null) {
            answer(new Review.Result(review, false, "is not held, so nothing changed"));
            return;
        }
        held.remove(review.requestId());
        Outcome outcome = review.decision() == Review.Decision.RELEASE ? Outcome.RELEASED : Outcome.BLOCKED;
        TrackedPayment reviewed = payment.step(
                "REVIEW",
                outcome.name(),
                Instant.ofEpochMilli(context.currentSystemTimeMs()),
                review.reason(),
                review.by());
        if (outcome == Outcome.RELEASED) {
            OutcomeProcessor.end(context, reviewed.passed(outcome), StatusAnswer.RELEASED);
        } else {
            OutcomeProcessor.end(
                    context, reviewed.failed(outcome, outcome.name(), "blocked in review"), StatusAnswer.BLOCKED);
        }
        answer(new Review.Result(review, true, "is " + outcome.name().toLowerCase(Locale.ROOT)));
    }

    private void answer(Review.Result result) {
        PaymentTopics.REVIEW_RESULTS.send(context, result.review().requestId(), result, context.currentSystemTimeMs());
    }

    @Override
    public void close() {
        if (context != null) {
            gauges.drop(context.taskId().partition());
        }
    }
}
