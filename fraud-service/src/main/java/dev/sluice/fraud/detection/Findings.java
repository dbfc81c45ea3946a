package dev.sluice.fraud.detection;

import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import java.math.BigDecimal;

/** Receives what a {@link Detector} decides. */
public interface Findings {
    void fired(Rule rule, Transaction transaction, BigDecimal measure);

    void skipped(Skip skip);
}
