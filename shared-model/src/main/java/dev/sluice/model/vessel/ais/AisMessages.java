package dev.sluice.model.vessel.ais;

import dev.sluice.model.UnreadableException;
import dev.sluice.model.vessel.NavigationStatus;
import dev.sluice.model.vessel.Particulars;
import dev.sluice.model.vessel.VesselType;
import org.jspecify.annotations.Nullable;

/** The layouts of the AIS messages that Sluice uses, from ITU-R M.1371. Numbers are bit offsets and widths. */
final class AisMessages {
    static final int HEADER_BITS = 38;
    static final int LONG_RANGE_NO_SPEED = 63;

    private AisMessages() {}

    /** Null for a message of another type. */
    static @Nullable Report decode(Bits bits, long timeMillis) throws UnreadableException {
        return switch (atLeast(6, bits).unsigned(0, 6)) {
            case 1, 2, 3 ->
                report(
                        atLeast(149, bits),
                        timeMillis,
                        fix(bits, 50, timeMillis, NavigationStatus.ofCode(bits.unsigned(38, 4))),
                        Particulars.NONE);
            case 5 -> report(atLeast(420, bits), timeMillis, null, voyage(bits));
            case 18 -> report(atLeast(149, bits), timeMillis, fix(bits, 46, timeMillis, null), Particulars.NONE);
            case 19 ->
                report(
                        atLeast(301, bits),
                        timeMillis,
                        fix(bits, 46, timeMillis, null),
                        Particulars.named(bits.text(143, 20)).over(hull(bits, 263, null, 271)));
            case 24 -> report(atLeast(160, bits), timeMillis, null, classBStatic(bits));
            case 27 -> report(atLeast(94, bits), timeMillis, longRangeFix(bits, timeMillis), Particulars.NONE);
            default -> null;
        };
    }

    static int sender(Bits bits) {
        return bits.unsigned(8, 30);
    }

    private static Report report(Bits bits, long timeMillis, @Nullable Fix fix, Particulars particulars) {
        return new Report(sender(bits), timeMillis, fix, particulars);
    }

    /** Classes A and B have the same fields from the speed on. */
    private static @Nullable Fix fix(Bits bits, int speedAt, long timeMillis, @Nullable String status) {
        return Fix.reported(
                timeMillis,
                degrees(bits.signed(speedAt + 39, 27) / 600_000.0),
                degrees(bits.signed(speedAt + 11, 28) / 600_000.0),
                bits.unsigned(speedAt, 10) / 10.0,
                bits.unsigned(speedAt + 66, 12) / 10.0,
                bits.unsigned(speedAt + 78, 9),
                status);
    }

    private static @Nullable Fix longRangeFix(Bits bits, long timeMillis) {
        int speed = bits.unsigned(79, 6);
        return Fix.reported(
                timeMillis,
                degrees(bits.signed(62, 17) / 600.0),
                degrees(bits.signed(44, 18) / 600.0),
                speed == LONG_RANGE_NO_SPEED ? Double.NaN : speed,
                bits.unsigned(85, 9),
                Double.NaN,
                NavigationStatus.ofCode(bits.unsigned(40, 4)));
    }

    /** Seven decimals are finer than AIS itself. */
    private static double degrees(double exact) {
        return Math.rint(exact * 1e7) / 1e7;
    }

    private static Particulars voyage(Bits bits) {
        return new Particulars(
                        bits.text(112, 20),
                        VesselType.UNKNOWN,
                        null,
                        null,
                        bits.unsigned(40, 30),
                        bits.text(302, 20),
                        0,
                        0,
                        bits.unsigned(294, 8) / 10.0)
                .over(hull(bits, 232, bits.text(70, 7), 240));
    }

    private static Particulars classBStatic(Bits bits) throws UnreadableException {
        int part = bits.unsigned(38, 2);
        if (part > 1) {
            throw new UnreadableException("INVALID_NMEA", "a message of type 24 has no part " + part);
        }
        if (part == 0) {
            return Particulars.named(bits.text(40, 20));
        }
        Particulars hull = hull(atLeast(162, bits), 40, bits.text(90, 7), 132);
        // A ship's own boat sends its mother ship's MMSI in place of dimensions.
        boolean auxiliary = sender(bits) / 10_000_000 == 98;
        return auxiliary ? new Particulars(null, hull.type(), null, hull.callSign(), 0, null, 0, 0, 0) : hull;
    }

    private static Particulars hull(Bits bits, int typeAt, @Nullable String callSign, int sizeAt) {
        return new Particulars(
                null,
                VesselType.ofCode(bits.unsigned(typeAt, 8)),
                null,
                callSign,
                0,
                null,
                bits.unsigned(sizeAt, 9) + bits.unsigned(sizeAt + 9, 9),
                bits.unsigned(sizeAt + 18, 6) + bits.unsigned(sizeAt + 24, 6),
                0);
    }

    private static Bits atLeast(int needed, Bits bits) throws UnreadableException {
        if (bits.length() < needed) {
            throw new UnreadableException(
                    "INVALID_NMEA",
                    "the AIS message has %d bits, and needs at least %d".formatted(Math.max(0, bits.length()), needed));
        }
        return bits;
    }
}
