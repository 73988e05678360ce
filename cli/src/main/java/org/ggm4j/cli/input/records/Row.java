package org.ggm4j.cli.input.records;

import java.util.Arrays;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Limits;

/** The trimmed cells of one record, in one reusable buffer so that reading allocates nothing. */
public final class Row {
    public long line;
    public int size;
    public char[] characters = new char[256];
    private int[] ends = new int[16];

    public void clear(long line) {
        this.line = line;
        size = 0;
    }

    public void add(String cell) {
        add(cell.toCharArray(), 0, cell.length());
    }

    public void add(char[] source, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isBlank(source[from])) {
            from++;
        }
        while (from < to && isBlank(source[to - 1])) {
            to--;
        }
        int start = start(size);
        if (size == ends.length || start + to - from > characters.length) {
            grow(start + to - from);
        }
        System.arraycopy(source, from, characters, start, to - from);
        ends[size++] = start + to - from;
    }

    private void grow(int needed) {
        if (size >= Limits.COLUMNS || needed > Limits.LINE_CHARACTERS) {
            throw new InvalidInputException("line " + line + " is over the limit of " + Limits.COLUMNS + " columns or "
                    + Limits.LINE_CHARACTERS + " characters");
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, Math.min(Limits.COLUMNS, 2 * size));
        }
        if (needed > characters.length) {
            characters = Arrays.copyOf(characters, Math.min(Limits.LINE_CHARACTERS, 2 * needed));
        }
    }

    /** Includes the no-break space, a stray byte-order mark, the zero-width space and DOS's end-of-file mark. */
    private static boolean isBlank(char c) {
        return (c <= ' ' && c != 0) || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }

    public int start(int cell) {
        return cell == 0 ? 0 : ends[cell - 1];
    }

    /** Returns 0 beyond the last cell. */
    public int length(int cell) {
        return cell < size ? ends[cell] - start(cell) : 0;
    }

    public String text(int cell) {
        return cell < size ? new String(characters, start(cell), length(cell)) : "";
    }

    public boolean isEmpty() {
        return start(size) == 0;
    }

    /** Returns the number of cells up to the last that is not empty. */
    public int filledWidth() {
        int width = size;
        while (width > 0 && length(width - 1) == 0) {
            width--;
        }
        return width;
    }

    /** Returns whether it starts with #, % or //, as a comment does, and not as an error value of Excel's. */
    public boolean looksCommented() {
        if (length(0) == 0) {
            return false;
        }
        char first = characters[0];
        return (first == '#' && !Numbers.isSpreadsheetError(text(0)))
                || first == '%'
                || (first == '/' && text(0).startsWith("//"));
    }

    public Row copy() {
        Row copy = new Row();
        copy.line = line;
        copy.size = size;
        copy.characters = Arrays.copyOf(characters, start(size));
        copy.ends = Arrays.copyOf(ends, size);
        return copy;
    }
}
