package dev.sluice.vessel.enrichment;

import dev.sluice.model.vessel.VesselType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Guesses a vessel's type from the prefix of its name, such as MV, M/T or F.V. */
final class NamePrefixes {
    private static final int LONGEST = 6;
    private static final Map<String, VesselType> TYPES = new HashMap<>();

    static {
        add(VesselType.CARGO, "MV", "CV");
        add(VesselType.TANKER, "MT", "LNG", "LNGC", "LPG", "LPGC");
        add(VesselType.PASSENGER, "MS", "MF", "KM", "KMP", "FERRY");
        add(VesselType.FISHING, "FV", "MFV");
        add(VesselType.TUG, "TB", "TUG");
        add(VesselType.PILOT, "PILOT");
        add(VesselType.HIGH_SPEED_CRAFT, "HSC");
        add(VesselType.SAILING, "SV", "SY");
        add(VesselType.PLEASURE_CRAFT, "MY");
        add(VesselType.MILITARY, "HMS", "HMAS", "HMCS", "KRI", "USS", "USNS");
        add(VesselType.LAW_ENFORCEMENT, "CG", "CGC", "USCGC");
        add(VesselType.SEARCH_AND_RESCUE, "RNLB", "RESCUE");
    }

    private NamePrefixes() {}

    private static void add(VesselType type, String... prefixes) {
        for (String prefix : prefixes) {
            TYPES.put(prefix, type);
        }
    }

    static VesselType typeOf(@Nullable String name) {
        StringBuilder prefix = new StringBuilder(LONGEST + 1);
        for (int i = 0; name != null && i < name.length() && prefix.length() <= LONGEST; i++) {
            char next = name.charAt(i);
            if (next == ' ' || (next == '.' && prefix.length() > 1)) {
                return TYPES.getOrDefault(prefix.toString(), VesselType.UNKNOWN);
            }
            if (next != '/' && next != '.') {
                prefix.append(Character.toUpperCase(next));
            }
        }
        return VesselType.UNKNOWN;
    }
}
