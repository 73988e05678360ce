package org.ggm4j.cli.input.values;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Holds the last rows of a table back until it is known whether they are data or a summary of it. */
final class LastRows {
    /**
     * One row of numbers.
     *
     * @param heading the word that it starts with, if any
     * @param fault why it cannot be data, if it cannot
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(
            double[] values,
            long line,
            String label,
            String heading,
            @Nullable InvalidInputException fault) {}

    private static final int HELD = 12;
    private static final Pattern CERTAIN = Pattern.compile(
            "(?i)((grand|sub|column)[ -]?)?(totals?|sum|mean|average|avg|median|st(an)?d(ard)?\\.? ?(dev(iation)?|err(or)?)|variance|m(in|ax)imum)\\W*");

    /** These are also the names of states, genes and people. */
    private static final Pattern POSSIBLE = Pattern.compile(
            "(?i)(m|mode|sd|s\\.d\\.|std|sem?|var|cv|min|max|range|iqr|q[13]|n|count|valid|missing|skew(ness)?|kurtosis|all|overall|summe|gesamt|mittelwert|moyenne|\\d\\d%)\\W*");

    private final Deque<Entry> held = new ArrayDeque<>();
    private final Ranges ranges;
    private final Consumer<Entry> sink;

    /** The sink takes the rows that are data, and adds them to the ranges. */
    LastRows(Ranges ranges, Consumer<Entry> sink) {
        this.ranges = ranges;
        this.sink = sink;
    }

    static boolean isTotal(String heading) {
        return !heading.isEmpty()
                && "tsmagcvTSMAGCV".indexOf(heading.charAt(0)) >= 0
                && heading.length() < 20
                && CERTAIN.matcher(heading).matches();
    }

    static boolean mayHeadSummary(String heading) {
        return isTotal(heading) || POSSIBLE.matcher(heading).matches();
    }

    void add(Entry entry) {
        held.add(entry);
        if (held.size() > HELD) {
            sink.accept(held.remove());
        }
    }

    /** Passes on all rows, since more data follows elsewhere. */
    void release() {
        while (!held.isEmpty()) {
            sink.accept(held.remove());
        }
    }

    /** Returns the last row so far. */
    Optional<Entry> newest() {
        return Optional.ofNullable(held.peekLast());
    }

    /** Passes on the rest of the data, and returns the rows that summarise it. */
    List<Entry> finish() {
        while (!held.isEmpty() && !areSummaries()) {
            sink.accept(held.remove());
        }
        return List.copyOf(held);
    }

    /** The first must say so or add up, unless a later one does and the first has a heading. */
    private boolean areSummaries() {
        return ranges.rows() >= 2
                && held.stream().allMatch(entry -> mayHeadSummary(entry.heading()) || addsUp(entry))
                && (addsUp(held.element())
                        || isTotal(held.element().heading())
                        || (held.stream().anyMatch(entry -> isTotal(entry.heading()))
                                && held.element().heading().length() > 4));
    }

    /** Returns whether a row repeats one statistic of the rows before it. Without a heading it has to be a sum or a mean. */
    private boolean addsUp(Entry entry) {
        boolean headed = mayHeadSummary(entry.heading());
        List<IntToDoubleFunction> statistics = List.of(
                ranges::mean,
                j -> ranges.mean(j) * (double) ranges.count(j),
                ranges::deviation,
                j -> Math.pow(ranges.deviation(j), 2),
                ranges::low,
                ranges::high,
                j -> (double) ranges.count(j));
        int[] filled = IntStream.range(0, entry.values().length)
                .filter(j -> !Double.isNaN(entry.values()[j]) && ranges.deviation(j) > 0)
                .toArray();
        return filled.length >= (headed ? 1 : 3)
                && ranges.rows() >= (headed ? 2 : 8)
                && statistics.stream()
                        .limit(headed ? statistics.size() : 2)
                        .anyMatch(statistic -> Arrays.stream(filled)
                                .allMatch(j -> Math.abs(entry.values()[j] - statistic.applyAsDouble(j))
                                        <= (headed ? 0.05 : 0.005) * ranges.deviation(j)));
    }
}
