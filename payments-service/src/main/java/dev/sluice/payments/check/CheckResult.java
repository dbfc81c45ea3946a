package dev.sluice.payments.check;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What one call of a check came to. */
public sealed interface CheckResult {
    record Passed() implements CheckResult {}

    /** @param isoCode the bank's own reason code for the answer, if it gave one */
    record Refused(String reason, @Nullable String isoCode) implements CheckResult {}

    /**
     * No verdict came.
     *
     * @param retryAfter the least wait before another call; null when another would be pointless
     */
    record Unreachable(String cause, @Nullable Duration retryAfter) implements CheckResult {}
}
