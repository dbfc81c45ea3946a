package dev.sluice.model;

import static java.util.Objects.requireNonNull;

/** Input that Sluice cannot use. The message says why, in words fit for a dead letter or a terminal. */
public final class UnreadableException extends Exception {
    private final String reason;

    /** @param reason a stable code in upper case, such as {@code MISSING_FIELD} */
    public UnreadableException(String reason, String message) {
        // No stack trace: bad input is ordinary, and can come at full speed.
        super(message, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
