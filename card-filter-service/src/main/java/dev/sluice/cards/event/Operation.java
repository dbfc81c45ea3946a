package dev.sluice.cards.event;

import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;

public enum Operation {
    SNAPSHOT,
    INSERT,
    UPDATE,
    DELETE,
    TOMBSTONE,
    TRUNCATE,
    /** A logical decoding message, which changes no row. */
    MESSAGE;

    static Operation of(String code) throws UnreadableException {
        return switch (code) {
            case "r" -> SNAPSHOT;
            case "c" -> INSERT;
            case "u" -> UPDATE;
            case "d" -> DELETE;
            case "t" -> TRUNCATE;
            case "m" -> MESSAGE;
            default ->
                throw new UnreadableException(
                        "UNKNOWN_OPERATION", "op is " + Text.quoted(code) + ", which is none of r, c, u, d, t and m");
        };
    }

    /** Whether the event gives the row as it is now. */
    public boolean carriesRow() {
        return this == SNAPSHOT || this == INSERT || this == UPDATE;
    }
}
