package dev.sluice.vessel.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.model.Json;
import dev.sluice.model.vessel.VesselPosition;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes a position as {@code Json.MAPPER} would, at a fraction of the cost: names are ready-made bytes, and short
 * decimals and times are written digit by digit. Whatever is unusual is left to the plain way. Not thread-safe.
 */
public final class PositionJson {
    private static final long DECIMAL_SCALE = 10_000_000;
    private static final int DECIMALS = 7;
    private static final long DAY_SECONDS = 86_400;
    private static final long YEAR_10000_SECONDS = 253_402_300_800L;
    /** Enough for every name, number and time of one position. Text makes room for itself. */
    private static final int FIXED_BYTES = 1024;

    private static final byte[] MMSI = ascii("{\"mmsi\":");
    private static final byte[] NAME = field("vesselName");
    private static final byte[] LATITUDE = field("latitude");
    private static final byte[] LONGITUDE = field("longitude");
    private static final byte[] SPEED = field("speed");
    private static final byte[] COURSE = field("course");
    private static final byte[] HEADING = field("heading");
    private static final byte[] STATUS = field("status");
    private static final byte[] TIMESTAMP = field("timestamp");
    private static final byte[] TYPE = field("vesselType");
    private static final byte[] FLAG = field("flag");
    private static final byte[] DESTINATION = field("destination");
    private static final byte[] CALL_SIGN = field("callSign");
    private static final byte[] IMO = field("imo");
    private static final byte[] LENGTH = field("length");
    private static final byte[] WIDTH = field("width");
    private static final byte[] DRAUGHT = field("draught");
    private static final byte[] DISTANCE = field("distanceFromPrevious");
    private static final byte[] SINCE = field("timeSinceLastUpdate");
    private static final byte[] VALIDATED = field("validated");
    private static final byte[] LATE = field("late");
    private static final byte[] SUSPECT = field("suspect");
    private static final byte[] PROCESSED = field("processedTime");
    private static final byte[] NULL = ascii("null");
    private static final byte[] TRUE = ascii("true");
    private static final byte[] FALSE = ascii("false");

    private byte[] out = new byte[2 * FIXED_BYTES];
    private int size;

    public byte[] write(VesselPosition position) {
        size = 0;
        raw(MMSI).whole(position.mmsi());
        raw(NAME).text(position.vesselName());
        raw(LATITUDE).decimal(position.latitude());
        raw(LONGITUDE).decimal(position.longitude());
        raw(SPEED).decimalOrNull(position.speed());
        raw(COURSE).decimalOrNull(position.course());
        raw(HEADING).wholeOrNull(position.heading());
        raw(STATUS).text(position.status());
        raw(TIMESTAMP).time(position.timestamp());
        raw(TYPE).text(position.vesselType().name());
        raw(FLAG).text(position.flag());
        raw(DESTINATION).text(position.destination());
        if (position.callSign() != null) {
            raw(CALL_SIGN).text(position.callSign());
        }
        if (position.imo() != null) {
            raw(IMO).whole(position.imo());
        }
        decimalIfKnown(LENGTH, position.length());
        decimalIfKnown(WIDTH, position.width());
        decimalIfKnown(DRAUGHT, position.draught());
        raw(DISTANCE).decimalOrNull(position.distanceFromPrevious());
        raw(SINCE).wholeOrNull(position.timeSinceLastUpdate());
        raw(VALIDATED).raw(position.validated() ? TRUE : FALSE);
        raw(LATE).raw(position.late() ? TRUE : FALSE);
        raw(SUSPECT).raw(position.suspect() ? TRUE : FALSE);
        raw(PROCESSED).time(position.processedTime());
        out[size++] = '}';
        return Arrays.copyOf(out, size);
    }

    private PositionJson raw(byte[] bytes) {
        System.arraycopy(bytes, 0, out, size, bytes.length);
        size += bytes.length;
        return this;
    }

    private void text(@Nullable String text) {
        if (text == null) {
            raw(NULL);
            return;
        }
        // An escape takes at most six bytes.
        int needed = size + 6 * text.length() + FIXED_BYTES;
        if (needed > out.length) {
            out = Arrays.copyOf(out, needed);
        }
        int end = size;
        out[end++] = '"';
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ' || next > '~' || next == '"' || next == '\\') {
                raw(Json.MAPPER.writeValueAsBytes(text));
                return;
            }
            out[end++] = (byte) next;
        }
        out[end++] = '"';
        size = end;
    }

    private void decimalIfKnown(byte[] name, @Nullable Double value) {
        if (value != null) {
            raw(name).decimal(value);
        }
    }

    private void decimalOrNull(@Nullable Double value) {
        if (value == null) {
            raw(NULL);
        } else {
            decimal(value);
        }
    }

    private void decimal(double value) {
        double magnitude = Math.abs(value);
        long scaled = (long) (magnitude * DECIMAL_SCALE + 0.5);
        if (magnitude >= 1e6 || (double) scaled / DECIMAL_SCALE != magnitude) {
            raw(ascii(NumberOutput.toString(value, true)));
            return;
        }
        if (Math.copySign(1, value) < 0) {
            out[size++] = '-';
        }
        whole(scaled / DECIMAL_SCALE);
        digits('.', scaled % DECIMAL_SCALE, DECIMALS);
        while (out[size - 1] == '0' && out[size - 2] != '.') {
            size--;
        }
    }

    private void wholeOrNull(@Nullable Number value) {
        if (value == null) {
            raw(NULL);
        } else {
            whole(value.longValue());
        }
    }

    private void whole(long value) {
        size = NumberOutput.outputLong(value, out, size);
    }

    private void time(Instant time) {
        long seconds = time.getEpochSecond();
        int nanos = time.getNano();
        if (seconds < 0 || seconds >= YEAR_10000_SECONDS || nanos % 1_000_000 != 0) {
            text(time.toString());
            return;
        }
        LocalDate day = LocalDate.ofEpochDay(seconds / DAY_SECONDS);
        long ofDay = seconds % DAY_SECONDS;
        digits('"', day.getYear(), 4);
        digits('-', day.getMonthValue(), 2);
        digits('-', day.getDayOfMonth(), 2);
        digits('T', ofDay / 3600, 2);
        digits(':', ofDay / 60 % 60, 2);
        digits(':', ofDay % 60, 2);
        if (nanos != 0) {
            digits('.', nanos / 1_000_000, 3);
        }
        out[size++] = 'Z';
        out[size++] = '"';
    }

    private void digits(char before, long value, int count) {
        out[size++] = (byte) before;
        int rest = (int) value;
        for (int i = count - 1; i >= 0; i--) {
            out[size + i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        size += count;
    }

    private static byte[] field(String name) {
        return ascii(",\"" + name + "\":");
    }

    private static byte[] ascii(String text) {
        return text.getBytes(UTF_8);
    }
}
