package dev.sluice.cards.table;

import dev.sluice.cards.event.Place;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** This instance's latest decisions, by card, to tell whether a change that arrives now would have altered one. */
final class RecentDecisions {
    static final int CAPACITY = 100_000;

    private static final class Decision {
        final String card;
        final Place place;
        CardState state;

        @Nullable
        Decision earlier;

        @Nullable
        Decision later;

        Decision(String card, Place place, CardState state) {
            this.card = card;
            this.place = place;
            this.state = state;
        }
    }

    private final Queue<Decision> byAge = new ArrayDeque<>();
    private final Map<String, Decision> newestByCard = new HashMap<>();

    /** Spares the search for a change that is in time, as nearly all are. */
    private @Nullable Place furthest;

    void add(String card, Place place, CardState state) {
        if (byAge.size() == CAPACITY) {
            Decision oldest = byAge.remove();
            if (oldest.later == null) {
                newestByCard.remove(oldest.card);
            } else {
                oldest.later.earlier = null;
            }
        }
        Decision decision = new Decision(card, place, state);
        decision.earlier = newestByCard.put(card, decision);
        if (decision.earlier != null) {
            decision.earlier.later = decision;
        }
        byAge.add(decision);
        if (furthest == null || place.isAfter(furthest)) {
            furthest = place;
        }
    }

    /** Judges again what a change to this card could affect, and tells whether any answer differs. */
    boolean revise(String card, Place change, BiFunction<String, Place, CardState> judge) {
        if (furthest == null || change.isAfter(furthest) || change.equals(Place.START)) {
            return false;
        }
        boolean differs = false;
        for (Decision decision = newestByCard.get(card); decision != null; decision = decision.earlier) {
            differs |= revise(decision, change, judge);
        }
        return differs;
    }

    private static boolean revise(Decision decision, Place change, BiFunction<String, Place, CardState> judge) {
        if (change.isAfter(decision.place)) {
            return false;
        }
        CardState before = decision.state;
        decision.state = judge.apply(decision.card, decision.place);
        return decision.state != before && decision.state != CardState.FORGOTTEN;
    }

    /** The same for a change to every card. */
    boolean reviseAll(Place change, BiFunction<String, Place, CardState> judge) {
        boolean differs = false;
        for (Decision decision : byAge) {
            differs |= revise(decision, change, judge);
        }
        return differs;
    }
}
