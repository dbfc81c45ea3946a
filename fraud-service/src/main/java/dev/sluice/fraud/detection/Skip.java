package dev.sluice.fraud.detection;

/** Why a transaction was not judged, or not by every rule. */
public enum Skip {
    DUPLICATE,
    LATE,
    MISSING_RULE_FIELD,
    COOLDOWN
}
