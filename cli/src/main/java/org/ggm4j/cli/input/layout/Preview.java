package org.ggm4j.cli.input.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.records.MissingCodes;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Records;
import org.ggm4j.cli.input.records.Row;
import org.jspecify.annotations.Nullable;

/** The first records of a table, which are held so that its layout can be worked out. */
public final class Preview {
    private static final int MOST_ROWS = 1000;
    private static final int FEWEST_ROWS = 20;
    private static final int FEWEST_SHORT = 3;
    private static final int ENOUGH_CELLS = 60_000;

    public final List<Row> rows = new ArrayList<>();
    public final Numbers numbers;
    public final MissingCodes codes;
    public final Orientation orientation;
    final char delimiter;
    final List<Decision> decisions;
    final Answers answers;

    /** Whether there is a line of names, if the user or the kind of file says so. */
    final @Nullable Boolean header;

    final boolean headerGiven;
    /** The usual number of cells in a row of data. */
    public final int width;

    private final boolean triangular;
    /** The first line that stops at its last value, if the file's lines do that; otherwise 0. */
    final long firstShortLine;

    private final BitSet commas = new BitSet();
    private final List<Numbers.Kind[]> kinds = new ArrayList<>();

    private final List<Counts> counts = new ArrayList<>();

    /** How many cells of a row are of two of the kinds. The rest are missing. */
    private record Counts(int numbers, int words) {}

    /** With {@code yesOrNo}, columns of TRUE and FALSE and the like count as numbers. */
    public Preview(Records records, Format format, Orientation orientation, boolean yesOrNo) throws IOException {
        this.orientation = orientation;
        delimiter = records.delimiter();
        headerGiven = format.header() != null;
        header = format.header() != null ? format.header() : records.hasHeader();
        hold(records, format.skip());
        char decimal = format.decimal() != null ? format.decimal() : Numbers.detectDecimal(rows, delimiter);
        codes = new MissingCodes(format.missing(), decimal, rows);
        numbers = new Numbers(decimal, codes, orientation == Orientation.MATRIX);
        decisions = new ArrayList<>(records.decisions());
        if (!isSheet()) {
            decisions.add(Decision.of(
                    "decimal mark",
                    decimal == '.' ? "point" : "comma",
                    format.decimal() != null,
                    "--decimal",
                    "it explains the most cells"));
        }
        for (Row row : rows) {
            Numbers.Kind[] ofRow = kindsIn(row);
            commas.set(kinds.size(), row.holds(','));
            kinds.add(ofRow);
            counts.add(tally(ofRow));
        }
        triangular = orientation == Orientation.MATRIX && isTriangle();
        firstShortLine = findShortLines();
        width = firstShortLine > 0
                ? rows.stream().mapToInt(row -> row.size).max().orElseThrow()
                : usualWidth();
        answers = new Answers(this, format.levels(), yesOrNo);
        for (int at = 0; at < rows.size() && (!answers.isEmpty() || orientation == Orientation.MATRIX); at++) {
            Row row = rows.get(at);
            Numbers.Kind[] ofRow = kinds.get(at);
            Arrays.setAll(
                    ofRow,
                    cell -> ofRow[cell] != Numbers.Kind.NUMBER && standsForNumber(row, cell)
                            ? Numbers.Kind.NUMBER
                            : ofRow[cell]);
            counts.set(at, tally(ofRow));
        }
    }

    private Numbers.Kind[] kindsIn(Row row) {
        Numbers.Kind[] found = new Numbers.Kind[row.size];
        for (int cell = 0; cell < found.length; cell++) {
            found[cell] = numbers.kind(row, cell);
        }
        return found;
    }

    private static Counts tally(Numbers.Kind[] row) {
        int numbers = 0;
        int words = 0;
        for (Numbers.Kind kind : row) {
            numbers += kind == Numbers.Kind.NUMBER ? 1 : 0;
            words += kind == Numbers.Kind.WORD ? 1 : 0;
        }
        return new Counts(numbers, words);
    }

    private void hold(Records records, int skip) throws IOException {
        long cells = 0;
        long characters = 0;
        for (int counted = 0; counted < FEWEST_ROWS || (counted < MOST_ROWS && cells < ENOUGH_CELLS); ) {
            Row row = records.next(skip);
            if (row == null) {
                break;
            }
            // Only its last row shows how wide a triangle is.
            boolean growing = orientation == Orientation.MATRIX
                    && !rows.isEmpty()
                    && row.size == rows.get(rows.size() - 1).size + 1;
            rows.add(row.copy());
            counted = growing ? 0 : counted + (row.looksCommented() && rows.size() < 100 * MOST_ROWS ? 0 : 1);
            cells += row.size;
            characters += row.start(row.size);
            if (2.0 * characters + 16.0 * cells > Limits.heldBytes()) {
                throw Limits.tooLarge("a table with lines this long", "use fewer columns");
            }
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException("the file is empty");
        }
    }

