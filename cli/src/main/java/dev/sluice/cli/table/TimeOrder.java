package dev.sluice.cli.table;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.cli.cluster.Outgoing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a run's records in the order in which they happened. */
public final class TimeOrder {
    private record Timed(long millis, Outgoing record) {}

    private TimeOrder() {}

    /**
     * A stable sort. A record without a time stays behind the one before it.
     *
     * @param eventMillis asked once for each record; null when it has no time
     */
    public static List<Outgoing> sort(List<Outgoing> records, Function<Outgoing, @Nullable Long> eventMillis) {
        List<Timed> timed = new ArrayList<>(records.size());
        long last = Long.MIN_VALUE;
        for (Outgoing record : records) {
            last = requireNonNullElse(eventMillis.apply(record), last);
            timed.add(new Timed(last, record));
        }
        timed.sort(Comparator.comparingLong(Timed::millis));
        return timed.stream().map(Timed::record).toList();
    }
}
