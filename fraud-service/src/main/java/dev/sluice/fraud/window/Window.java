package dev.sluice.fraud.window;

import dev.sluice.model.fraud.Rule;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A rule's tally over (from, to] of a timeline. Moving it costs only the entries that its edges pass. */
final class Window {
    private final Rule rule;
    private final @Nullable String currency;
    private final Timeline.Finger left = new Timeline.Finger();
    private final Timeline.Finger right = new Timeline.Finger();
    private Tally tally;
    private long fromMillis = Long.MAX_VALUE;
    private long toMillis = Long.MIN_VALUE;
    private long floorMillis;
    private long entries;

    /**
     * @param currency null to take every currency
     * @param near where to start looking for the window's place
     */
    Window(Rule rule, @Nullable String currency, Timeline.Finger near) {
        left.page = near.page;
        this.rule = rule;
        this.currency = currency;
        tally = Tally.of(rule);
    }

    /** Moves the window, and returns the measure there if it is above the limit. */
    @Nullable
    BigDecimal breachOver(Timeline timeline, long from, long to) {
        if (from >= toMillis || to <= fromMillis || lostEntries(timeline)) {
            refill(timeline, from, to);
        } else {
            shift(timeline, right, toMillis, to, 1);
            shift(timeline, left, fromMillis, from, -1);
            if (!tally.isConclusive()) {
                refill(timeline, from, to);
            }
        }
        fromMillis = from;
        toMillis = to;
        floorMillis = timeline.floorMillis();
        return tally.breach();
    }

    /** Whether the timeline has dropped entries that the tally holds, which therefore cannot be taken out. */
    private boolean lostEntries(Timeline timeline) {
        return timeline.floorMillis() != floorMillis && timeline.floorMillis() > fromMillis;
    }

    BigDecimal excess() {
        return tally.excess();
    }

    BigDecimal gain(Entry entry) {
        return takes(entry) ? tally.gain(entry) : BigDecimal.ZERO;
    }

    /** Must be told of every entry that the timeline gains. */
    void inserted(Entry entry) {
        if (entry.timeMillis() > fromMillis && entry.timeMillis() <= toMillis) {
            change(entry, 1);
        }
    }

    /** How many entries a refill would read. */
    long entries() {
        return entries;
    }

    int weight() {
        return 1 + tally.weight();
    }

    private void refill(Timeline timeline, long from, long to) {
        tally = Tally.of(rule);
        entries = 0;
        right.page = timeline.seek(left, from).number;
        timeline.forEach(right, from, to, entry -> change(entry, 1));
    }

    /** @param sign what happens to the entries that the edge passes on its way forward */
    private void shift(Timeline timeline, Timeline.Finger edge, long old, long now, int sign) {
        if (now != old) {
            int effect = now > old ? sign : -sign;
            timeline.forEach(edge, Math.min(old, now), Math.max(old, now), entry -> change(entry, effect));
        }
    }

    private void change(Entry entry, int sign) {
        entries += sign;
        if (takes(entry)) {
            tally.change(entry, sign);
        }
    }

    private boolean takes(Entry entry) {
        return (currency == null || currency.equals(entry.currency())) && entry.suits(rule);
    }
}
