package org.ggm4j.cli.input.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Row;
import org.jspecify.annotations.Nullable;

/** Judges a first row that is mostly numbers: pandas numbers its columns, and years, wavelengths and ids name them too. */
final class NumericNames {
    private static final String SETTLE = "; say --header if it holds the names, or --no-header if it is data";

    /** A first row of this many numbers is not in order by chance. */
    private static final int LONG_RUN = 8;

    /** What people write above the names of the rows. */
    private static final Pattern CORNER = Pattern.compile(
            "(?i)(.*[^a-z])?(id|name|index|date|time|year|sample|subject|gene|symbol|probe|otu|taxon|species|feature|ticker|country|variable|measure|item)s?([^a-z].*)?");

    private final Preview preview;
    private final int at;
    private final Row row;
    private final boolean[] numeric;
    private final int[] cells;
    private final double[] values;
    private final boolean whole;
    private final boolean ordered;
    private final boolean counting;

    private NumericNames(Preview preview, int at, boolean[] numeric) {
        this.preview = preview;
        this.at = at;
        this.numeric = numeric;
        row = preview.rows.get(at);
        cells = IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell] && preview.kind(at, cell) == Numbers.Kind.NUMBER)
                .toArray();
        values = valuesOf(row);
        whole = Arrays.stream(cells).allMatch(cell -> row.text(cell).chars().allMatch(Character::isDigit));
        ordered =
                isOrdered(values) && preview.rows.stream().skip(at + 1).anyMatch(other -> !isOrdered(valuesOf(other)));
        counting = values.length > 1
                && (values[0] == 0 || values[0] == 1)
                && IntStream.range(0, values.length).allMatch(k -> values[k] == values[0] + k);
    }

    /** Returns why the row is names, if it is. With {@code stacked}, it has a line of names above it. */
    static Optional<String> judge(Preview preview, int at, boolean[] numeric, boolean stacked, List<Warning> notes) {
        if (!preview.fits(preview.rows.get(at)) || at + 1 == preview.rows.size()) {
            return Optional.empty();
        }
        NumericNames first = new NumericNames(preview, at, numeric);
        Optional<String> reason = Optional.ofNullable(first.reason(stacked));
        if (reason.isPresent()) {
            notes.add(Notices.numbersAsNames(first.row.line, reason.get()));
        } else if (!stacked) {
            first.doubt(notes);
        }
        return reason;
    }

    private @Nullable String reason(boolean stacked) {
        boolean distinct = values.length > 1 && Arrays.stream(values).distinct().count() == values.length;
        if (cells.length > 0
                && row.quotedCells() >= cells.length
                && preview.rows.stream()
                        .skip(at + 1)
                        .allMatch(other -> other.quotedCells() <= row.quotedCells() - cells.length)) {
            return "its numbers alone are in quotes";
        }
        if (row.length(0) == 0
                && (numeric[0]
                        ? counting
                                || ((distinct || stacked)
                                        && (whole || ordered)
                                        && isOrdered(preview.numbersIn(0, at + 1))
                                        && preview.rows.size() > at + 4)
                        : preview.kind(at + 1, 0) == Numbers.Kind.WORD)) {
            return "its corner is blank";
        }
        if (distinct && hasCornerWord()) {
            return "its corner is a heading";
        }
        long fractional = Arrays.stream(cells)
                .filter(cell -> Arrays.stream(preview.numbersIn(cell, at + 1)).anyMatch(value -> value % 1 != 0))
                .count();
        if (whole && counting && (values.length >= LONG_RUN || 2 * fractional > values.length)) {
            return "it counts the columns";
        }
        return whole && values.length > 2 && fractional == values.length && (ordered || (distinct && isApart()))
                ? "its numbers alone are whole"
                : null;
    }

    static boolean isHeading(String text) {
        return CORNER.matcher(text).matches();
    }

    /** A word over a column of numbers is a heading. Over words it is one if it reads like one, or is unlike them all. */
    private boolean hasCornerWord() {
        if (preview.kind(at, 0) != Numbers.Kind.WORD) {
            return false;
        }
        Set<String> below = preview.rows.stream()
                .skip(at + 1)
                .filter(preview::fits)
                .map(other -> Labels.shape(other.text(0)))
                .collect(Collectors.toSet());
        boolean unlike = !below.contains(Labels.shape(row.text(0)));
        boolean heading = isHeading(row.text(0))
                && (unlike || !isHeading(preview.rows.get(at + 1).text(0)));
        return heading
                || (unlike && row.looksCommented())
                || ((whole || ordered)
                        && (numeric[0] || (unlike && below.size() == 1 && preview.rows.size() > at + 4)));
    }

    /** Returns whether the numbers lie well outside the rest of their columns. */
    private boolean isApart() {
        return values.length > 2
                && preview.rows.size() > at + 5
                && 10
                                * IntStream.range(0, cells.length)
                                        .filter(k -> {
                                            DoubleSummaryStatistics rest = Arrays.stream(
                                                            preview.numbersIn(cells[k], at + 1))
                                                    .summaryStatistics();
                                            return Math.max(values[k] - rest.getMax(), rest.getMin() - values[k])
                                                    > rest.getMax() - rest.getMin();
                                        })
                                        .count()
                        >= 7L * values.length;
    }

    /** Stops where the row could as well be either, and warns where it is only odd. */
    private void doubt(List<Warning> notes) {
        OptionalInt stray = IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell] && preview.kind(at, cell) == Numbers.Kind.WORD)
                .findFirst();
        if (stray.isPresent()) {
            throw new InvalidInputException("line " + row.line + " has both numbers and the word "
                    + Phrases.quoted(row.text(stray.getAsInt())) + SETTLE);
        }
        if ((ordered && values.length >= LONG_RUN) || (whole && counting && values[0] == 0 && values.length > 2)) {
            throw new InvalidInputException("line " + row.line + " has numbers in order, as names would be" + SETTLE);
        }
        if (isApart()
                || (!numeric[0]
                        && whole
                        && preview.orientation != Orientation.MATRIX
                        && values.length > 2
                        && Arrays.stream(values).distinct().count() == values.length)) {
            notes.add(Notices.namesAsNumbers(row.line));
        }
    }

    private double[] valuesOf(Row other) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> preview.value(other, cell))
                .toArray();
    }

    private static boolean isOrdered(double[] values) {
        return IntStream.range(1, values.length).allMatch(at -> values[at] > values[at - 1])
                || IntStream.range(1, values.length).allMatch(at -> values[at] < values[at - 1]);
    }
}
