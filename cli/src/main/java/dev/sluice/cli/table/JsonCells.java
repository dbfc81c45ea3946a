package dev.sluice.cli.table;

import dev.sluice.cli.CommandException;
import dev.sluice.cli.input.InputFile;
import dev.sluice.model.Json;
import dev.sluice.model.Text;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Cuts JSON objects into cells, whether they come as lines, in an array or alone. */
final class JsonCells {
    /** Deeper than any service reads, so that the service is the one to judge a record's nesting. */
    private static final JsonMapper MAPPER = Json.mapper(10_000);

    private JsonCells() {}

    static Grid read(InputFile file) {
        Grid grid = new Grid(file, Grid.Form.JSON, 0);
        Map<String, Column> columns = new HashMap<>();
        int offset = 0;
        try (JsonParser parser = MAPPER.createParser(file.text().toCharArray())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                    continue;
                }
                offset = tokenOffset(parser);
                int row = grid.addRow(offset);
                if (token != JsonToken.START_OBJECT) {
                    throw grid.problem(row, "expected a JSON object, not " + Text.quoted(parser.getString()));
                }
                for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                    Column column = columns.computeIfAbsent(name, grid::addColumn);
                    if (column.isSet(row)) {
                        throw grid.problem(row, "the object has " + Text.quoted(name) + " twice; keep one");
                    }
                    readValue(parser, file.text(), column, row);
                }
            }
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? -1 : e.getLocation().getLineNr();
            throw CommandException.unreadable(
                    file.name(),
                    line > 0 ? "line " + line : file.lineAt(offset),
                    Json.invalid(e).getMessage());
        }
        return grid;
    }

    private static void readValue(JsonParser parser, String text, Column column, int row) {
        JsonToken token = parser.nextToken();
        if (token.isStructStart()) {
            int start = tokenOffset(parser);
            column.set(row, text.substring(start, tokenOffset(parser.skipChildren()) + 1), true);
        } else if (token == JsonToken.VALUE_NULL) {
            column.set(row, "", false);
        } else {
            column.set(row, parser.getString(), token != JsonToken.VALUE_STRING);
        }
    }

    private static int tokenOffset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
