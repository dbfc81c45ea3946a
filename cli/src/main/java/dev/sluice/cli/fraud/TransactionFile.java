package dev.sluice.cli.fraud;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.cli.cluster.Outgoing;
import dev.sluice.cli.input.InputFile;
import dev.sluice.cli.kind.Reading;
import dev.sluice.cli.table.Column;
import dev.sluice.cli.table.Field;
import dev.sluice.cli.table.Numbers;
import dev.sluice.cli.table.Table;
import dev.sluice.cli.table.Times;
import dev.sluice.model.Json;
import dev.sluice.model.fraud.Rule;
import dev.sluice.model.fraud.Transaction;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Turns the rows of a CSV or JSON file into transactions, keyed by user. */
final class TransactionFile {
    private static final Field ID = Field.required(
            Transaction.ID,
            "transactionId",
            "txId",
            "txnId",
            "transId",
            "transNum",
            "transactionNumber",
            "paymentId",
            "reference");
    private static final Field USER = Field.required(
            Transaction.USER_ID,
            "user",
            "customerId",
            "customer",
            "clientId",
            "accountId",
            "account",
            "cardholderId",
            "cardholder",
            "cardId",
            "ccNum");
    private static final Field AMOUNT =
            Field.required(Transaction.AMOUNT, "transactionAmount", "txAmount", "txnAmount", "amt", "transactionAmt");
    private static final Field CURRENCY = Field.optional(Transaction.CURRENCY, "currencyCode", "ccy");
    private static final Field MERCHANT =
            Field.optional(Transaction.MERCHANT_ID, "merchant", "merchantName", "terminalId");
    private static final Field TIME = Field.optional(
            Transaction.TIMESTAMP,
            "dateTime",
            "eventTime",
            "transactionTimestamp",
            "transactionDateTime",
            "txDateTime",
            "transDateTransTime",
            "transactionTime",
            "transactionDate",
            "txnTime",
            "txnDate",
            "createdAt",
            "time",
            "date",
            "ts",
            "unixTime");
    private static final List<Field> STANDARD = List.of(
            ID,
            USER,
            AMOUNT,
            CURRENCY,
            MERCHANT,
            Field.optional(Transaction.LOCATION, "city", "merchantCity"),
            Field.optional(Transaction.CATEGORY, "merchantCategory", "mcc"),
            TIME);
    private static final Pattern CURRENCY_SIGN = Pattern.compile("\\p{Sc}");

    private final Table table;
    private final List<Field> fields = new ArrayList<>(STANDARD);
    private final Map<Field, Numbers> numbers = new HashMap<>();
    private final Times times;
    private final List<Column> others;

    /**
     * @param rules whose fields are found under any spelling, and sent under the rules' own
     * @param label a further column that must be there
     */
    TransactionFile(InputFile file, Reading reading, List<Rule> rules, @Nullable String label) {
        Stream.concat(rules.stream().flatMap(Rule::fields), Stream.ofNullable(label))
                .distinct()
                .filter(name -> !Transaction.STANDARD_FIELDS.contains(name))
                .forEach(name -> fields.add(Field.optional(name)));
        table = Table.read(file, fields, reading);
        times = table.times(TIME);
        for (Field field : fields) {
            if (field.equals(AMOUNT)
                    || rules.stream()
                            .anyMatch(rule ->
                                    rule.aggregate().isNumeric() && rule.field().equals(field.name()))) {
                numbers.put(field, table.numbers(field));
            }
            if (!table.has(field) && table.rows() > 0) {
                noteAbsence(file, field, rules);
            }
        }
        Set<String> taken = fields.stream().map(Field::name).collect(Collectors.toCollection(HashSet::new));
        // A column that stands in for a field keeps its own name too, since a rule in force may use that.
        Stream<Column> standIns = fields.stream()
                .filter(field -> !table.column(field).isHeaded(field.name()))
                .map(table::column);
        others = Stream.concat(table.others().stream(), standIns)
                .filter(column -> taken.add(column.heading()))
                .toList();
        refuseMixedCurrencySigns();
    }

    List<Outgoing> records(String topic) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> Outgoing.of(topic, table.identifier(USER, row), json(row)))
                .toList();
    }

    private byte[] json(int row) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator json = Json.MAPPER.createGenerator(bytes)) {
            json.writeStartObject();
            for (Field field : fields) {
                if (table.text(field, row) != null) {
                    writeValue(json.writeName(field.name()), field, row);
                }
            }
            for (Column column : others) {
                if (column.text(row) != null) {
                    writeAsItIs(json.writeName(column.heading()), column, row);
                }
            }
            json.writeEndObject();
        }
        return bytes.toByteArray();
    }

    /** A cell that cannot be read goes as it is, and the service's dead letter says why. */
    private void writeValue(JsonGenerator json, Field field, int row) {
        Numbers column = numbers.get(field);
        BigDecimal number = column == null ? null : column.get(row);
        Instant time = field.equals(TIME) ? times.get(row) : null;
        String text = requireNonNull(table.text(field, row));
        if (number != null) {
            json.writeNumber(number);
        } else if (time != null) {
            json.writeString(time.toString());
        } else if (field.equals(CURRENCY) && text.endsWith(".")) {
            json.writeString(text.substring(0, text.length() - 1));
        } else if (List.of(ID, USER, MERCHANT).contains(field) && Character.isDigit(text.charAt(0))) {
            json.writeString(table.identifier(field, row));
        } else {
            writeAsItIs(json, table.column(field), row);
        }
    }

    private static void writeAsItIs(JsonGenerator json, Column column, int row) {
        if (column.isLiteral(row)) {
            json.writeRawValue(column.text(row));
        } else {
            json.writeString(column.text(row));
        }
    }

    private static void noteAbsence(InputFile file, Field field, List<Rule> rules) {
        List<String> idle = rules.stream()
                .filter(rule -> rule.fields().anyMatch(field.name()::equals))
                .map(Rule::id)
                .toList();
        if (field.equals(TIME) || !idle.isEmpty()) {
            System.err.printf(
                    "%s has no %s, so %s. If a column holds it, add --map %s=COLUMN.%n",
                    file.name(),
                    field.name(),
                    field.equals(TIME) ? "every transaction happens now" : String.join(" and ", idle) + " cannot fire",
                    field.name());
        }
    }

    /** The signs are dropped, which would put dollars and euros in one total. */
    private void refuseMixedCurrencySigns() {
        Set<String> signs = new TreeSet<>();
        for (int row = 0; row < table.rows(); row++) {
            Matcher sign = CURRENCY_SIGN.matcher(
                    table.text(CURRENCY, row) != null ? "" : requireNonNullElse(table.text(AMOUNT, row), ""));
            if (sign.find() && signs.add(sign.group()) && signs.size() > 1) {
                throw table.problem(row, "amounts are in " + String.join(" and ", signs) + "; add a currency column");
            }
        }
    }
}
