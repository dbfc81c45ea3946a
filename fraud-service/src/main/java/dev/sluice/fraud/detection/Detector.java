package dev.sluice.fraud.detection;

import static java.util.Objects.requireNonNull;

import dev.sluice.fraud.storage.Storage;
import dev.sluice.fraud.storage.Unpacker;
import dev.sluice.fraud.window.Entry;
import dev.sluice.fraud.window.Pages;
import dev.sluice.fraud.window.WindowCache;
import dev.sluice.fraud.window.Windows;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Judges the transactions of one partition's keys, each as it arrives. Not for more than one thread. */
public final class Detector {
    /** More than a transaction can add, so that a history shrinks when it should. */
    private static final int PAGES_DROPPED_A_TRANSACTION = 4;

    private static final int PAGES_DROPPED_A_REMINDER = 16;

    private final Storage storage;
    private final Pages pages;
    private final WindowCache cache;
    private final Findings findings;
    private final SettledClock clock;
    private final long graceMillis;
    private final long idRetentionMillis;
    /** Stands for this detector in the shared cache, without keeping it alive. */
    private final Object owner = new Object();

    public Detector(Storage storage, Patience patience, WindowCache cache, Findings findings) {
        this.storage = storage;
        this.cache = cache;
        this.findings = findings;
        pages = new Pages(storage);
        clock = new SettledClock(patience.maxPartitionLag());
        graceMillis = patience.grace().toMillis();
        idRetentionMillis = patience.idRetention().toMillis();
    }

    /**
     * Applies the rules that group by user or need no group.
     *
     * @return false for a redelivery, which no other grouping must see
     */
    public boolean judgeForUser(RuleSet rules, Transaction transaction, Arrival arrival) {
        Grouping grouping = rules.grouping(Grouping.BY_USER);
        KeyState state = load(requireNonNull(grouping.keyOf(transaction)));
        if (!state.ids.add(
                transaction.id(), state.key, arrival.millis() + idRetentionMillis, clock.millis(), storage)) {
            findings.skipped(Skip.DUPLICATE);
            return false;
        }
        judge(grouping, state, transaction, arrival);
        return true;
    }

    /** Applies the rules of another grouping to a transaction that has its fields. */
    public void judgeInGroup(Grouping grouping, Transaction transaction, Arrival arrival) {
        judge(grouping, load(requireNonNull(grouping.keyOf(transaction))), transaction, arrival);
    }

    private void judge(Grouping grouping, KeyState state, Transaction transaction, Arrival arrival) {
        clock.saw(arrival.millis());
        if (state.isNew()) {
            remindIfIdle(state.key, arrival.millis() + lifetimeMillis(grouping));
        }
        Entry entry = Entry.of(transaction, grouping.measured());
        boolean late = state.isLate(entry.timeMillis(), arrival, graceMillis, grouping.longestWindowMillis());
        if (late && grouping.longestWindowMillis() > 0) {
            findings.skipped(Skip.LATE);
        }
        Windows windows = cache.take(owner, state.key);
        // A late transaction still happened, so it takes part in the windows of those that follow.
        if (entry.timeMillis() > state.timeline.floorMillis()) {
            windows.insert(state.timeline, entry, arrival.partition(), arrival.millis());
        }
        for (Rule rule : grouping.rules()) {
            if ((rule.currency() == null || rule.currency().equals(entry.currency())) && !(late && rule.hasWindow())) {
                apply(rule, state, windows, entry, transaction, arrival);
            }
        }
        cache.giveBack(owner, state.key, windows, grouping.rules());
        forgetOldHistory(grouping, state);
        state.advance(entry.timeMillis(), arrival);
        storage.put(Storage.Shelf.KEYS, state.key, state.write());
    }

    private void apply(
            Rule rule, KeyState state, Windows windows, Entry entry, Transaction transaction, Arrival arrival) {
        if (!entry.suits(rule)) {
            findings.skipped(Skip.MISSING_RULE_FIELD);
            return;
        }
        BigDecimal measure = rule.hasWindow()
                ? windows.breach(rule, entry, state.timeline, arrival.partition(), state.wasOvertaken(arrival))
                : singleBreach(rule, entry);
        if (measure == null) {
            return;
        }
        if (state.cooldowns.admit(rule, entry.timeMillis())) {
            findings.fired(rule, transaction, measure);
        } else {
            findings.skipped(Skip.COOLDOWN);
        }
    }

    private static @Nullable BigDecimal singleBreach(Rule rule, Entry entry) {
        BigDecimal value = requireNonNull(entry.number(rule.field()));
        return value.compareTo(rule.above()) > 0 ? value : null;
    }

    /** History goes once it is out of reach both in the key's event time and by the settled clock. */
    private void forgetOldHistory(Grouping grouping, KeyState state) {
        long reachMillis = grouping.longestWindowMillis() + graceMillis + 1;
        long happenedBy = state.watermarkMillis - reachMillis;
        long arrivedBy = clock.millis() - reachMillis;
        if (state.timeline.dropPages(happenedBy, arrivedBy, PAGES_DROPPED_A_TRANSACTION)
                && state.activeMillis <= arrivedBy) {
            state.timeline.dropFromTail(happenedBy);
        }
        state.cooldowns.forgetThrough(state.timeline.floorMillis() - grouping.longestCooldownMillis());
    }

    /** Moves the clock by which state ages, and returns the time up to which reminders are due. */
    public long settle(long wallMillis) {
        return clock.advance(wallMillis);
    }

    /** Acts on a reminder that is due. */
    public void expire(byte[] note, RuleSet rules) {
        Unpacker in = new Unpacker(note);
        Reminder reminder = Reminder.valueOf(in.text());
        byte[] key = in.bytes();
        switch (reminder) {
            case FORGET_IDS -> SeenIds.forgetShelved(key, in, storage);
            case CHECK_IDLE -> removeIfIdle(load(key), rules.grouping(Grouping.nameIn(key)));
        }
    }

    /** Each key has one reminder, which is renewed here and not by every transaction. */
    private void removeIfIdle(KeyState state, Grouping grouping) {
        long idleMillis = state.activeMillis + lifetimeMillis(grouping);
        if (idleMillis > clock.millis()) {
            remindIfIdle(state.key, idleMillis);
        } else if (state.timeline.dropPages(Long.MAX_VALUE, Long.MAX_VALUE, PAGES_DROPPED_A_REMINDER)) {
            storage.put(Storage.Shelf.KEYS, state.key, null);
            cache.take(owner, state.key);
        } else {
            storage.put(Storage.Shelf.KEYS, state.key, state.write());
            remindIfIdle(state.key, clock.millis());
        }
    }

    private long lifetimeMillis(Grouping grouping) {
        return Math.max(
                idRetentionMillis,
                Math.max(grouping.longestWindowMillis(), grouping.longestCooldownMillis()) + graceMillis);
    }

    private void remindIfIdle(byte[] key, long dueMillis) {
        storage.remind(dueMillis, Reminder.CHECK_IDLE.about(key).toBytes());
    }

    private KeyState load(byte[] key) {
        return new KeyState(key, storage.get(Storage.Shelf.KEYS, key), pages);
    }
}
