package dev.sluice.model.payments;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A person's decision on a held payment.
 *
 * @param reviewId any id of the writer's, which the {@link Result} repeats
 */
public record Review(
        String requestId,
        Decision decision,
        String by,
        String reason,
        @Nullable String reviewId) {
    private static final int MAX_LENGTH = 1000;

    public enum Decision {
        RELEASE,
        BLOCK
    }

    /** What became of a review. */
    public record Result(Review review, boolean applied, String message) {}

    public Review {
        checkText(requestId, "requestId");
        checkText(by, "by");
        checkText(reason, "reason");
        requireNonNull(decision, "decision is missing");
        if (reviewId != null) {
            checkText(reviewId, "reviewId");
        }
    }

    private static void checkText(@Nullable String text, String field) {
        if (text == null || text.isBlank() || text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(field + " must have 1 to " + MAX_LENGTH + " characters");
        }
    }
}
