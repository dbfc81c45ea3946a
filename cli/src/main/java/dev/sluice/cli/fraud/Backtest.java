package dev.sluice.cli.fraud;

import dev.sluice.cli.CommandException;
import dev.sluice.model.Text;
import dev.sluice.model.fraud.FraudAlert;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Scores each rule's alerts against a column that says which transactions were fraud. */
final class Backtest {
    private static final Pattern FRAUD =
            Pattern.compile("1([.,]0+)?|true|t|yes|y|fraud|fraudulent", Pattern.CASE_INSENSITIVE);
    private static final Pattern GENUINE =
            Pattern.compile("0([.,]0+)?|false|f|no|n|legit|legitimate|genuine|normal|ok", Pattern.CASE_INSENSITIVE);

    private record Key(String userId, String id) {}

    private final @Nullable String label;
    private final Set<Key> frauds = new HashSet<>();
    private final Map<String, Set<Key>> alerted = new LinkedHashMap<>();
    private boolean labelSeen;

    /** @param label null to count alerts only */
    Backtest(List<Rule> rules, @Nullable String label) {
        this.label = label;
        rules.forEach(rule -> alerted.put(rule.id(), new HashSet<>()));
    }

    void learn(Transaction transaction) {
        String verdict = label == null ? null : transaction.field(label);
        if (verdict == null) {
            return;
        }
        labelSeen = true;
        if (FRAUD.matcher(verdict).matches()) {
            frauds.add(new Key(transaction.userId(), transaction.id()));
        } else if (!GENUINE.matcher(verdict).matches()) {
            throw CommandException.wrongCall(
                    "transaction %s has the label %s; write 1 or true for fraud, and 0 or false for the rest"
                            .formatted(Text.quoted(transaction.id()), Text.quoted(verdict)));
        }
    }

    void checkLabelled() {
        if (label != null && !labelSeen) {
            throw CommandException.wrongCall(
                    "--label names " + Text.quoted(label) + ", and no readable transaction has a value in that column");
        }
    }

    void observe(FraudAlert alert) {
        alerted.computeIfAbsent(alert.ruleId(), id -> new HashSet<>())
                .add(new Key(alert.userId(), alert.transactionId()));
    }

    List<String> summary() {
        int width = Math.max(
                "any rule".length(),
                alerted.keySet().stream().mapToInt(String::length).max().orElse(0));
        String format = "%-" + width + "s  %9s" + (label == null ? "" : "  %9s  %6s");
        List<String> lines = new ArrayList<>(List.of("", format.formatted("rule", "alerts", "precision", "recall")));
        alerted.forEach((id, keys) -> lines.add(row(format, id, keys)));
        if (label != null) {
            lines.add(row(
                    format,
                    "any rule",
                    alerted.values().stream().flatMap(Set::stream).collect(Collectors.toSet())));
            lines.add(String.format(Locale.ROOT, "%,d transaction(s) are labelled as fraud.", frauds.size()));
        }
        return lines;
    }

    private String row(String format, String name, Set<Key> keys) {
        long caught = keys.stream().filter(frauds::contains).count();
        return format.formatted(name, keys.size(), share(caught, keys.size()), share(caught, frauds.size()));
    }

    private static String share(long part, int whole) {
        return whole == 0 ? "-" : String.format(Locale.ROOT, "%.3f", (double) part / whole);
    }
}
