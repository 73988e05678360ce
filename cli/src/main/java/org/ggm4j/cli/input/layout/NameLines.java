package org.ggm4j.cli.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Row;
import org.jspecify.annotations.Nullable;

/** Works out which of the first lines are titles, which holds the names, and where the data starts. */
public final class NameLines {
    private static final String SETTLE = "; say --header if it holds the names, or --no-header if it is data";
    /** A first row of this many numbers is not in order by chance. */
    private static final int LONG_RUN = 8;

    /** A name for each column, "" where there is none; no list if the table has no header. */
    @Nullable
    public List<String> names;
    /** The first of the preview's rows that is data. */
    public int start;

    private final Preview preview;
    private final boolean[] numeric;
    private final Consumer<Warning> notices;

    public NameLines(Preview preview, @Nullable Boolean stated, Consumer<Warning> notices) {
        this.preview = preview;
        this.notices = notices;
        numeric = preview.numericColumns(0);
        while (start < preview.rows.size() && !isData(start)) {
            start++;
        }
        if (start == preview.rows.size()) {
            throw new InvalidInputException(
                    "no row of numbers was found, and at least 2 observations (rows) are needed. If there are some, give the --delimiter and --decimal");
        }
        int line = Boolean.FALSE.equals(stated) ? -1 : lineOfNames();
        if (line < 0 && (stated != null ? stated : firstRowIsNames())) {
            line = start++;
        }
        if (line >= 0) {
            names = namesIn(preview.rows.get(line));
        }
        reportSkipped(line);
    }

    private int count(int row, Numbers.Kind kind) {
        int count = 0;
        for (int cell = 0; cell < preview.width; cell++) {
            count += numeric[cell] && preview.kind(row, cell) == kind ? 1 : 0;
        }
        return count;
    }

    private boolean isData(int at) {
        Row row = preview.rows.get(at);
        if (row.looksCommented() && (numeric[0] || !preview.fits(row))) {
            return false;
        }
        int numbers = count(at, Numbers.Kind.NUMBER);
        int words = count(at, Numbers.Kind.WORD);
        if (!preview.fits(row)) {
            // A short or long row of numbers is ragged data, to be reported, and no title.
            return numbers > 0 && preview.count(at, Numbers.Kind.WORD) == 0 && !isNumberedColumns(at);
        }
        if (at > 0
                && words > 0
                && numbers > 0
                && isFullOfWords(at - 1)
                && !preview.rows.get(at - 1).looksCommented()) {
            return true;
        }
        // A padded title such as "Year,2024,,," leaves most columns empty, and has the names still to come.
        boolean sparse = 2 * (numbers + words) < preview.width && at + 1 < preview.rows.size() && namesFollow(at + 1);
        return !sparse && (numbers > words || (words == 0 && at > 0 && isFullOfWords(at - 1) && row.filledWidth() > 1));
    }

    /** R writes 0 1 2 above rows that each start with their name. */
    private boolean isNumberedColumns(int at) {
        return preview.rows.get(at).size == preview.width - 1 && !numeric[0] && at == 0;
    }

    private boolean namesFollow(int from) {
        return IntStream.range(from, Math.min(preview.rows.size(), from + 20))
                .anyMatch(at -> isFullOfWords(at) && count(at, Numbers.Kind.NUMBER) == 0);
    }

    private boolean isFullOfWords(int at) {
        int words = count(at, Numbers.Kind.WORD);
        return words > 0
                && words + 1 >= count(at, Numbers.Kind.MISSING) + count(at, Numbers.Kind.NUMBER)
                && namesIn(preview.rows.get(at)) != null;
    }

    /** Returns the line above the data that holds the names, or -1. Lines of units or comments may come between. */
    private int lineOfNames() {
        int commented = -1;
        for (int at = start - 1; at >= 0; at--) {
            Row row = preview.rows.get(at);
            if (namesIn(row) == null) {
                if (!row.looksCommented() && row.filledWidth() > 1 && at == start - 1 && preview.delimiter != ' ') {
                    throw new InvalidInputException("ragged rows: line " + row.line + " has "
                            + Phrases.counted(row.size, "field") + ", but the data below it has " + preview.width
                            + ". If that line is a title, leave it out with --skip " + row.line);
                }
            } else if (!row.looksCommented()) {
                return at > 0 && isUnits(at) && isFullOfWords(at - 1) ? at - 1 : at;
            } else if (at == start - 1) {
                commented = at;
            }
        }
        return commented;
    }

    /** Two full lines of words are names and then units. Words of a title can fill a narrow table's line by chance. */
    private boolean isUnits(int at) {
        Row above = preview.rows.get(at - 1);
        return above.line + 1 == preview.rows.get(at).line
                && !above.looksCommented()
                && preview.fits(above)
                && preview.delimiter != ' '
                && preview.width > 2
                && count(at - 1, Numbers.Kind.MISSING) == 0;
    }

