package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.runtime.Wording;

/** Recognises counts whose rows differ mainly in how much was counted, and rows that are shares of a whole. */
public final class Totals {
    private static final int FEWEST_COLUMNS = 4;

    /** The deviation of the log totals above which depth matters. */
    private static final double UNEQUAL = 0.25;

    private Totals() {}

    /** Returns what was found, if anything. */
    static Optional<Warning> describe(double[][] columns, double ordinalShare) {
        if (columns.length < FEWEST_COLUMNS || ordinalShare > 0.9) {
            return Optional.empty();
        }
        double[] totals = new double[columns[0].length];
        boolean whole = true;
        double ownSpread = 0;
        for (double[] column : columns) {
            ownSpread += add(column, totals);
            if (Double.isNaN(ownSpread)) {
                return Optional.empty();
            }
            whole = whole && Arrays.stream(column).noneMatch(value -> value > Math.floor(value));
        }
        DoubleSummaryStatistics range = Arrays.stream(totals).summaryStatistics();
        if (ordinalShare > 0.5 && range.getAverage() < 10 * columns.length) {
            return Optional.empty();
        }
        if (range.getMax() - range.getMin() < 0.002 * range.getMin()
                && Math.sqrt(ownSpread / totals.length) > 0.02 * range.getMin()) {
            return Optional.of(Wording.equalTotals(range.getAverage()));
        }
        double mean = Arrays.stream(totals).map(Math::log1p).average().orElse(0);
        double deviation = Math.sqrt(Arrays.stream(totals)
                .map(total -> Math.pow(Math.log1p(total) - mean, 2))
                .average()
                .orElse(0));
        double totalSpread = Arrays.stream(totals)
                .map(total -> Math.pow(total - range.getAverage(), 2))
                .sum();
        // Independent columns give their total just the sum of their variances.
        return whole && !isScale(columns) && deviation > UNEQUAL && totalSpread > 1.4 * ownSpread
                ? Optional.of(Wording.unequalTotals(range.getMin(), range.getMax()))
                : Optional.empty();
    }

    /** Adds a column to the totals, and returns its centred sum of squares, or NaN if it has a negative value. */
    private static double add(double[] column, double[] totals) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < column.length; i++) {
            double value = Double.isNaN(column[i]) ? 0 : column[i];
            if (value < 0) {
                return Double.NaN;
            }
            totals[i] += value;
            sum += value;
            squares += value * value;
        }
        return squares - sum * sum / column.length;
    }

    /** Sliders share a ceiling of at most 100, which counts do not. */
    private static boolean isScale(double[][] columns) {
        double[] tops = Arrays.stream(columns)
                .mapToDouble(column ->
                        Arrays.stream(column).filter(Double::isFinite).max().orElse(0))
                .sorted()
                .toArray();
        double top = tops[tops.length - 1];
        return top == 100 || (top < 100 && tops[tops.length / 2] >= 0.75 * top);
    }

    /** Names the columns of a table of counts that look like measurements: fractions among whole numbers, or deaf to the depth that the others follow. */
    public static Optional<Warning> strangers(Observations data, int[] table) {
        double[][] logs = Arrays.stream(table)
                .mapToObj(j -> ColumnMoments.standardised(
                        Arrays.stream(data.columns()[j]).map(Math::log1p).toArray(), new BitSet()))
                .toArray(double[][]::new);
        double[] depth = IntStream.range(0, data.rowCount())
                .mapToDouble(i -> Arrays.stream(logs)
                        .mapToDouble(z -> z[i])
                        .filter(Double::isFinite)
                        .sum())
                .toArray();
        double[] scores = ColumnMoments.standardised(depth, new BitSet());
        double[] loadings = Arrays.stream(logs)
                .mapToDouble(z -> IntStream.range(0, z.length)
                        .mapToDouble(i -> z[i] * scores[i])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        double usual = Arrays.stream(loadings).sorted().toArray()[table.length / 2];
        IntPredicate whole = at -> Arrays.stream(data.columns()[table[at]]).noneMatch(value -> value % 1 > 0);
        boolean counts = 2 * IntStream.range(0, table.length).filter(whole).count() > table.length;
        // A rare variable follows the depth only weakly, but a measurement is seldom zero.
        IntPredicate deaf = at -> usual > 0.4
                && loadings[at] < Math.min(usual / 3, usual - 4 / Math.sqrt(data.rowCount()))
                && Arrays.stream(data.columns()[table[at]]).noneMatch(value -> value == 0);
        List<String> strangers = IntStream.range(0, table.length)
                .filter(at -> counts && (!whole.test(at) || deaf.test(at)))
                .mapToObj(at -> data.names().get(table[at]))
                .toList();
        return strangers.isEmpty() ? Optional.empty() : Optional.of(Wording.notCounts(strangers));
    }
}
