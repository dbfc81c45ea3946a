package dev.sluice.model.fraud;

import dev.sluice.model.EpochTime;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;

/** Reads a transaction's timestamp: ISO 8601, where no offset means UTC, or a count since 1970. */
final class TransactionTime {
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .optionalEnd()
            .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);
    private static final String USUAL = "0000-00-00T00:00:00.000000000";
    private static final int SECONDS_END = 19;
    private static final int MILLIS_END = 23;

    private TransactionTime() {}

    static long millis(String text) throws UnreadableException {
        try {
            long millis = isUsual(text) ? usual(text) : general(text);
            if (millis >= 0) {
                return millis;
            }
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw unreadable(text);
        }
        throw unreadable(text);
    }

    private static long general(String text) {
        if (text.indexOf(':') >= 0) {
            return OffsetDateTime.parse(text.replace(' ', 'T'), ISO).toInstant().toEpochMilli();
        }
        return EpochTime.of(new BigDecimal(text)).map(Instant::toEpochMilli).orElse(-1L);
    }

    /** Nearly every timestamp has this shape, and a formatter would take as long as the rest of the record. */
    private static boolean isUsual(String text) {
        int end = text.length() - 1;
        if ((end != SECONDS_END && end < MILLIS_END) || end > USUAL.length() || text.charAt(end) != 'Z') {
            return false;
        }
        for (int i = 0; i < end; i++) {
            char c = text.charAt(i);
            if (USUAL.charAt(i) == '0' ? c < '0' || c > '9' : c != USUAL.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static long usual(String text) {
        long seconds = LocalDateTime.of(
                        number(text, 0, 4),
                        number(text, 5, 7),
                        number(text, 8, 10),
                        number(text, 11, 13),
                        number(text, 14, 16),
                        number(text, 17, SECONDS_END))
                .toEpochSecond(ZoneOffset.UTC);
        return seconds * 1000 + (text.length() > MILLIS_END ? number(text, SECONDS_END + 1, MILLIS_END) : 0);
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private static UnreadableException unreadable(String text) {
        return new UnreadableException(
                "INVALID_TIMESTAMP",
                "timestamp is not a time since 1970, such as 2026-02-28T10:30:15Z: " + Text.quoted(text));
    }
}
