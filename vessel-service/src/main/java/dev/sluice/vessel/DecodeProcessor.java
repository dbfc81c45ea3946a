package dev.sluice.vessel;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.model.UnreadableException;
import dev.sluice.model.kafka.KeyHash;
import dev.sluice.model.vessel.Mmsi;
import dev.sluice.model.vessel.ais.AisDecoder;
import dev.sluice.model.vessel.ais.Fragments;
import dev.sluice.model.vessel.ais.Report;
import dev.sluice.model.vessel.ais.Skip;
import dev.sluice.support.Platform;
import dev.sluice.support.topic.DeadLetters;
import dev.sluice.support.topic.Formats;
import dev.sluice.vessel.validation.Validator;
import io.micrometer.core.instrument.Counter;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/** Decodes and validates the input. A report that is on its vessel's partition goes on in place; any other hops. */
final class DecodeProcessor implements Processor<byte[], byte[], Object, Object>, AisDecoder.Receiver {
    static final String STORE = "fragments";
    private static final String KEY = "unfinished";

    private final VesselTopology.Wiring wiring;
    private final Validator validator;
    private final DeadLetters deadLetters;
    private final Counter rekeyed;
    private final int partitions;
    private ProcessorContext<Object, Object> context;
    private KeyValueStore<String, Fragments.Saved> store;
    private Fragments fragments;
    private AisDecoder decoder;
    private long recordMillis;

    DecodeProcessor(VesselTopology.Wiring wiring) {
        this.wiring = wiring;
        validator = new Validator(wiring.settings().validation());
        deadLetters = wiring.platform().deadLetters(wiring.topics().deadLetters());
        rekeyed = wiring.counter("rekeyed");
        partitions = wiring.partitions();
    }

    static StoreBuilder<?> store(Platform platform) {
        return platform.stores()
                .keyValue(STORE, Serdes.String(), Formats.versionedJson(1, Fragments.Saved.class))
                .withCachingEnabled();
    }

    @Override
    public void init(ProcessorContext<Object, Object> context) {
        this.context = context;
        store = context.getStateStore(STORE);
        fragments = new Fragments(requireNonNullElse(store.get(KEY), Fragments.Saved.NOTHING));
        decoder = new AisDecoder(wiring.platform().limits().nesting(), fragments);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        recordMillis = record.timestamp();
        try {
            decoder.decode(wiring.platform().limits().admit(record.value()), recordMillis, this);
        } catch (UnreadableException why) {
            deadLetters.send(context, record, why);
        }
        Fragments.Saved change = fragments.takeChange();
        if (change != null) {
            store.put(KEY, change);
        }
    }

    @Override
    public void report(Report report) throws UnreadableException {
        validator.check(report, recordMillis);
        byte[] key = Mmsi.key(report.mmsi());
        if (KeyHash.partition(key, partitions) == context.taskId().partition()) {
            context.forward(new Record<>(key, report, recordMillis), WatchProcessor.NAME);
        } else {
            wiring.topics().rekeyed().send(context, key, report, recordMillis);
            rekeyed.increment();
        }
    }

    @Override
    public void skipped(Skip reason) {
        wiring.skipped(reason);
    }
}
