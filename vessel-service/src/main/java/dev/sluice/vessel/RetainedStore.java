package dev.sluice.vessel;

import dev.sluice.support.Platform;
import dev.sluice.vessel.format.Shelf;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A cached store that forgets what has not been written for a while. The wall clock decides, so no record's timestamp
 * can expire anything. Each value is followed by the minute of its writing, and a slow sweep deletes the old ones.
 */
final class RetainedStore implements Shelf {
    private static final Duration SWEEP_EVERY = Duration.ofSeconds(30);
    private static final int SWEEP_ENTRIES = 5_000;
    private static final long MINUTE_MILLIS = 60_000;

    private final ProcessingContext context;
    private final KeyValueStore<Bytes, byte[]> store;
    private final Duration retention;
    private @Nullable Bytes sweepFrom;

    RetainedStore(ProcessorContext<?, ?> context, String name, Duration retention) {
        this.context = context;
        this.store = context.getStateStore(name);
        this.retention = retention;
        context.schedule(SWEEP_EVERY, PunctuationType.WALL_CLOCK_TIME, this::sweep);
    }

    static StoreBuilder<?> builder(Platform platform, String name) {
        return platform.stores().cached(name);
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        byte[] stored = store.get(Bytes.wrap(key));
        return stored == null ? null : withoutStamp(stored);
    }

    @Override
    public void put(byte[] key, byte @Nullable [] value) {
        byte[] stamped = null;
        if (value != null) {
            stamped = Arrays.copyOf(value, value.length + Integer.BYTES);
            ByteBuffer.wrap(stamped).putInt(value.length, (int) (context.currentSystemTimeMs() / MINUTE_MILLIS));
        }
        store.put(Bytes.wrap(key), stamped);
    }

    /** The entries from one key to another, both included. */
    List<KeyValue<byte[], byte[]>> between(byte[] from, byte[] to) {
        List<KeyValue<byte[], byte[]>> found = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(Bytes.wrap(from), Bytes.wrap(to))) {
            entries.forEachRemaining(entry -> found.add(KeyValue.pair(entry.key.get(), withoutStamp(entry.value))));
        }
        return found;
    }

    private static byte[] withoutStamp(byte[] stored) {
        return Arrays.copyOf(stored, stored.length - Integer.BYTES);
    }

    private void sweep(long now) {
        long oldestMinute = (now - retention.toMillis()) / MINUTE_MILLIS;
        List<Bytes> expired = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(sweepFrom, null)) {
            for (int seen = 0; seen < SWEEP_ENTRIES && entries.hasNext(); seen++) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                if (ByteBuffer.wrap(entry.value).getInt(entry.value.length - Integer.BYTES) < oldestMinute) {
                    expired.add(entry.key);
                }
            }
            sweepFrom = entries.hasNext() ? entries.next().key : null;
        }
        expired.forEach(key -> store.put(key, null));
    }
}
