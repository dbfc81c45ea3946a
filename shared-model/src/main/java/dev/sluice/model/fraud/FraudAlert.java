package dev.sluice.model.fraud;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One rule met by one transaction.
 *
 * @param windowTotal what the rule measured: the window's sum, count, maximum, average or number of distinct values
 * @param timestamp the transaction's own time
 */
public record FraudAlert(
        UUID alertId,
        String ruleId,
        String transactionId,
        String userId,
        Rule.Severity severity,
        BigDecimal score,
        String reason,
        BigDecimal transactionAmount,
        @Nullable String currency,
        BigDecimal windowTotal,
        @Nullable String merchantId,
        @Nullable String location,
        Instant timestamp,
        Instant detectedAt) {}
