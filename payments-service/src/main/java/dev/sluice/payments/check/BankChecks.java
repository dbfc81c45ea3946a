package dev.sluice.payments.check;

import dev.sluice.model.payments.Payment;
import java.time.Duration;
import java.util.function.Consumer;

/** The way out to the bank's services. */
@FunctionalInterface
public interface BankChecks {
    /** Returns at once. The result arrives exactly once, on any thread, within the timeout. */
    void call(Check check, Payment payment, Duration timeout, Consumer<CheckResult> result);
}