    /** Returns a line as the names of the columns, or null if it has the wrong shape for that. */
    private @Nullable List<String> namesIn(Row row) {
        List<String> cells = new ArrayList<>();
        for (int cell = 0; cell < row.size; cell++) {
            cells.add(row.text(cell));
        }
        // NumPy writes "# " before a header. A mark that is the whole cell, or touches a word, may be a name.
        if (row.looksCommented()
                && preview.delimiter == ' '
                && cells.get(0).length() == 1
                && cells.size() != preview.width) {
            cells.remove(0);
        } else if (row.looksCommented()
                && !preview.isSheet()
                && cells.get(0).startsWith("#")
                && !cells.get(0).startsWith("# of")
                && cells.get(0).length() > 1) {
            cells.set(0, cells.get(0).substring(1).strip());
        }
        while (cells.size() > preview.width && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        if (cells.size() == preview.width - 1 && !preview.isSheet() && !row.looksCommented()) {
            boolean trailingDelimiter = preview.rows.stream()
                    .allMatch(other -> other.size != preview.width || other.length(preview.width - 1) == 0);
            if (trailingDelimiter || startsWithRowNames()) {
                cells.add(trailingDelimiter ? cells.size() : 0, "");
            }
        }
        while (preview.isSheet() && cells.size() < preview.width) {
            cells.add("");
        }
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        long wanted =
                IntStream.range(0, preview.width).filter(cell -> numeric[cell]).count();
        return cells.size() == preview.width
                        && (filled > 1
                                || (filled == 1 && wanted <= (cells.get(0).isEmpty() ? 2 : 1)))
                ? cells
                : null;
    }

    /** R's row names are words or whole numbers. Without this check a header that lacks a name would shift them all. */
    private boolean startsWithRowNames() {
        return !numeric[0]
                || preview.rows.stream()
                        .filter(row -> row.size == preview.width)
                        .allMatch(row -> preview.numbers.parse(row, 0) == Numbers.WORD
                                || preview.numbers.parse(row, 0) % 1 == 0);
    }

    /** Judges a first row that is mostly numbers: pandas numbers its columns, and years or wavelengths name them too. */
    private boolean firstRowIsNames() {
        Row row = preview.rows.get(start);
        if (!preview.fits(row) || start + 1 == preview.rows.size()) {
            return false;
        }
        int[] columns = IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell] && preview.kind(start, cell) == Numbers.Kind.NUMBER)
                .toArray();
        double[] values = values(start, columns);
        boolean whole = Arrays.stream(values).allMatch(value -> value % 1 == 0)
                && Arrays.stream(columns)
                        .allMatch(cell -> row.text(cell).chars().allMatch(Character::isDigit));
        boolean ordered = isOrdered(values)
                && IntStream.range(start + 1, preview.rows.size()).anyMatch(at -> !isOrdered(values(at, columns)));
        boolean counting = whole
                && values.length > 1
                && values[0] <= 1
                && IntStream.range(0, values.length).allMatch(at -> values[at] == values[0] + at);
        long fractional = Arrays.stream(columns)
                .filter(cell -> IntStream.range(start + 1, preview.rows.size())
                        .anyMatch(at -> Math.abs(preview.numbers.parse(preview.rows.get(at), cell) % 1) > 0))
                .count();
        boolean corner =
                row.length(0) == 0 && (!numeric[0] ? preview.kind(start + 1, 0) == Numbers.Kind.WORD : counting);
        boolean stray = count(start, Numbers.Kind.WORD) > 0;
        if (corner
                || (counting && (values.length >= LONG_RUN || 2 * fractional > values.length))
                || (whole && ordered && values.length > 2 && fractional == values.length)) {
            notices.accept(Warning.of(
                    "numeric-names",
                    "Line " + row.line + " was read as the names of the columns; --no-header reads it as data."));
            return true;
        }
        if (stray || (ordered && values.length >= LONG_RUN) || (counting && values[0] == 0 && values.length > 2)) {
            String why = stray
                    ? "has both numbers and the word "
                            + Phrases.quoted(row.text(IntStream.range(0, preview.width)
                                    .filter(cell -> numeric[cell] && preview.kind(start, cell) == Numbers.Kind.WORD)
                                    .findFirst()
                                    .orElseThrow()))
                    : "has numbers in order, as names would be";
            throw new InvalidInputException("line " + row.line + " " + why + SETTLE);
        }
        return false;
    }

    private double[] values(int at, int[] columns) {
        return Arrays.stream(columns)
                .mapToDouble(cell -> preview.numbers.parse(preview.rows.get(at), cell))
                .toArray();
    }

    private static boolean isOrdered(double[] values) {
        return IntStream.range(1, values.length).allMatch(at -> values[at] > values[at - 1])
                || IntStream.range(1, values.length).allMatch(at -> values[at] < values[at - 1]);
    }

    private void reportSkipped(int line) {
        List<Row> skipped = IntStream.range(0, start)
                .filter(at -> at != line && !preview.rows.get(at).looksCommented())
                .mapToObj(preview.rows::get)
                .toList();
        if (!skipped.isEmpty()) {
            Row first = skipped.get(0);
            String text = IntStream.range(0, first.size)
                    .mapToObj(first::text)
                    .filter(cell -> !cell.isEmpty())
                    .limit(8)
                    .collect(Collectors.joining(" "));
            notices.accept(Warning.of(
                    "skipped-lines",
                    "Skipped " + Phrases.counted(skipped.size(), "line") + " of text above the data, from line "
                            + first.line + ": " + Phrases.quoted(text) + "."));
        }
    }
}
