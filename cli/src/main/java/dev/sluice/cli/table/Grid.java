package dev.sluice.cli.table;

import dev.sluice.cli.CommandException;
import dev.sluice.cli.input.InputFile;
import dev.sluice.model.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file cut into cells, before any is given a meaning. */
final class Grid {
    /** What is known of a file from its form alone. */
    enum Form {
        JSON,
        COMMAS,
        OTHER_SEPARATOR
    }

    private static final int MAX_COLUMNS = 2_000;

    private final InputFile file;
    private final Form form;
    private final int headerOffset;
    private final List<Column> columns = new ArrayList<>();
    private int[] offsets = new int[16];
    private int rows;

    Grid(InputFile file, Form form, int headerOffset) {
        this.file = file;
        this.form = form;
        this.headerOffset = headerOffset;
    }

    Column addColumn(String heading) {
        if (columns.size() == MAX_COLUMNS) {
            throw headerProblem("the file has more than " + MAX_COLUMNS + " columns");
        }
        Column column = new Column(Column.clean(heading));
        columns.add(column);
        return column;
    }

    /** Starts a row at a place in the file's text, and returns its number. */
    int addRow(int offset) {
        if (rows == offsets.length) {
            offsets = Arrays.copyOf(offsets, rows * 2);
        }
        offsets[rows] = offset;
        return rows++;
    }

    Form form() {
        return form;
    }

    List<Column> columns() {
        return columns;
    }

    int rows() {
        return rows;
    }

    String lineOf(int row) {
        return file.lineAt(offsets[row]);
    }

    CommandException problem(int row, String cause) {
        return CommandException.unreadable(file.name(), lineOf(row), cause);
    }

    CommandException problem(Column column, int row, String cause) {
        return problem(row, Text.oneLine(column.heading(), 60) + " " + Text.quoted(column.text(row)) + " " + cause);
    }

    CommandException headerProblem(String cause) {
        return CommandException.unreadable(file.name(), file.lineAt(headerOffset), cause);
    }
}
