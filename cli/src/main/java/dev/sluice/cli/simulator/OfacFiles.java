package dev.sluice.cli.simulator;

import dev.sluice.cli.CommandException;
import dev.sluice.cli.input.InputFile;
import dev.sluice.model.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads names and aliases from a folder of OFAC's CSV files, which have no header. */
public final class OfacFiles {
    /** The column with the name, by file: the SDN list and the consolidated list. */
    private static final Map<String, Integer> NAME_COLUMNS =
            Map.of("sdn.csv", 1, "alt.csv", 3, "cons_prim.csv", 1, "cons_alt.csv", 3);

    private static final String NO_VALUE = "-0-";

    private OfacFiles() {}

    public static SanctionsList read(Path folder) {
        List<String> names = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                Integer column = NAME_COLUMNS.get(
                        file.getFileName().toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", ""));
                if (column != null) {
                    names.addAll(names(InputFile.read(file.toString(), null), column));
                }
            }
        } catch (IOException e) {
            throw CommandException.wrongCall(folder + ": --sanctions-list needs a folder that can be read");
        }
        if (names.isEmpty()) {
            throw CommandException.wrongCall(
                    folder + ": found no names; --sanctions-list needs OFAC's sdn.csv or alt.csv there");
        }
        return new SanctionsList("OFAC", names);
    }

    private static List<String> names(InputFile file, int column) {
        // Every row starts with a number, so the separator is what follows the first one.
        Matcher firstRow = Pattern.compile("(?m)^\\s*\"?\\d+\"? *([,;\\t|])").matcher(file.text());
        String separator = firstRow.find() ? firstRow.group(1) : ",";
        List<String> names = new ArrayList<>();
        try (CSVParser rows = CSVParser.parse(
                file.text(),
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(separator)
                        .setTrim(true)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            for (CSVRecord row : rows) {
                boolean isEntry = row.get(0).matches("\\d+");
                if (isEntry
                        ? row.size() <= column
                        : !names.isEmpty() && row.stream().anyMatch(cell -> !cell.isEmpty())) {
                    throw CommandException.unreadable(
                            file.name(),
                            "line " + rows.getCurrentLineNumber(),
                            "expected an entry's number, and its name in column " + (column + 1));
                }
                if (isEntry && !row.get(column).equals(NO_VALUE)) {
                    names.add(row.get(column));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw CommandException.wrongCall(file.name() + ": " + Text.rootCause(e));
        }
        return names;
    }
}
