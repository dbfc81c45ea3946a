package dev.sluice.cli.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One column's cells, packed into one buffer so that a million rows are not millions of objects. */
public final class Column {
    private final String heading;
    private final String key;
    private final StringBuilder cells = new StringBuilder();
    private final BitSet literals = new BitSet();
    private int[] ends = new int[16];
    private int size;

    Column(String heading) {
        this.heading = heading;
        this.key = Headings.key(heading);
    }

    public String heading() {
        return heading;
    }

    /** Whether this is the heading, when case, spaces and punctuation don't count. */
    public boolean isHeaded(String name) {
        return hasKey(Headings.key(name));
    }

    boolean hasKey(String other) {
        return key.equals(other);
    }

    /** The trimmed cell; null when it is empty, absent or JSON's null. */
    public @Nullable String text(int row) {
        if (row >= size) {
            return null;
        }
        int start = row == 0 ? 0 : ends[row - 1];
        return start == ends[row] ? null : cells.substring(start, ends[row]);
    }

    /** Whether {@link #text} is itself JSON: a JSON file's number, boolean, array or object. */
    public boolean isLiteral(int row) {
        return literals.get(row);
    }

    boolean isSet(int row) {
        return row < size;
    }

    /** Rows must come in rising order. Those that are left out stay empty. */
    void set(int row, String text, boolean literal) {
        if (row >= ends.length) {
            ends = Arrays.copyOf(ends, row * 2);
        }
        Arrays.fill(ends, size, row, cells.length());
        ends[row] = cells.append(literal ? text : clean(text)).length();
        literals.set(row, literal);
        size = row + 1;
    }

    /** Trims, and composes accents, so that one name has one spelling. */
    static String clean(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(text.charAt(end - 1))) {
            end--;
        }
        String trimmed = text.substring(start, end);
        for (int i = 0; i < trimmed.length(); i++) {
            if (trimmed.charAt(i) > 0x7f) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    private static boolean isPadding(char c) {
        return c <= 0x7f ? c == 0 || Character.isWhitespace(c) : Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b;
    }
}
