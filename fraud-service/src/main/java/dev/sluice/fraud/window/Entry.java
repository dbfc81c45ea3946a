package dev.sluice.fraud.window;

import dev.sluice.model.Money;
import dev.sluice.model.UnreadableException;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a key's history keeps of a transaction.
 *
 * @param fields the fields other than the amount that the key's rules measured when it came
 */
public record Entry(long timeMillis, BigDecimal amount, String currency, Map<String, String> fields) {
    public static Entry of(Transaction transaction, List<String> measured) {
        Map<String, String> fields = measured.isEmpty() ? Map.of() : new TreeMap<>();
        for (String name : measured) {
            String value = transaction.field(name);
            if (value != null) {
                fields.put(name, value);
            }
        }
        return new Entry(transaction.timeMillis(), transaction.amount(), transaction.currency(), fields);
    }

    /** Whether the entry has what the rule measures. */
    public boolean suits(Rule rule) {
        return rule.aggregate().isNumeric()
                ? number(rule.field()) != null
                : rule.field().equals(Transaction.AMOUNT) || fields.containsKey(rule.field());
    }

    /** Null when the field is absent or is no number. */
    public @Nullable BigDecimal number(String field) {
        if (field.equals(Transaction.AMOUNT)) {
            return amount;
        }
        String text = fields.get(field);
        try {
            return text == null ? null : Money.parse(field, text);
        } catch (UnreadableException noNumber) {
            return null;
        }
    }

    @Nullable
    String text(String field) {
        return field.equals(Transaction.AMOUNT)
                ? amount.stripTrailingZeros().toPlainString() + currency
                : fields.get(field);
    }
}
