package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Labels;
import org.ggm4j.cli.input.layout.NameLines;
import org.ggm4j.cli.input.layout.Preview;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Records;
import org.ggm4j.cli.input.records.Row;

/** A table whose layout is known, ready to yield the numbers of its chosen columns row by row. */
final class Table {
    /** Receives rows. */
    @FunctionalInterface
    interface Sink {
        /** Takes over the values, in which NaN is missing. The record itself is valid during the call only. */
        void accept(double[] values, Row row);
    }

    private static final Pattern INDEX_NAME = Pattern.compile(
            "(?i:unnamed: ?0.*|\\.\\.\\.1|_*index_*|idx|rows?[._ ]?(names?|num(ber)?|id)?|obs|#|no\\.|nr\\.?|(.*[._ -])?id)|.*[a-z]I[dD]");
    private static final Pattern DATE_NAME = Pattern.compile("(?i:(.*[._ -])?(date|datetime|timestamp))");
    private static final Pattern TIME_NAME =
            Pattern.compile("(?i:day|time|when|datum|month|period|.*[._ -](at|on|day|time))");
    private static final Pattern SUMMARY = Pattern.compile("(?i:(grand )?totals?|sum|mean|average):?");
    /** A shorter run of 1, 2, 3 may well be data. */
    private static final int SHORTEST_INDEX = 8;

    /** The names of the columns that are read. */
    final List<String> names;
    /** Every column's name. */
    final List<String> allNames;

    final boolean named;
    /** The column that names the rows, or -1. */
    final int labelColumn;

    private final Records records;
    private final Preview preview;
    private final int start;
    private final int[] columns;
    /** Whether a column has had a number. One that was empty so far may still turn out to be text. */
    private final boolean[] established;

    private final boolean[] lateText;
    private final boolean firstIsText;
    private final Consumer<Warning> notices;

