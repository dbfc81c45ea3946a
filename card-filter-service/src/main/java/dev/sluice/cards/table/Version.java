package dev.sluice.cards.table;

import dev.sluice.cards.event.Place;
import dev.sluice.support.topic.UnknownFormatException;
import java.nio.ByteBuffer;

/** A card's state from one place on. */
record Version(Rank rank, Place place, CardState state) {
    static final int BYTES = 1 + Rank.BYTES + Place.BYTES + 1;
    private static final int FORMAT = 1;

    /** Lies below a card's remembered versions, so that a look-up that finds none of them cannot say "off". */
    static final Version FORGOTTEN = new Version(Rank.LOWEST, Place.START, CardState.FORGOTTEN);

    Dated dated() {
        return new Dated(state, place);
    }

    byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(BYTES).put((byte) FORMAT);
        return place.writeTo(rank.writeTo(bytes)).put(state.code()).array();
    }

    static Version from(byte[] stored) {
        UnknownFormatException.check("card version", stored, FORMAT);
        ByteBuffer bytes = ByteBuffer.wrap(stored, 1, stored.length - 1);
        return new Version(Rank.readFrom(bytes), Place.readFrom(bytes), CardState.of(bytes.get()));
    }
}
