package dev.sluice.payments.intake;

import dev.sluice.model.payments.Payment;
import dev.sluice.model.payments.TrackedPayment;
import dev.sluice.payments.check.CheckProcessor;
import dev.sluice.payments.outcome.OutcomeProcessor;
import dev.sluice.support.state.Deadlines;
import dev.sluice.support.state.StateStores;
import dev.sluice.support.topic.Formats;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/** Lets each payment through once, and gives its repeats their outcome. */
public final class DuplicateProcessor implements Processor<String, Arrival, Object, Object> {
    public static final String NAME = "drop-duplicates";

    private static final String SIGHTINGS = "sightings";
    private static final String EXPIRY = "sighting-expiry";

    private final Duration window;
    private ProcessorContext<Object, Object> context;
    private KeyValueStore<String, Sighting> sightings;
    private Deadlines expiry;
    /** Memory expires by how far the input has been read, so an outage forgets nothing that its backlog repeats. */
    private long readUpToMillis;

    public DuplicateProcessor(Duration window) {
        this.window = window;
    }

    public static List<StoreBuilder<?>> stores(StateStores stores) {
        return List.of(
                stores.keyValue(SIGHTINGS, Serdes.String(), Formats.versionedJson(1, Sighting.class)),
                Deadlines.store(stores, EXPIRY));
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        sightings = context.getStateStore(SIGHTINGS);
        expiry = new Deadlines(context, EXPIRY);
        readUpToMillis = 0;
        context.schedule(
                Duration.ofSeconds(1),
                PunctuationType.WALL_CLOCK_TIME,
                now -> expiry.expire(readUpToMillis, due -> sightings.put(due.textId(), null)));
    }

    @Override
    public void process(Record<String, Arrival> record) {
        Arrival arrival = record.value();
        Payment payment = arrival.payment();
        long now = context.currentSystemTimeMs();
        readUpToMillis = payment.receivedAt().toEpochMilli();
        Sighting earlier = sightings.get(payment.requestId());
        if (earlier != null) {
            Optional<TrackedPayment> duplicate = earlier.repeatedBy(arrival, window, Instant.ofEpochMilli(now));
            if (duplicate.isPresent()) {
                OutcomeProcessor.end(context, duplicate.get(), null);
                return;
            }
            expiry.cancel(earlier.forgetAtMillis(), payment.requestId());
        }
        // Two windows, because a dead letter may be replayed for one window after it arrived.
        Sighting sighting = new Sighting(payment.receivedAt(), arrival.fingerprint(), now + 2 * window.toMillis());
        sightings.put(payment.requestId(), sighting);
        expiry.schedule(sighting.forgetAtMillis(), payment.requestId());
        context.forward(record.withValue(TrackedPayment.received(payment)), CheckProcessor.NAME);
    }
}
