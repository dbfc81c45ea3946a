package dev.sluice.payments.outcome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.model.kafka.DeadLetter;
import dev.sluice.model.payments.Outcome;
import dev.sluice.model.payments.Payment;
import dev.sluice.model.payments.PaymentTopicSpecs;
import dev.sluice.model.payments.TrackedPayment;
import dev.sluice.payments.PaymentTopics;
import dev.sluice.support.Latency;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** The one way out for a payment: writes its outcome and its pacs.002, which then share a transaction. */
public final class OutcomeProcessor implements Processor<String, OutcomeProcessor.Ending, Object, Object> {
    private static final String NAME = "write-outcome";

    public record Ending(TrackedPayment tracked, @Nullable StatusAnswer answer) {}

    private final Map<Outcome, Counter> counts = new EnumMap<>(Outcome.class);
    private final Timer latency;
    private ProcessorContext<Object, Object> context;

    private OutcomeProcessor(List<Outcome> outcomes, MeterRegistry meters) {

        outcomes.forEach(
                outcome -> counts.put(outcome, meters.counter("sluice.payments.outcomes", "outcome", outcome.name())));
        latency = Latency.timer(meters, "sluice.payments.latency");
    }

    /** Lets the parent processors {@link #end} payments with these outcomes. */
    public static void addTo(Topology topology, List<Outcome> outcomes, MeterRegistry meters, String... parents) {
        topology.addProcessor(NAME, () -> new OutcomeProcessor(outcomes, meters), parents);
        outcomes.forEach(outcome -> PaymentTopics.of(outcome).sink(topology, NAME));
        PaymentTopics.STATUS.sink(topology, NAME);
    }

    /** @param answer null for a duplicate, whose original has the answer */
    public static void end(
            ProcessorContext<Object, Object> context, TrackedPayment tracked, @Nullable StatusAnswer answer) {
        context.forward(
                new Record<>(
                        tracked.payment().transactionId(), new Ending(tracked, answer), context.currentSystemTimeMs()),
                NAME);
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
    }

    @Override
    public void process(Record<String, Ending> record) {
        TrackedPayment tracked = record.value().tracked();
        Payment payment = tracked.payment();
        Outcome outcome = requireNonNull(tracked.outcome());
        Instant now = Instant.ofEpochMilli(record.timestamp());
        Headers headers = tracked.failureCode() == null
                ? new RecordHeaders()
                : DeadLetter.explanation(
                        tracked.failureCode(), requireNonNull(tracked.failureReason()), payment.source());
        PaymentTopics.of(outcome).send(context, record.key(), tracked, record.timestamp(), headers);
        StatusAnswer answer = record.value().answer();
        if (answer != null) {
            Headers ids = new RecordHeaders()
                    .add(
                            PaymentTopicSpecs.REQUEST_ID_HEADER,
                            payment.requestId().getBytes(UTF_8));
            PaymentTopics.STATUS.send(
                    context, record.key(), Pacs002Writer.write(payment, answer, now), record.timestamp(), ids);
        }
        requireNonNull(counts.get(outcome)).increment();
        if (outcome != Outcome.RELEASED && outcome != Outcome.BLOCKED) {
            latency.record(Duration.between(payment.receivedAt(), now));
        }
    }
}
