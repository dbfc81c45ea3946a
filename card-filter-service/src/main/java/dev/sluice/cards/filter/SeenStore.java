package dev.sluice.cards.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The transactions that were judged, by id. A deadline for each would double the writes of the hot path, so old ones
 * are swept out instead, a page at a time, and only when some can be due.
 *
 * <p>Most tables number their rows, and an id above all that are here needs no look-up.
 */
final class SeenStore {
    private static final byte PREFIX = 'S';
    private static final Bytes FIRST_KEY = Bytes.wrap(new byte[] {PREFIX});
    private static final int PAGE = 4000;

    /** So many sweeps in a window, at most. */
    private static final int SWEEPS = 8;

    private final KeyValueStore<Bytes, byte[]> store;
    private final long windowMillis;
    private Bytes cursor = FIRST_KEY;

    /** No entry is older. Unknown until the first sweep has ended. */
    private long oldestMillis = 0;

    private long oldestInSweepMillis = Long.MAX_VALUE;

    /** No key is higher, by length and then by bytes. That too holds only once the first sweep has ended. */
    private Bytes highest = FIRST_KEY;

    private boolean sweptOnce;

    SeenStore(KeyValueStore<Bytes, byte[]> store, Duration window) {
        this.store = store;
        this.windowMillis = window.toMillis();
    }

    @Nullable
    Seen get(String id) {
        Bytes key = key(id);
        byte[] stored = sweptOnce && isAboveAll(key) ? null : store.get(key);
        return stored == null ? null : Seen.from(stored);
    }

    void put(String id, Seen seen) {
        Bytes key = key(id);
        store.put(key, seen.toBytes());
        raiseHighest(key);
        oldestMillis = Math.min(oldestMillis, seen.atMillis());
        oldestInSweepMillis = Math.min(oldestInSweepMillis, seen.atMillis());
    }

    /** @param streamMillis when the records that are being read now were written */
    void sweep(long streamMillis) {
        long limit = streamMillis - windowMillis;
        if (oldestMillis >= limit - windowMillis / SWEEPS) {
            return;
        }
        List<Bytes> expired = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(cursor, null)) {
            for (int i = 0; i < PAGE && entries.hasNext(); i++) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                raiseHighest(entry.key);
                long atMillis = Seen.from(entry.value).atMillis();
                if (atMillis < limit) {
                    expired.add(entry.key);
                } else {
                    oldestInSweepMillis = Math.min(oldestInSweepMillis, atMillis);
                }
            }
            if (entries.hasNext()) {
                cursor = entries.next().key;
            } else {
                cursor = FIRST_KEY;
                sweptOnce = true;
                oldestMillis = oldestInSweepMillis;
                oldestInSweepMillis = Long.MAX_VALUE;
            }
        }
        expired.forEach(key -> store.put(key, null));
    }

    private boolean isAboveAll(Bytes key) {
        int longer = key.get().length - highest.get().length;
        return longer == 0 ? key.compareTo(highest) > 0 : longer > 0;
    }

    private void raiseHighest(Bytes key) {
        if (isAboveAll(key)) {
            highest = key;
        }
    }

    private static Bytes key(String id) {
        byte[] bytes = id.getBytes(UTF_8);
        return Bytes.wrap(
                ByteBuffer.allocate(1 + bytes.length).put(PREFIX).put(bytes).array());
    }
}
