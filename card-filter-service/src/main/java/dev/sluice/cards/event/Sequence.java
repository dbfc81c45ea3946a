package dev.sluice.cards.event;

import dev.sluice.model.UnreadableException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two log positions in Debezium's {@code source.sequence}, which is text such as {@code ["230","280"]}. */
record Sequence(long commit, long change) {
    static final long NULL = -1;

    private static final int MAX_SAFE_DIGITS = 18;
    private static final Pattern ANY_SPELLING =
            Pattern.compile("\\[ *(?:null|\"?(\\d{1,19})\"?) *, *(?:null|\"?(\\d{1,19})\"?) *]");

    static Sequence of(String text) throws UnreadableException {
        Sequence usual = ofUsualSpelling(text);
        return usual != null ? usual : ofAnySpelling(text);
    }

    static @Nullable Sequence ofUsualSpelling(String text) {
        int between = text.indexOf("\",\"");
        if (between < 0 || !text.startsWith("[\"") || !text.endsWith("\"]")) {
            return null;
        }
        long commit = digits(text, 2, between);
        long change = digits(text, between + 3, text.length() - 2);
        return commit == NULL || change == NULL ? null : new Sequence(commit, change);
    }

    private static long digits(String text, int from, int to) {
        if (to <= from || to - from > MAX_SAFE_DIGITS) {
            return NULL;
        }
        long number = 0;
        for (int at = from; at < to; at++) {
            char digit = text.charAt(at);
            if (digit < '0' || digit > '9') {
                return NULL;
            }
            number = number * 10 + (digit - '0');
        }
        return number;
    }

    static Sequence ofAnySpelling(String text) throws UnreadableException {
        Matcher numbers = ANY_SPELLING.matcher(text);
        if (!numbers.matches()) {
            throw invalid();
        }
        try {
            return new Sequence(position(numbers.group(1)), position(numbers.group(2)));
        } catch (NumberFormatException tooLarge) {
            throw invalid();
        }
    }

    private static long position(@Nullable String digits) {
        return digits == null ? NULL : Long.parseLong(digits);
    }

    private static UnreadableException invalid() {
        return new UnreadableException("INVALID_FIELD", "source.sequence is not a string that holds two log positions");
    }
}
