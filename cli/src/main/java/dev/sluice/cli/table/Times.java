package dev.sluice.cli.table;

import dev.sluice.model.Text;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column read as times, with one order of day and month for all of it. A time without a zone is UTC. */
public final class Times {
    private final @Nullable Instant[] times;

    /** @param told the order, where the caller knows it */
    Times(Grid grid, Column column, @Nullable DateOrder told) {
        @Nullable Instant[] dayFirst = new Instant[grid.rows()];
        @Nullable Instant[] monthFirst = new Instant[grid.rows()];
        int dayRow = -1;
        int monthRow = -1;
        int ambiguousRow = -1;
        for (int row = grid.rows() - 1; row >= 0; row--) {
            SpeltTime time = SpeltTime.of(column.text(row));
            dayFirst[row] = time.dayFirst();
            monthFirst[row] = time.monthFirst();
            if (time.isAmbiguous()) {
                ambiguousRow = row;
            } else if (time.dayFirst() != null && time.monthFirst() == null) {
                dayRow = row;
            } else if (time.monthFirst() != null && time.dayFirst() == null) {
                monthRow = row;
            }
        }
        DateOrder order = told != null ? told : order(grid, column, dayRow, monthRow, ambiguousRow);
        times = order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
        if (grid.form() != Grid.Form.JSON && Arrays.stream(times).allMatch(Objects::isNull)) {
            IntStream.range(0, grid.rows())
                    .filter(row -> column.text(row) != null)
                    .findFirst()
                    .ifPresent(row -> {
                        throw grid.problem(
                                column,
                                row,
                                "is not a time that Sluice can read; write times like 2026-02-28T10:30:15Z");
                    });
        }
    }

    /** The cell's time; null when the cell is empty or is no time. */
    public @Nullable Instant get(int row) {
        return times[row];
    }

    private static DateOrder order(Grid grid, Column column, int dayRow, int monthRow, int ambiguousRow) {
        if (dayRow >= 0 && monthRow >= 0) {
            throw grid.problem(
                    column,
                    dayRow,
                    "has the day first, and %s on %s has the month first; use one order"
                            .formatted(Text.quoted(column.text(monthRow)), grid.lineOf(monthRow)));
        }
        if (dayRow < 0 && monthRow < 0 && ambiguousRow >= 0) {
            throw grid.problem(
                    column, ambiguousRow, "could have the day or the month first; write dates like 2026-02-28");
        }
        return monthRow >= 0 ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
    }
}
