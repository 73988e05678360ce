package org.ggm4j.solver.internal.diagnosis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.notes.Wording;

/** Recognises counts whose rows differ mainly in how much was counted, and rows that are shares of a whole. */
final class Totals {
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
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < column.length; i++) {
                double value = Double.isNaN(column[i]) ? 0 : column[i];
                if (value < 0) {
                    return Optional.empty();
                }
                whole &= value == Math.rint(value);
                totals[i] += value;
                sum += value;
                squares += value * value;
            }
            ownSpread += squares - sum * sum / column.length;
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
        return whole && deviation > UNEQUAL && totalSpread > 1.4 * ownSpread
                ? Optional.of(Wording.unequalTotals(range.getMin(), range.getMax()))
                : Optional.empty();
    }
}
