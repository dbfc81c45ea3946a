package dev.sluice.model.vessel.ais;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.model.EpochTime;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as AIS feeds write them: ISO 8601, Go's spelling, or a count since 1970. No zone means UTC. */
public final class Timestamps {
    private static final Pattern EPOCH = Pattern.compile("\\d{9,19}(?:\\.\\d{1,9})?");
    private static final Pattern WRITTEN = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[Tt ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?([Zz]|[+-]\\d\\d(?::?\\d\\d)?)?(?: ?UTC)?");
    private static final long UNUSUAL = Long.MIN_VALUE;

    private Timestamps() {}

    public static long parse(String text) throws UnreadableException {
        long millis = parseUsual(text);
        return millis != UNUSUAL ? millis : parseAny(text.strip());
    }

    static long parseAny(String text) throws UnreadableException {
        if (EPOCH.matcher(text).matches()) {
            return EpochTime.of(new BigDecimal(text))
                    .orElseThrow(() -> invalid(text))
                    .toEpochMilli();
        }
        Matcher written = WRITTEN.matcher(text);
        if (!written.matches()) {
            throw invalid(text);
        }
        try {
            return LocalDateTime.parse(written.group(1) + "T" + written.group(2))
                    .toInstant(ZoneOffset.of(
                            requireNonNullElse(written.group(3), "Z").toUpperCase(Locale.ROOT)))
                    .toEpochMilli();
        } catch (DateTimeException e) {
            throw invalid(text);
        }
    }

    /** {@code 2026-02-28T10:30:15Z}, with or without milliseconds, without the cost of a formatter. */
    private static long parseUsual(String text) {
        if (!hasUsualShape(text)) {
            return UNUSUAL;
        }
        int year = digits(text, 0, 4, 9999);
        int month = digits(text, 5, 7, 12);
        int day = digits(text, 8, 10, 31);
        int hour = digits(text, 11, 13, 23);
        int minute = digits(text, 14, 16, 59);
        int second = digits(text, 17, 19, 59);
        int milli = text.length() == 20 ? 0 : digits(text, 20, 23, 999);
        if ((year | month - 1 | day - 1 | hour | minute | second | milli) < 0
                || day > Month.of(month).length(Year.isLeap(year))) {
            return UNUSUAL;
        }
        return (((LocalDate.of(year, month, day).toEpochDay() * 24 + hour) * 60 + minute) * 60 + second) * 1000 + milli;
    }

    private static boolean hasUsualShape(String text) {
        return (text.length() == 20 || (text.length() == 24 && text.charAt(19) == '.'))
                && text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && text.charAt(10) == 'T'
                && text.charAt(13) == ':'
                && text.charAt(16) == ':'
                && text.charAt(text.length() - 1) == 'Z';
    }

    /** -1 unless these are digits of a number within the bound. */
    private static int digits(String text, int from, int to, int max) {
        int value = 0;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value <= max ? value : -1;
    }

    static UnreadableException invalid(String text) {
        return new UnreadableException(
                "INVALID_TIMESTAMP", Text.quoted(text) + " is not a time such as 2026-02-28T10:30:15Z");
    }
}
