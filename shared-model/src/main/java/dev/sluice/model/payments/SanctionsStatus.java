package dev.sluice.model.payments;

/** What screening said about a payment, or why it said nothing. */
public enum SanctionsStatus {
    NOT_SCREENED,
    PENDING,
    CLEAR,
    HIT,
    POTENTIAL_HIT,
    ERROR,
    SEND_FAILED,
    TIMEOUT;

    public boolean isHit() {
        return this == HIT || this == POTENTIAL_HIT;
    }

    /** Whether FircoSoft itself can say this. */
    public boolean isAnswer() {
        return this == CLEAR || this == ERROR || isHit();
    }
}
