package dev.sluice.cards.table;

import static java.util.Objects.requireNonNull;

import dev.sluice.cards.event.Place;
import dev.sluice.support.state.StateStores;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Every card's recent states, in the global store. The global thread writes it, and the stream threads ask it.
 *
 * <p>A card's newest version has a key of its own, so the usual question takes one look-up, mostly on the heap. Only
 * a transaction that is older than that seeks among the earlier versions.
 */
public final class CardTableStore {
    static final String NAME = "card-table";

    private final Map<Integer, Progress> progress = new ConcurrentHashMap<>();
    private final NavigableMap<Rank, Place> truncates = new TreeMap<>(Comparator.reverseOrder());
    private final RecentDecisions decisions = new RecentDecisions();
    private final Counter lateChanges;
    private NewestStates cache = new NewestStates(0);
    private @Nullable KeyValueStore<Bytes, byte[]> store;

    public CardTableStore(MeterRegistry meters) {
        lateChanges = meters.counter("sluice.cards.late.changes");
    }

    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(StateStores stores) {
        return stores.keyValue(NAME, Serdes.Bytes(), Serdes.ByteArray()).withLoggingDisabled();
    }

    /** How far this instance's table has come in a partition of the cards topic. */
    public Progress progress(int partition) {
        return progress.getOrDefault(partition, Progress.NONE);
    }

    /** The card's state at a transaction's place. The answer is remembered, to notice a change that comes too late. */
    public synchronized CardState judge(String card, Place place) {
        CardState state = stateAt(card, place);
        decisions.add(card, place, state);
        return state;
    }

    synchronized void open(KeyValueStore<Bytes, byte[]> opened, long cacheBytes) {
        store = opened;
        cache = new NewestStates(cacheBytes);
        truncates.clear();
        progress.clear();
        for (byte kind : new byte[] {TableKeys.TRUNCATE, TableKeys.PROGRESS}) {
            try (KeyValueIterator<Bytes, byte[]> entries =
                    opened.prefixScan(new byte[] {kind}, new ByteArraySerializer())) {
                entries.forEachRemaining(entry -> remember(entry.key.get(), entry.value));
            }
        }
    }

    /** Takes a record of the table's topic. */
    synchronized void apply(byte[] key, byte @Nullable [] value) {
        if (value == null) {
            store().put(Bytes.wrap(key), null);
        } else if (key[0] == TableKeys.VERSION) {
            String card = TableKeys.cardOf(key);
            Version version = Version.from(value);
            add(card, version, value);
            countIfLate(decisions.revise(card, version.place(), this::stateAt));
        } else {
            remember(key, value);
            store().put(Bytes.wrap(key), value);
            countIfLate(key[0] == TableKeys.TRUNCATE
                    && decisions.reviseAll(Version.from(value).place(), this::stateAt));
        }
    }

    private void countIfLate(boolean late) {
        if (late) {
            lateChanges.increment();
        }
    }

    private void remember(byte[] key, byte[] value) {
        if (key[0] == TableKeys.PROGRESS) {
            progress.put(TableKeys.partitionOf(key), Progress.from(value));
        } else {
            Version truncate = Version.from(value);
            truncates.put(truncate.rank(), truncate.place());
        }
    }

    private void add(String card, Version version, byte[] value) {
        Bytes newestKey = Bytes.wrap(TableKeys.newest(card));
        byte[] newest = store().get(newestKey);
        Rank top = newest == null ? version.rank() : Version.from(newest).rank();
        int order = version.rank().compareTo(top);
        if (order < 0) {
            store().put(versionKey(card, version.rank()), value);
            return;
        }
        if (order > 0) {
            store().put(versionKey(card, top), newest);
        }
        store().put(newestKey, value);
        cache.put(newestKey.get(), version.dated());
    }

    private CardState stateAt(String card, Place place) {
        Dated newest = newest(card);
        Dated then = newest.since().isAfter(place) ? earlier(card, place) : newest;
        if (then.state() == CardState.ON) {
            for (Place truncate : truncates.values()) {
                if (!truncate.isAfter(place)) {
                    return truncate.isAfter(then.since()) ? CardState.OFF : CardState.ON;
                }
            }
        }
        return then.state();
    }

    private Dated newest(String card) {
        byte[] key = TableKeys.newest(card);
        Dated newest = cache.get(key);
        if (newest == null) {
            byte[] stored = store().get(Bytes.wrap(key));
            newest = stored == null ? Dated.UNKNOWN_CARD : Version.from(stored).dated();
            cache.put(key, newest);
        }
        return newest;
    }

    private Dated earlier(String card, Place place) {
        try (KeyValueIterator<Bytes, byte[]> earlier =
                store().reverseRange(versionKey(card, Rank.LOWEST), versionKey(card, Rank.ceiling(place)))) {
            while (earlier.hasNext()) {
                Version version = Version.from(earlier.next().value);
                if (!version.place().isAfter(place)) {
                    return version.dated();
                }
            }
        }
        return Dated.UNKNOWN_CARD;
    }

    private static Bytes versionKey(String card, Rank rank) {
        return Bytes.wrap(TableKeys.version(card, rank));
    }

    private KeyValueStore<Bytes, byte[]> store() {
        return requireNonNull(store, "Streams opens the global store before any task runs");
    }
}
