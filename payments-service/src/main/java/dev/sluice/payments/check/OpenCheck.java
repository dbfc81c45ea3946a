package dev.sluice.payments.check;

import dev.sluice.model.payments.TrackedPayment;

/**
 * A payment's stage in its checks.
 *
 * @param attempt the number of the call that is due or in flight, from 1
 */
public record OpenCheck(TrackedPayment tracked, Check check, int attempt, long dueMillis) {}
