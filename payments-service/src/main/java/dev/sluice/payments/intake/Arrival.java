package dev.sluice.payments.intake;

import dev.sluice.model.payments.Payment;

/**
 * A payment that was just read.
 *
 * @param fingerprint of the transaction's whole XML, to tell whether a duplicate differs
 * @param replayed whether its message comes from a dead letter, and so is older than it looks
 */
public record Arrival(Payment payment, String fingerprint, boolean replayed) {}
