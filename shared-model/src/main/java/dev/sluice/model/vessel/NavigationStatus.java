package dev.sluice.model.vessel;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** AIS's navigational status. It travels as text, because JSON producers word it freely. */
public final class NavigationStatus {
    /** All that the rules need to know of a status. */
    public enum Hold {
        FREE,
        ANCHORED,
        MOORED
    }

    private static final List<String> BY_CODE = List.of(
            "Under way using engine",
            "At anchor",
            "Not under command",
            "Restricted manoeuvrability",
            "Constrained by her draught",
            "Moored",
            "Aground",
            "Engaged in fishing",
            "Under way sailing",
            "Reserved for high-speed craft",
            "Reserved for wing-in-ground craft",
            "Towing astern",
            "Pushing ahead or towing alongside",
            "Reserved",
            "AIS-SART is active");

    private NavigationStatus() {}

    /** Null for 15, "not defined", and for numbers that are no code. */
    public static @Nullable String ofCode(int code) {
        return code >= 0 && code < BY_CODE.size() ? BY_CODE.get(code) : null;
    }

    public static Hold hold(@Nullable String status) {
        if (status == null || status.startsWith("Under way")) {
            return Hold.FREE;
        }
        String words = status.toLowerCase(Locale.ROOT);
        if (words.contains("moored")) {
            return Hold.MOORED;
        }
        return words.contains("anchor") ? Hold.ANCHORED : Hold.FREE;
    }
}
