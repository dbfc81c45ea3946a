package dev.sluice.cards.event;

import dev.sluice.model.Money;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The ways in which Debezium writes a DECIMAL. */
final class Decimals {
    private static final String CONNECT_DECIMAL = "org.apache.kafka.connect.data.Decimal";
    private static final int MAX_BASE64_LENGTH = 64;
    private static final Pattern BASE64 =
            Pattern.compile("(?:[A-Za-z0-9+/]{4}){0,15}[A-Za-z0-9+/]{2}(?:[A-Za-z0-9+/]{2}|[A-Za-z0-9+/]=|==)");

    private Decimals() {}

    /** @param settingScale what {@code sluice.cards.amount-scale} says */
    static BigDecimal amount(String column, JsonNode value, JsonNode field, @Nullable Integer settingScale)
            throws UnreadableException {
        if (value.isNumber()) {
            return Money.bounded(column, value.decimalValue());
        }
        BigDecimal described = described(column, value, field);
        if (described != null) {
            return described;
        }
        if (!value.isString()) {
            throw invalid(column + (value.isNull() ? " is NULL" : " is not a number"));
        }
        String text = value.stringValue();
        if ("string".equals(field.path("type").stringValue(null)) || !mayBeBase64(text)) {
            return Money.parse(column, text);
        }
        // Text such as 1234 is both. The setting is the word that this connector writes base64.
        if (settingScale != null) {
            return unscaled(column, text, settingScale);
        }
        try {
            return Money.parse(column, text);
        } catch (UnreadableException notANumber) {
            throw new UnreadableException(
                    "AMOUNT_SCALE_UNKNOWN",
                    column
                            + " is base64, and the event doesn't give its scale; set sluice.cards.amount-scale to the column's");
        }
    }

    private static boolean mayBeBase64(String text) {
        return text.length() % 4 == 0 && BASE64.matcher(text).matches() && !text.equals("Infinity");
    }

    /** A decimal whose scale is in the value or in its schema. Null for any other value. */
    static @Nullable BigDecimal described(String column, JsonNode value, JsonNode field) throws UnreadableException {
        if (value.size() == 2 && value.has("scale") && value.path("value").isString()) {
            return unscaled(column, value.path("value").stringValue(), scale(column, value.path("scale")));
        }
        if (value.isString() && CONNECT_DECIMAL.equals(field.path("name").stringValue(null))) {
            JsonNode scale = field.path("parameters").path("scale");
            return scale.isMissingNode() ? null : unscaled(column, value.stringValue(), scale(column, scale));
        }
        return null;
    }

    private static int scale(String column, JsonNode scale) throws UnreadableException {
        try {
            return scale.isInt() ? scale.intValue() : Integer.parseInt(scale.stringValue(""));
        } catch (NumberFormatException e) {
            throw invalid("the scale of " + column + " is not a small whole number");
        }
    }

    private static BigDecimal unscaled(String column, String base64, int scale) throws UnreadableException {
        if (base64.length() > MAX_BASE64_LENGTH) {
            throw invalid(column + " has too many digits");
        }
        try {
            return Money.bounded(
                    column, new BigDecimal(new BigInteger(Base64.getDecoder().decode(base64)), scale));
        } catch (IllegalArgumentException e) {
            throw invalid(column + " is not base64: " + Text.quoted(base64));
        }
    }

    private static UnreadableException invalid(String message) {
        return new UnreadableException("INVALID_AMOUNT", message);
    }
}
