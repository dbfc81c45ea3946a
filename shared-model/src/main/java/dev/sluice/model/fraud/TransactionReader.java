package dev.sluice.model.fraud;

import dev.sluice.model.Json;
import dev.sluice.model.Money;
import dev.sluice.model.Text;
import dev.sluice.model.UnreadableException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Reads a transaction in one pass over its JSON, and skips the fields that nothing uses. */
public final class TransactionReader {
    /** The fields of {@link Transaction}, in the order of its components. */
    private static final List<String> OWN = List.of(
            Transaction.ID,
            Transaction.USER_ID,
            Transaction.AMOUNT,
            Transaction.CURRENCY,
            Transaction.MERCHANT_ID,
            Transaction.LOCATION,
            Transaction.TIMESTAMP);

    private final JsonMapper mapper;
    private final List<String> names;
    private final Map<String, Integer> slots = new HashMap<>();

    /** @param wanted the fields to keep, beside a transaction's own */
    public TransactionReader(JsonMapper mapper, Collection<String> wanted) {
        this.mapper = mapper;
        names = Stream.concat(OWN.stream(), wanted.stream()).distinct().toList();
        names.forEach(name -> slots.put(name, slots.size()));
    }

    /** @param recordMillis the time of a transaction that has none of its own */
    public Transaction read(byte[] json, long recordMillis) throws UnreadableException {
        String[] texts = texts(json);
        Map<String, String> others = names.size() == OWN.size() ? Map.of() : new TreeMap<>();
        for (int slot = OWN.size(); slot < texts.length; slot++) {
            if (!texts[slot].isEmpty()) {
                others.put(names.get(slot), texts[slot]);
            }
        }
        return new Transaction(
                required(texts, 0),
                required(texts, 1),
                Money.parse(Transaction.AMOUNT, required(texts, 2)),
                Transaction.currencyCode(texts[3]),
                texts[4].isEmpty() ? null : texts[4],
                texts[5].isEmpty() ? null : texts[5],
                texts[6].isEmpty() ? recordMillis : TransactionTime.millis(texts[6]),
                others);
    }

    /** Each wanted field's text; empty for one that is absent, null or blank. */
    private String[] texts(byte[] json) throws UnreadableException {
        String[] texts = new String[names.size()];
        Arrays.fill(texts, "");
        try (JsonParser parser = mapper.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new UnreadableException("INVALID_JSON", "the value is not a JSON object");
            }
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                JsonToken token = parser.nextToken();
                Integer slot = slots.get(name);
                if (slot == null) {
                    parser.skipChildren();
                } else if (!texts[slot].isEmpty()) {
                    throw new UnreadableException("INVALID_JSON", "the value has " + Text.quoted(name) + " twice");
                } else if (slot < 2 && (token.isStructStart() || token.isBoolean())) {
                    throw new UnreadableException("MISSING_FIELD", name + " must be text or a number");
                } else if (token != JsonToken.VALUE_NULL) {
                    texts[slot] = Transaction.tidy(token.isStructStart() ? compact(parser) : parser.getString());
                }
            }
            if (parser.nextToken() != null) {
                throw new UnreadableException("INVALID_JSON", "the value has more after its JSON object");
            }
        } catch (JacksonException e) {
            throw Json.invalid(e);
        }
        return texts;
    }

    /** An object or array as JSON text. Numbers are copied as they are spelt, since 1e999999999 must not be expanded. */
    private String compact(JsonParser parser) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = mapper.createGenerator(text)) {
            for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
                if (token.isNumeric()) {
                    generator.writeNumber(parser.getString());
                } else {
                    generator.copyCurrentEvent(parser);
                }
                if (generator.streamWriteContext().inRoot()) {
                    break;
                }
            }
        }
        return text.toString();
    }

    private static String required(String[] texts, int slot) throws UnreadableException {
        if (texts[slot].isEmpty()) {
            throw new UnreadableException("MISSING_FIELD", "the transaction has no " + OWN.get(slot));
        }
        return texts[slot];
    }
}
