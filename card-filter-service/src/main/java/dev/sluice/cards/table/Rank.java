package dev.sluice.cards.table;

import dev.sluice.cards.event.Place;
import java.nio.ByteBuffer;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The order of one card's versions. Unlike places, ranks are always comparable: a change without a sequence takes that
 * of the change before it, and a later tie.
 */
record Rank(long commit, long change, long tie) implements Comparable<Rank> {
    static final int BYTES = 3 * Long.BYTES;
    static final Rank LOWEST = new Rank(Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE);
    static final Rank HIGHEST = new Rank(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

    private static final Comparator<Rank> ORDER = Comparator.comparingLong(Rank::commit)
            .thenComparingLong(Rank::change)
            .thenComparingLong(Rank::tie);

    /** @param newest the card's newest version so far */
    static Rank of(Place place, @Nullable Version newest) {
        Rank top = newest == null ? LOWEST : newest.rank();
        if (place.isSequenced()) {
            // A row that is delivered again after a bare tombstone shows that the tombstone was a repeat too.
            boolean repeat = top.commit == place.commit() && top.change == place.change();
            boolean overTombstone = repeat && newest != null && !newest.place().isSequenced();
            long tie = repeat ? top.tie : 0;
            return new Rank(place.commit(), place.change(), overTombstone ? tie + 1 : tie);
        }
        long tie = place.sourceMicros() != Place.UNKNOWN ? place.sourceMicros() : Math.max(0, top.tie) + 1;
        return new Rank(top.commit, top.change, tie);
    }

    /** No version above this rank can lie before the place. */
    static Rank ceiling(Place place) {
        if (place.commit() == Place.SNAPSHOT) {
            return new Rank(Place.SNAPSHOT, Long.MAX_VALUE, Long.MAX_VALUE);
        }
        return place.isSequenced() ? new Rank(place.commit(), place.change(), Long.MAX_VALUE) : HIGHEST;
    }

    @Override
    public int compareTo(Rank other) {
        return ORDER.compare(this, other);
    }

    /** With the signs flipped, the bytes sort as the ranks do. */
    ByteBuffer writeTo(ByteBuffer bytes) {
        return bytes.putLong(commit ^ Long.MIN_VALUE)
                .putLong(change ^ Long.MIN_VALUE)
                .putLong(tie ^ Long.MIN_VALUE);
    }

    static Rank readFrom(ByteBuffer bytes) {
        return new Rank(
                bytes.getLong() ^ Long.MIN_VALUE, bytes.getLong() ^ Long.MIN_VALUE, bytes.getLong() ^ Long.MIN_VALUE);
    }
}
