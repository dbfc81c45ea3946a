package dev.sluice.payments.check;

import dev.sluice.model.payments.Outcome;

/** The bank's HTTP checks, in the order in which a payment takes them. */
public enum Check {
    ACCOUNT_VALIDATION("account validation", "/api/v1/accounts/validate", "valid", Outcome.VALIDATION_FAILED, "AC01"),
    RISK_CONTROL("risk control", "/api/v1/rcs/evaluate", "approved", Outcome.RISK_CONTROL_FAILED, "AG01");

    final String words;
    final String path;
    /** The boolean in the response that gives the verdict. */
    final String verdictField;

    final Outcome failure;
    /** ISO's reason for a refusal: incorrect account number, or transaction forbidden. */
    final String refusalCode;

    Check(String words, String path, String verdictField, Outcome failure, String refusalCode) {
        this.words = words;
        this.path = path;
        this.verdictField = verdictField;
        this.failure = failure;
        this.refusalCode = refusalCode;
    }
}
