package dev.sluice.model.fraud;

/** What a rule measures over the transactions of a window. */
public enum Aggregate {
    SUM,
    COUNT,
    MAX,
    AVG,
    DISTINCT;

    /** Whether the field is read as a number. Such a measure is kept apart for each currency. */
    public boolean isNumeric() {
        return this != COUNT && this != DISTINCT;
    }
}
