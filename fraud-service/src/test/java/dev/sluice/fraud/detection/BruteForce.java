package dev.sluice.fraud.detection;

import dev.sluice.model.fraud.Aggregate;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The rules as the manual states them, over a list of everything seen. It shares no code with the detector. */
final class BruteForce {
    private final List<Rule> rules;
    private final Duration grace;
    private final List<Transaction> known = new ArrayList<>();

    BruteForce(List<Rule> rules, Duration grace) {
        this.grace = grace;
        this.rules = rules;
    }

    /** For each rule that fires, the measures of all the windows that make it fire. */
    Map<String, List<Double>> judge(Transaction transaction) {
        Map<String, List<Double>> fired = new TreeMap<>();
        if (known.stream().anyMatch(other -> other.id().equals(transaction.id()))) {
            return fired;
        }
        known.add(transaction);
        for (Rule rule : rules) {
            List<Double> breaches = breaches(rule, transaction);
            if (!breaches.isEmpty()) {
                fired.put(rule.id(), breaches);
            }
        }
        return fired;
    }

    private List<Double> breaches(Rule rule, Transaction transaction) {
        if (rule.currency() != null && !rule.currency().equals(transaction.currency())) {
            return List.of();
        }
        if (!rule.hasWindow()) {
            return measureIfAbove(rule, List.of(transaction)).toList();
        }
        long time = transaction.timeMillis();
        long length = rule.window().toMillis();
        List<Transaction> group = known.stream()
                .filter(other -> rule.groupBy().stream()
                        .allMatch(field -> Objects.equals(other.field(field), transaction.field(field))))
                .toList();
        if (group.stream().anyMatch(other -> other.timeMillis() - time > grace.toMillis())) {
            return List.of();
        }
        boolean oneCurrency = rule.currency() != null
                || Set.of(Aggregate.SUM, Aggregate.MAX, Aggregate.AVG).contains(rule.aggregate());
        List<Transaction> near = group.stream()
                .filter(other -> Math.abs(other.timeMillis() - time) < length)
                .filter(other -> !oneCurrency || other.currency().equals(transaction.currency()))
                .toList();
        return group.stream()
                .map(Transaction::timeMillis)
                .filter(end -> end >= time && end - length < time)
                .distinct()
                .flatMap(end -> measureIfAbove(
                        rule,
                        near.stream()
                                .filter(other -> other.timeMillis() > end - length && other.timeMillis() <= end)
                                .toList()))
                .toList();
    }

    /** Amounts are quarters, so doubles are exact. */
    private static Stream<Double> measureIfAbove(Rule rule, List<Transaction> window) {
        var amounts = window.stream().mapToDouble(each -> each.amount().doubleValue());
        double measure = switch (rule.aggregate()) {
            case SUM -> amounts.filter(amount -> amount > 0).sum();
            case COUNT -> (double) window.size();
            case MAX -> amounts.max().orElseThrow();
            case AVG -> amounts.filter(amount -> amount >= 0).average().orElse(0);
            case DISTINCT ->
                (double) window.stream()
                        .map(each -> each.field(rule.field()))
                        .distinct()
                        .count();
        };
        return measure > rule.above().doubleValue() ? Stream.of(measure) : Stream.empty();
    }
}
