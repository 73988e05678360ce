package org.ggm4j.solver.internal.preparation.correlation;

import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.runtime.Work;

/** The skewness of the columns in which one value fills most rows, such as a rare symptom. */
final class Skews {
    private Skews() {}

    /** Returns 0 for every other column. */
    static double[] of(double[][] columns, Design design, Work work) {
        double[] skews = new double[columns.length];
        work.forEachOf(columns.length, Math.max(1, 50_000 / columns[0].length), (j, worker) -> {
            boolean lopsided = (design.ties() != null || mayHaveMajority(columns[j]))
                    && design.ties(j, columns[j]) == Ties.MAJORITY;
            skews[j] = lopsided ? skewness(columns[j], work) : 0;
        });
        return skews;
    }

    private static double skewness(double[] column, Work work) {
        double cubes = 0;
        for (double value : Standardised.of(new double[][] {column}, work).columns()[0]) {
            cubes += value * value * value;
        }
        // The rows that are missing could hold no coincidence, which makes the others rarer.
        return Math.sqrt(column.length) * cubes;
    }

    /** A value that fills most rows comes twice in a row, or else is both the first and the last. That clears a continuous column at once. */
    private static boolean mayHaveMajority(double[] column) {
        for (int i = 0, last = column.length - 1; i < column.length; last = i++) {
            if (!(Math.abs(column[i] - column[last]) > 0)) {
                return true;
            }
        }
        return false;
    }
}