    /** A dash in a printed matrix is its diagonal, which makes the row one of numbers. */
    private boolean standsForNumber(Row row, int cell) {
        return answers.code(row, cell) != Numbers.WORD
                || (orientation == Orientation.MATRIX
                        && cell > 0
                        && row.length(cell) > 0
                        && row.text(cell).matches("\\p{Pd}+"));
    }

    /** Returns a cell's value, NaN if it is missing, or {@link Numbers#WORD}. */
    public double value(Row row, int cell) {
        double value = numbers.parse(row, cell);
        if (answers.isEmpty() || (Double.isNaN(value) && codes.covers(row.text(cell)))) {
            return value;
        }
        double code = answers.code(row, cell);
        return code == Numbers.WORD ? value : code;
    }

    /** Returns the numbers of a column, from one row on. */
    double[] numbersIn(int cell, int from) {
        double[] found = new double[rows.size()];
        int count = 0;
        for (int at = from; at < found.length; at++) {
            Row row = rows.get(at);
            found[count] = fits(row) && !row.looksCommented() ? value(row, cell) : Double.NaN;
            count += found[count] != Numbers.WORD && !Double.isNaN(found[count]) ? 1 : 0;
        }
        return Arrays.copyOf(found, count);
    }

    /** Returns the first row from this one on in which a cell holds a comma, or -1. */
    int nextWithComma(int row) {
        return commas.nextSetBit(row);
    }

    public boolean isSheet() {
        return delimiter == 0;
    }

    Numbers.Kind kind(int row, int cell) {
        return cell < kinds.get(row).length ? kinds.get(row)[cell] : Numbers.Kind.MISSING;
    }

    int count(int row, Numbers.Kind kind) {
        Counts own = counts.get(row);
        return switch (kind) {
            case NUMBER -> own.numbers();
            case WORD -> own.words();
            case MISSING -> kinds.get(row).length - own.numbers() - own.words();
        };
    }

    /** Returns whether a row has the table's width, but for empty cells at its end. A worksheet stores none of those. */
    public boolean fits(Row row) {
        return row.size == width
                || ((row.size > width || isSheet() || triangular || firstShortLine > 0) && row.filledWidth() <= width);
    }

    /**
     * Some programs leave out a line's empty fields at its end. That is told from damage by several short lines, which each end in a value,
     * under a line of names that is as long as the longest.
     */
    private long findShortLines() {
        int longest = rows.stream().mapToInt(row -> row.size).max().orElseThrow();
        int names = IntStream.range(0, rows.size())
                .filter(at -> rows.get(at).size == longest)
                .findFirst()
                .orElseThrow();
        List<Row> below = IntStream.range(names + 1, rows.size())
                .filter(at ->
                        count(at, Numbers.Kind.NUMBER) > 0 && !rows.get(at).looksCommented())
                .mapToObj(rows::get)
                .toList();
        List<Row> shorter = below.stream().filter(row -> row.size < longest).toList();
        boolean omitted = orientation != Orientation.MATRIX
                && !isSheet()
                && delimiter != ' '
                && count(names, Numbers.Kind.WORD) >= longest - 1
                && shorter.size() >= FEWEST_SHORT
                && shorter.size() < below.size()
                && shorter.stream().allMatch(row -> row.filledWidth() == row.size);
        return omitted ? shorter.get(0).line : 0;
    }

    /** Returns whether the rows of numbers grow or shrink by one cell each. */
    private boolean isTriangle() {
        int[] sizes = IntStream.range(0, rows.size())
                .filter(at -> count(at, Numbers.Kind.NUMBER) > 0)
                .map(at -> rows.get(at).size)
                .toArray();
        return IntStream.of(1, -1)
                .anyMatch(step -> 2
                                * IntStream.range(1, sizes.length)
                                        .filter(at -> sizes[at] - sizes[at - 1] == step)
                                        .count()
                        >= Math.max(2, sizes.length - 1));
    }

    private int usualWidth() {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            if (isSheet()) {
                usual = Math.max(usual, row.filledWidth());
            } else if (triangular) {
                usual = delimiter != ' ' || count(at, Numbers.Kind.NUMBER) > count(at, Numbers.Kind.WORD)
                        ? Math.max(usual, row.size)
                        : usual;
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
    boolean[] numericColumns(int from) {
        int[] balance = new int[width];
        boolean[] numeric = new boolean[width];
        for (int at = from; at < rows.size(); at++) {
            if (fits(rows.get(at)) && count(at, Numbers.Kind.NUMBER) > 0) {
                vote(kinds.get(at), balance, numeric);
            }
        }
        return numeric;
    }

    private static void vote(Numbers.Kind[] row, int[] balance, boolean[] numeric) {
        for (int cell = 0; cell < Math.min(row.length, balance.length); cell++) {
            balance[cell] += row[cell] == Numbers.Kind.NUMBER ? 1 : row[cell] == Numbers.Kind.WORD ? -1 : 0;
            numeric[cell] = (numeric[cell] || row[cell] == Numbers.Kind.NUMBER) && balance[cell] >= 0;
        }
    }
}
