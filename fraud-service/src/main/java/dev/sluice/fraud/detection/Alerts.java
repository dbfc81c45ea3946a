package dev.sluice.fraud.detection;

import dev.sluice.model.DerivedIds;
import dev.sluice.model.fraud.FraudAlert;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Spans;
import dev.sluice.model.fraud.Transaction;
import java.math.BigDecimal;
import java.time.Instant;

/** Words an alert. */
public final class Alerts {
    private Alerts() {}

    public static FraudAlert of(Rule rule, Transaction transaction, BigDecimal measure, Instant now) {
        BigDecimal shown = rule.aggregate().isNumeric() ? atScaleOf(measure, transaction.amount()) : measure;
        return new FraudAlert(
                DerivedIds.uuid("fraud-alert", rule.id(), transaction.userId(), transaction.id()),
                rule.id(),
                transaction.id(),
                transaction.userId(),
                rule.severity(),
                rule.score(),
                reason(rule, transaction, shown),
                transaction.amount(),
                transaction.field(Transaction.CURRENCY),
                shown,
                transaction.merchantId(),
                transaction.location(),
                Instant.ofEpochMilli(transaction.timeMillis()),
                now);
    }

    /** A running sum's trailing zeros depend on entries that have left it, and so on restarts. These do not. */
    private static BigDecimal atScaleOf(BigDecimal measure, BigDecimal amount) {
        BigDecimal bare = measure.stripTrailingZeros();
        return bare.setScale(Math.max(bare.scale(), amount.scale()));
    }

    private static String reason(Rule rule, Transaction transaction, BigDecimal measure) {
        boolean money = rule.aggregate().isNumeric() && rule.field().equals(Transaction.AMOUNT);
        String verdict = " is " + (measure.toPlainString() + " " + (money ? transaction.currency() : "")).strip()
                + ", above " + rule.above().toPlainString();
        if (!rule.hasWindow()) {
            return "The " + rule.field() + verdict;
        }
        String subject = switch (rule.aggregate()) {
            case SUM -> "total " + rule.field();
            case COUNT -> "number of transactions";
            case MAX -> "largest " + rule.field();
            case AVG -> "average " + rule.field();
            case DISTINCT -> "number of different " + rule.field() + " values";
        };
        return "The " + subject + " for this " + String.join(" and ", rule.groupBy()) + " in "
                + Spans.format(rule.window()) + verdict;
    }
}
