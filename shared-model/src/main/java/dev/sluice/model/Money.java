package dev.sluice.model;

import java.math.BigDecimal;

/** Exact amounts, bounded so that {@code 1e999999999} cannot take a service's memory. */
public final class Money {
    public static final int MAX_WHOLE_DIGITS = 38;
    public static final int MAX_FRACTION_DIGITS = 38;
    private static final int MAX_TEXT_LENGTH = 100;

    private Money() {}

    /** @param field the name to give in a refusal */
    public static BigDecimal parse(String field, String text) throws UnreadableException {
        try {
            if (text.length() > MAX_TEXT_LENGTH) {
                throw outOfRange(field);
            }
            return bounded(field, new BigDecimal(text.strip()));
        } catch (NumberFormatException e) {
            throw new UnreadableException("INVALID_AMOUNT", field + " is not a number: " + Text.quoted(text));
        }
    }

    public static BigDecimal bounded(String field, BigDecimal amount) throws UnreadableException {
        if ((long) amount.precision() - amount.scale() > MAX_WHOLE_DIGITS || amount.scale() > MAX_FRACTION_DIGITS) {
            throw outOfRange(field);
        }
        return amount.scale() < 0 ? amount.setScale(0) : amount;
    }

    private static UnreadableException outOfRange(String field) {
        return new UnreadableException(
                "INVALID_AMOUNT",
                "%s has more than %d digits before the decimal point or %d after it"
                        .formatted(field, MAX_WHOLE_DIGITS, MAX_FRACTION_DIGITS));
    }
}
