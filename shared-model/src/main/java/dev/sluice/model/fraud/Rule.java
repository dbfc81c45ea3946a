package dev.sluice.model.fraud;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid fraud rule; {@link RuleJson} is the way to get one from outside.
 *
 * @param window zero for a rule about a single transaction
 * @param currency null for a rule about every currency
 * @param cooldown zero for an alert on every transaction that meets the rule
 */
public record Rule(
        String id,
        List<String> groupBy,
        Aggregate aggregate,
        String field,
        Duration window,
        BigDecimal above,
        Severity severity,
        BigDecimal score,
        @Nullable String currency,
        Duration cooldown,
        boolean enabled) {
    public enum Severity {
        LOW,
        MEDIUM,
        HIGH,
        CRITICAL
    }

    public static final int MAX_DISTINCT_LIMIT = 100_000;

    /** In force until the rules topic has a rule or a tombstone with the same id. */
    public static final List<Rule> DEFAULTS = List.of(
            byUser("large-amount", Aggregate.MAX, Duration.ZERO, 5_000, Severity.HIGH, "0.85"),
            byUser("window-total", Aggregate.SUM, Duration.ofMinutes(1), 10_000, Severity.CRITICAL, "0.95"),
            byUser("velocity", Aggregate.COUNT, Duration.ofMinutes(1), 5, Severity.MEDIUM, "0.60"));

    private static Rule byUser(
            String id, Aggregate aggregate, Duration window, int above, Severity severity, String score) {
        return new Rule(
                id,
                List.of(Transaction.USER_ID),
                aggregate,
                Transaction.AMOUNT,
                window,
                BigDecimal.valueOf(above),
                severity,
                new BigDecimal(score),
                null,
                Duration.ZERO,
                true);
    }

    public boolean hasWindow() {
        return !window.isZero();
    }

    /** Whether the rule must remember anything about a group, and so needs its {@code groupBy} fields. */
    public boolean isStateful() {
        return hasWindow() || !cooldown.isZero();
    }

    /** The fields that a transaction must have for this rule to judge it. */
    public Stream<String> fields() {
        return Stream.concat(Stream.of(field), isStateful() ? groupBy.stream() : Stream.empty());
    }
}
