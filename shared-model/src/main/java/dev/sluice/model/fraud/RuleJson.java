package dev.sluice.model.fraud;

import dev.sluice.model.Json;
import dev.sluice.model.Money;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and writes rules. An unknown property is refused: a misspelt "window" would quietly make another rule. */
public final class RuleJson {
    private static final List<String> PROPERTIES = List.of(
            "id",
            "groupBy",
            "aggregate",
            "field",
            "window",
            "above",
            "severity",
            "score",
            "currency",
            "cooldown",
            "enabled",
            "description");
    private static final Duration MAX_SPAN = Duration.ofDays(30);
    private static final int MAX_GROUP_FIELDS = 8;
    private static final int MAX_NAME_LENGTH = 100;
    private static final int MAX_BYTES = 64 * 1024;
    private static final Pattern CURRENCY = Pattern.compile("[A-Z0-9]{3,10}");

    private final Map<String, JsonNode> values = new HashMap<>();

    private RuleJson(JsonNode json) throws UnreadableException {
        if (!json.isObject()) {
            throw invalid("a rule must be an object with id, aggregate, above, severity and score");
        }
        for (Map.Entry<String, JsonNode> property : json.properties()) {
            String spelt = property.getKey().replaceAll("[-_ ]", "");
            String name = PROPERTIES.stream()
                    .filter(spelt::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> invalid(Text.quoted(property.getKey()) + " is not a property; choose from "
                            + String.join(", ", PROPERTIES)));
            if (!property.getValue().isNull() && values.put(name, property.getValue()) != null) {
                throw invalid(name + " is given twice");
            }
        }
    }

    public static Rule read(JsonNode json) throws UnreadableException {
        return new RuleJson(json).rule();
    }

    /** Reads a record of the rules topic, whose key must be the rule's id. */
    public static Rule read(@Nullable String key, byte[] value) throws UnreadableException {
        if (value.length > MAX_BYTES) {
            throw invalid("the rule has more than " + MAX_BYTES + " bytes");
        }
        Rule rule;
        try {
            rule = read(Json.MAPPER
                    .reader()
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .readTree(value));
        } catch (JacksonException | NumberFormatException e) {
            throw Json.invalid(e);
        }
        if (!rule.id().equals(key)) {
            throw invalid("the record's key must be the rule's id, " + Text.quoted(rule.id()));
        }
        return rule;
    }

    public static byte[] write(Rule rule) {
        ObjectNode json = Json.MAPPER.createObjectNode().put("id", rule.id());
        rule.groupBy().forEach(json.putArray("groupBy")::add);
        json.put("aggregate", rule.aggregate().name()).put("field", rule.field());
        if (rule.hasWindow()) {
            json.put("window", Spans.format(rule.window()));
        }
        json.put("above", rule.above()).put("severity", rule.severity().name()).put("score", rule.score());
        if (rule.currency() != null) {
            json.put("currency", rule.currency());
        }
        if (!rule.cooldown().isZero()) {
            json.put("cooldown", Spans.format(rule.cooldown()));
        }
        return Json.MAPPER.writeValueAsBytes(json.put("enabled", rule.enabled()));
    }

    private Rule rule() throws UnreadableException {
        String id = text("id");
        Duration window = span("window");
        if (values.containsKey("window") && window.isZero()) {
            throw invalid("window must be above zero; leave it out for a single transaction");
        }
        Aggregate aggregate = window.isZero() && !values.containsKey("aggregate")
                ? Aggregate.MAX
                : choice("aggregate", Aggregate.values());
        if (window.isZero() && !aggregate.isNumeric()) {
            throw invalid(aggregate + " needs a window");
        }
        BigDecimal above = number("above");
        if (aggregate == Aggregate.DISTINCT && above.compareTo(BigDecimal.valueOf(Rule.MAX_DISTINCT_LIMIT)) > 0) {
            throw invalid("above must be at most " + Rule.MAX_DISTINCT_LIMIT + " for DISTINCT");
        }
        BigDecimal score = number("score");
        if (score.signum() < 0 || score.compareTo(BigDecimal.ONE) > 0) {
            throw invalid("score must be from 0 to 1");
        }
        String field = values.containsKey("field") ? Transaction.fieldName(text("field")) : Transaction.AMOUNT;
        return new Rule(
                id,
                groupBy(),
                aggregate,
                field,
                window,
                above,
                choice("severity", Rule.Severity.values()),
                score,
                currency(),
                span("cooldown"),
                enabled());
    }

    private List<String> groupBy() throws UnreadableException {
        JsonNode given = values.get("groupBy");
        if (given == null) {
            return List.of(Transaction.USER_ID);
        }
        Set<String> fields = new LinkedHashSet<>();
        for (JsonNode each : given.isArray() ? given.values() : List.of(given)) {
            String field = text("groupBy", each);
            if (field.contains(",")) {
                throw invalid("groupBy must be a list, such as [userId, merchantId]");
            }
            fields.add(Transaction.fieldName(field));
        }
        if (fields.isEmpty() || fields.size() > MAX_GROUP_FIELDS) {
            throw invalid("groupBy must have from 1 to " + MAX_GROUP_FIELDS + " fields");
        }
        return List.copyOf(fields);
    }

    private @Nullable String currency() throws UnreadableException {
        if (!values.containsKey("currency")) {
            return null;
        }
        String currency = Transaction.currencyCode(text("currency"));
        if (!CURRENCY.matcher(currency).matches()) {
            throw invalid("currency must be one code such as USD, not " + Text.quoted(currency));
        }
        return currency;
    }

    private boolean enabled() throws UnreadableException {
        String text = values.containsKey("enabled") ? text("enabled") : "true";
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw invalid("enabled must be true or false, not " + Text.quoted(text));
        };
    }

    private Duration span(String name) throws UnreadableException {
        if (!values.containsKey(name)) {
            return Duration.ZERO;
        }
        String text = text(name);
        Duration span = Spans.parse(text)
                .filter(parsed -> !parsed.isNegative() && parsed.toNanosPart() % 1_000_000 == 0)
                .orElseThrow(
                        () -> invalid(name + " must be a length such as 90s, 1m, 24h or 7d, not " + Text.quoted(text)));
        if (span.compareTo(MAX_SPAN) > 0) {
            throw invalid(name + " must be at most 30 days, not " + Text.quoted(text));
        }
        return span;
    }

    private BigDecimal number(String name) throws UnreadableException {
        return Money.parse(name, text(name));
    }

    private <T extends Enum<T>> T choice(String name, T[] choices) throws UnreadableException {
        String text = text(name);
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() ->
                        invalid(name + " must be one of " + Arrays.toString(choices) + ", not " + Text.quoted(text)));
    }

    private String text(String name) throws UnreadableException {
        JsonNode value = values.get(name);
        if (value == null) {
            throw invalid(name + " is missing");
        }
        return text(name, value);
    }

    private static String text(String name, JsonNode value) throws UnreadableException {
        String text = value.isValueNode() && !value.isNull() ? Transaction.tidy(value.asString()) : "";
        if (text.isEmpty() || text.length() > MAX_NAME_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw invalid(name + " must be a single value on one line, of 1 to " + MAX_NAME_LENGTH + " characters");
        }
        return text;
    }

    private static UnreadableException invalid(String why) {
        return new UnreadableException("INVALID_RULE", why);
    }
}