    /** With {@code matrix}, no column of numbers is taken for an index on the strength of its name or values. */
    Table(Records records, Format format, ColumnChoice choice, boolean matrix, Consumer<Warning> notices)
            throws IOException {
        this.records = records;
        this.notices = notices;
        preview = new Preview(records, format);
        NameLines header =
                new NameLines(preview, format.header() != null ? format.header() : records.hasHeader(), notices);
        start = header.start;
        named = header.names != null;
        List<String> given = header.names != null ? header.names : Collections.nCopies(preview.width, "");
        allNames = Labels.distinct(given, notices);
        boolean[] numeric = preview.numericColumns(start);
        BitSet kept = choice.kept(allNames);
        BitSet picked = choice.picked(allNames);
        List<String> text = new ArrayList<>();
        List<String> indices = new ArrayList<>();
        int first = IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell] || hasWords(cell))
                .findFirst()
                .orElse(0);
        int label = -1;
        for (int cell = 0; cell < preview.width; cell++) {
            boolean words = numeric[cell] ? !matrix && isDate(cell, given.get(cell)) : hasWords(cell);
            boolean unnamed = named && cell == first && given.get(cell).isEmpty();
            boolean index = unnamed || (numeric[cell] && !matrix && isIndex(cell, given.get(cell), cell == first));
            label = label < 0 && (words || index) ? cell : label;
            if (kept.get(cell) && !picked.get(cell) && (words || index)) {
                kept.clear(cell);
                (index ? indices : text).add(unnamed ? "column " + (cell + 1) : allNames.get(cell));
            }
        }
        labelColumn = label;
        firstIsText = !numeric[0] && hasWords(0);
        columns = kept.stream().toArray();
        names = kept.stream().mapToObj(allNames::get).toList();
        established = new boolean[columns.length];
        lateText = new boolean[columns.length];
        for (int at = 0; at < columns.length; at++) {
            established[at] = numeric[columns[at]] || picked.get(columns[at]);
        }
        if (!text.isEmpty() && !matrix) {
            notices.accept(Warning.of("left-out-columns", "Left out as text or dates: " + Phrases.listed(text) + ".")
                    .withVariables(text));
        }
        if (!indices.isEmpty() && !matrix) {
            notices.accept(Warning.of(
                            "left-out-columns", "Left out as row names or an index: " + Phrases.listed(indices) + ".")
                    .withVariables(indices));
        }
        if (columns.length == 0) {
            throw new InvalidInputException("no column of numbers is left");
        }
    }

    private boolean hasWords(int cell) {
        for (int at = start; at < preview.rows.size(); at++) {
            if (preview.kind(at, cell) == Numbers.Kind.WORD && preview.fits(preview.rows.get(at))) {
                return true;
            }
        }
        return false;
    }

    /** A date can arrive as a number: only its name tells, or a vaguer name with a spreadsheet's count of days. */
    private boolean isDate(int cell, String name) {
        return DATE_NAME.matcher(name).matches()
                || (TIME_NAME.matcher(name).matches()
                        && Arrays.stream(numbersIn(cell)).allMatch(days -> days > 25_000 && days < 60_000));
    }

    private double[] numbersIn(int cell) {
        return preview.rows.stream()
                .skip(start)
                .filter(row -> preview.fits(row) && !row.looksCommented())
                .mapToDouble(row -> preview.numbers.parse(row, cell))
                .filter(value -> value != Numbers.WORD && !Double.isNaN(value))
                .toArray();
    }

    /** An index is whole numbers under a name such as "id", or a first column that counts the rows. */
    private boolean isIndex(int cell, String name, boolean first) {
        boolean suggestive = INDEX_NAME.matcher(name).matches();
        if (!suggestive && !first) {
            return false;
        }
        double[] values = numbersIn(cell);

        boolean counts = IntStream.range(1, values.length).allMatch(at -> values[at] == values[at - 1] + 1);
        // R reads its own row names back as X, with gaps where rows were dropped.
        boolean ascends =
                name.equals("X") && IntStream.range(1, values.length).allMatch(at -> values[at] > values[at - 1]);
        return Arrays.stream(values).allMatch(value -> value % 1 == 0)
                && (suggestive || ((counts || ascends) && values.length >= SHORTEST_INDEX));
    }

    /** Returns whether a column that was empty at first turned out to be text. */
    boolean isLateText(int column) {
        return lateText[column];
    }

    /** Reads every row of data, and can be called once. */
    void read(boolean allowInfinite, Sink sink) throws IOException {
        List<Row> summaries = new ArrayList<>();
        long comments = 0;
        long count = 0;
        for (int at = start; ; at = Math.min(at + 1, preview.rows.size())) {
            Row row = at < preview.rows.size() ? preview.rows.get(at) : records.next(0);
            if (row == null) {
                break;
            }
            if (++count > Limits.ROWS) {
                throw new InvalidInputException("the table is over the limit of " + Limits.ROWS + " rows");
            }
            if (row.looksCommented() && !(firstIsText && preview.fits(row) && row.filledWidth() > 1)) {
                comments++;
            } else if (!allowInfinite && summaries.size() < 3 && isSummary(row)) {
                summaries.add(row.copy());
            } else {
                // Only the very last rows can be totals.
                for (Row held : summaries) {
                    sink.accept(values(held, false), held);
                }
                summaries.clear();
                sink.accept(values(row, allowInfinite), row);
            }
        }
        if (comments > 0) {
            notices.accept(Warning.of(
                    "skipped-lines", "Skipped " + Phrases.counted(comments, "comment line") + " among the data."));
        }
        summaries.forEach(row -> notices.accept(Warning.of(
                "skipped-lines",
                "Left out line " + row.line + ", " + Phrases.quoted(row.text(0)) + ", as a summary of the others.")));
    }

    private static boolean isSummary(Row row) {
        return row.length(0) > 2
                && row.initial(0) > '9'
                && SUMMARY.matcher(row.text(0)).matches();
    }

    private double[] values(Row row, boolean allowInfinite) {
        if (!preview.fits(row)) {
            throw new InvalidInputException(
                    "ragged rows: line " + row.line + " has " + Phrases.counted(row.size, "field")
                            + ", but the table has " + preview.width + ". If it is a note, start it with #");
        }
        double[] values = new double[columns.length];
        for (int at = 0; at < columns.length; at++) {
            double value = lateText[at] ? Double.NaN : preview.numbers.parse(row, columns[at]);
            if (value == Numbers.WORD && !established[at]) {
                lateText[at] = true;
                value = Double.NaN;
            } else if (value == Numbers.WORD || (Double.isInfinite(value) && !allowInfinite)) {
                throw notANumber(row, columns[at], value);
            }
            established[at] |= !Double.isNaN(value);
            values[at] = value;
        }
        return values;
    }

    private InvalidInputException notANumber(Row row, int cell, double value) {
        String problem = " is not a number. Correct it, declare it missing with --na, or --exclude the column";
        if (Double.isInfinite(value)) {
            problem = " is infinite, and values must be finite. Correct it, or declare it missing with --na";
        } else if (preview.numbers.kind(row, cell) == Numbers.Kind.NUMBER) {
            problem = " does not have the decimal mark of the other numbers. Correct it, or give the --decimal";
        }
        return new InvalidInputException("line " + row.line + ", column " + (cell + 1) + " ("
                + Phrases.quoted(allNames.get(cell)) + "): " + Phrases.quoted(row.text(cell)) + problem);
    }
}
