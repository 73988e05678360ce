package org.ggm4j.cli.input.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.records.MissingCodes;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Records;
import org.ggm4j.cli.input.records.Row;

/** The first records of a table, which are held so that its layout can be worked out. */
public final class Preview {
    private static final int MOST_ROWS = 1000;
    private static final int FEWEST_ROWS = 20;
    private static final int ENOUGH_CELLS = 60_000;

    public final List<Row> rows = new ArrayList<>();
    public final Numbers numbers;
    public final char delimiter;
    /** The usual number of cells in a row of data. */
    public final int width;

    private final List<Numbers.Kind[]> kinds = new ArrayList<>();

    public Preview(Records records, Format format) throws IOException {
        delimiter = records.delimiter();
        long cells = 0;
        long characters = 0;
        for (int counted = 0; counted < FEWEST_ROWS || (counted < MOST_ROWS && cells < ENOUGH_CELLS); ) {
            Row row = records.next(format.skip());
            if (row == null) {
                break;
            }
            rows.add(row.copy());
            counted += row.looksCommented() && rows.size() < 100 * MOST_ROWS ? 0 : 1;
            cells += row.size;
            characters += row.start(row.size);
            if (2.0 * characters + 8.0 * cells > Limits.heldBytes()) {
                throw Limits.tooLarge("a table with lines this long", "use fewer columns");
            }
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException("the file is empty");
        }
        char decimal = format.decimal() != null ? format.decimal() : Numbers.detectDecimal(rows, delimiter);
        numbers = new Numbers(decimal, new MissingCodes(format.missing(), decimal, rows), false);
        for (Row row : rows) {
            Numbers.Kind[] ofRow = new Numbers.Kind[row.size];
            Arrays.setAll(ofRow, cell -> numbers.kind(row, cell));
            kinds.add(ofRow);
        }
        width = usualWidth();
    }

    public boolean isSheet() {
        return delimiter == 0;
    }

    public Numbers.Kind kind(int row, int cell) {
        return cell < kinds.get(row).length ? kinds.get(row)[cell] : Numbers.Kind.MISSING;
    }

    public int count(int row, Numbers.Kind kind) {
        int count = 0;
        for (Numbers.Kind found : kinds.get(row)) {
            count += found == kind ? 1 : 0;
        }
        return count;
    }

    /** Returns whether a row has the table's width, but for empty cells at its end. A worksheet stores none of those. */
    public boolean fits(Row row) {
        return row.size == width || ((row.size > width || isSheet()) && row.filledWidth() <= width);
    }

    private int usualWidth() {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            if (isSheet()) {
                usual = Math.max(usual, row.filledWidth());
            } else if (!row.looksCommented() || count(at, Numbers.Kind.NUMBER) >= row.size - 1) {
                // A line of words has a small vote, which settles a tie between rows in favour of the header.
                int votes = counts.merge(
                        row.size,
                        count(at, Numbers.Kind.NUMBER) > 0 && !row.looksCommented() ? 100 : row.size > 1 ? 1 : 0,
                        Integer::sum);
                usual = votes > counts.getOrDefault(usual, 0) ? row.size : usual;
            }
        }
        return Math.max(1, usual);
    }

    /** Returns which columns hold no fewer numbers than words, from one row on. */
    public boolean[] numericColumns(int from) {
        int[] balance = new int[width];
        boolean[] numeric = new boolean[width];
        for (int at = from; at < rows.size(); at++) {
            if (fits(rows.get(at)) && count(at, Numbers.Kind.NUMBER) > 0) {
                for (int cell = 0; cell < width; cell++) {
                    Numbers.Kind kind = kind(at, cell);
                    balance[cell] += kind == Numbers.Kind.NUMBER ? 1 : kind == Numbers.Kind.WORD ? -1 : 0;
                    numeric[cell] =
                            (numeric[cell] || kind == Numbers.Kind.NUMBER || balance[cell] > 0) && balance[cell] >= 0;
                }
            }
        }
        return numeric;
    }
}
