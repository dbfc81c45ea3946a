package dev.sluice.cards.event;

import dev.sluice.model.UnreadableException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a card from the columns with these names. */
public record CardColumns(String id, String autoPayment) {

    public String cardId(Change change, byte @Nullable [] key, ChangeReader reader) throws UnreadableException {
        return reader.rowId(change, key, id, "card-id");
    }

    /** A NULL flag and a deleted card are off. */
    public boolean isOn(Change change) throws UnreadableException {
        if (!change.operation().carriesRow()) {
            return false;
        }
        JsonNode flag = change.row().required(autoPayment, "auto-payment");
        if (flag.isNull() || flag.isBoolean()) {
            return flag.booleanValue(false);
        }
        return switch (flag.isString() || flag.isInt() ? flag.asString().toLowerCase(Locale.ROOT) : "") {
            case "true", "t", "1" -> true;
            case "false", "f", "0" -> false;
            default -> throw new UnreadableException("INVALID_FIELD", autoPayment + " is not true, false or NULL");
        };
    }
}
