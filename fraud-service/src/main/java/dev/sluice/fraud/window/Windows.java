package dev.sluice.fraud.window;

import dev.sluice.model.fraud.Aggregate;
import dev.sluice.model.fraud.Rule;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The running windows of one key. They are derived from its timeline, and can be thrown away at any moment. */
public final class Windows {
    /** Fewer entries than this are as quick to read again as to look up. */
    private static final int MIN_ENTRIES_TO_KEEP = 24;

    private static final int MAX_WINDOWS = 256;
    /** What a window's own objects weigh, in values. */
    private static final int WINDOW_WEIGHT = 3;

    private enum Use {
        /** Ends at the newest entry. */
        LATEST,
        /** Covers every window that an out-of-order entry could be in. */
        ENVELOPE,
        /** Walks through those windows. */
        EARLIER
    }

    private record Slot(Rule rule, @Nullable String currency, Use use, Window window) {}

    private final List<Slot> slots = new ArrayList<>(4);

    /** Must be told of every entry that the timeline gains. */
    public void inserted(Entry entry) {
        for (Slot slot : slots) {
            slot.window().inserted(entry);
        }
    }

    /**
     * The measure of a window that holds the entry, ends at a known entry and is above the rule's limit; null when
     * there is none. It is the window at the newest entry if that qualifies, and otherwise the earliest.
     */
    public @Nullable BigDecimal breach(Rule rule, Entry entry, Timeline timeline) {
        long length = rule.window().toMillis();
        long time = entry.timeMillis();
        long newest = timeline.newestMillis();
        if (newest - time < length) {
            BigDecimal latest = window(rule, entry, Use.LATEST).breachOver(timeline, newest - length, newest);
            if (latest != null || newest == time || isOutOfReach(rule, entry, timeline)) {
                return latest;
            }
        }
        Window earlier = window(rule, entry, Use.EARLIER);
        Timeline.Finger finger = new Timeline.Finger();
        for (long end = time; end < time + length; end = timeline.timeAfter(finger, end)) {
            BigDecimal breach = earlier.breachOver(timeline, end - length, end);
            if (breach != null) {
                return breach;
            }
        }
        return null;
    }

    /**
     * Spares a busy key the walk: if all its candidate windows together are within the limit, so is each. The envelope
     * shrinks only when it has to, so its edges seldom move far. An average can fall as it widens, and has no such bound.
     */
    private boolean isOutOfReach(Rule rule, Entry entry, Timeline timeline) {
        if (rule.aggregate() == Aggregate.AVG) {
            return false;
        }
        Window envelope = window(rule, entry, Use.ENVELOPE);
        long needed = entry.timeMillis() - rule.window().toMillis();
        long loose = Math.min(needed, envelope.usableFromMillis(timeline));
        return envelope.breachOver(timeline, loose, timeline.newestMillis()) == null
                || envelope.breachOver(timeline, needed, timeline.newestMillis()) == null;
    }

    private Window window(Rule rule, Entry entry, Use use) {
        String currency = rule.aggregate().isNumeric() ? entry.currency() : rule.currency();
        for (Slot slot : slots) {
            if (slot.use() == use && slot.rule().equals(rule) && Objects.equals(slot.currency(), currency)) {
                return slot.window();
            }
        }
        if (slots.size() == MAX_WINDOWS) {
            slots.remove(0);
        }
        Window window = new Window(rule, currency);
        slots.add(new Slot(rule, currency, use, window));
        return window;
    }

    /** Forgets the windows that are cheap to fill or whose rule has gone, and returns the weight of the others. */
    int trim(List<Rule> rules) {
        slots.removeIf(slot -> slot.window().entries() < MIN_ENTRIES_TO_KEEP || !rules.contains(slot.rule()));
        int weight = 0;
        for (Slot slot : slots) {
            weight += WINDOW_WEIGHT + slot.window().weight();
        }
        return weight;
    }
}
