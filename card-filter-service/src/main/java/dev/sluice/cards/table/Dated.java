package dev.sluice.cards.table;

import dev.sluice.cards.event.Place;

/** A state, with the place from which a card has had it. */
record Dated(CardState state, Place since) {
    static final Dated UNKNOWN_CARD = new Dated(CardState.OFF, Place.START);
}
