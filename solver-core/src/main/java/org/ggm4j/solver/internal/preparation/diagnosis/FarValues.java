package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Decides whether a table's far values are its evidence, as they are after a knock-out or a drug. If data is Gaussian but for its
 * margins, no Pearson correlation exceeds that of the normal scores (Lancaster). So where the values correlate clearly more than their
 * scores, and still do without the rows that are far out in most columns, ranks would lose dependence.
 */
final class FarValues {
    /** By how much the values must exceed the scores, as a factor and in units of their noise: on all rows, and without the broad ones. */
    private static final double MARGIN = 0.2;

    private static final double NOISE = 4;
    /** Where the broad rows raise the noise more than this, the far values are theirs. */
    private static final double NOISIER = 3;

    private static final double BROAD_SHARE = 0.05;

    private FarValues() {}

    /**
     * How much some columns correlate.
     *
     * @param strength a variable's mean sum of squared correlations, less what chance gives it
     * @param noise how many times the variance of a product of two columns exceeds that of independent ones
     */
    private record Dependence(double strength, double noise) {
        static Dependence of(double[][] columns, Work work) {
            Standardised standardised = Standardised.of(columns, work);
            double[][] unit = standardised.columns();
            int n = unit[0].length;
            int p = unit.length;
            double[] rows = new double[n];
            double[] pairs = new double[n];
            for (double[] column : unit) {
                for (int i = 0; i < n; i++) {
                    double square = column[i] * column[i];
                    pairs[i] += square * rows[i];
                    rows[i] += square;
                }
            }
            double own = Indices.where(p, j -> standardised.deviations()[j] > 0).length;
            double chance = 0;
            for (double sum : pairs) {
                chance += 2 * sum;
            }
            return new Dependence(
                    (Kernels.squaredProducts(unit) - own - chance) * n / (n - 1) / p,
                    Math.max(1, n * chance / p / (p - 1)));
        }
    }

    /** Takes some columns, and their normal scores. */
    static boolean carryDependence(double[][] values, double[][] scores, Work work) {
        int n = values[0].length;
        Dependence all = Dependence.of(values, work);
        if (!exceeds(all, Dependence.of(scores, work), n, 1)) {
            return false;
        }
        int[] usual = withoutBroadRows(scores, work);
        Dependence rest = Dependence.of(pick(values, usual), work);
        return exceeds(rest, Dependence.of(pick(scores, usual), work), usual.length, 0.5)
                && all.noise() <= NOISIER * rest.noise();
    }

    private static boolean exceeds(Dependence values, Dependence scores, int rows, double rigour) {

        return values.strength() > (1 + rigour * MARGIN) * scores.strength() + rigour * NOISE * values.noise() / rows;
    }

    /** A row is broad if its median score is far above the usual row's. A few more than one in twenty may be. */
    private static int[] withoutBroadRows(double[][] scores, Work work) {
        double[] breadths = new double[scores[0].length];
        work.forEachOf(
                breadths.length,
                64,
                (i, worker) -> breadths[i] = median(Arrays.stream(scores)
                        .mapToDouble(column -> Math.abs(column[i]))
                        .filter(Double::isFinite)
                        .toArray()));
        double expected = BROAD_SHARE * breadths.length;
        int most = (int) Math.min(breadths.length / 2.0, expected + 3 * Math.sqrt(expected));
        double limit = Math.max(
                Math.max(2, 1 + 3 / Math.sqrt(scores.length)) * median(breadths.clone()),
                Ordering.largest(breadths.clone(), breadths.length, most + 1));
        return IntStream.range(0, breadths.length)
                .filter(i -> breadths[i] <= limit + 1e-9)
                .toArray();
    }

    private static double median(double[] values) {
        return values.length == 0 ? 0 : Ordering.largest(values, values.length, (values.length + 1) / 2);
    }

    private static double[][] pick(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> RowFacts.pick(column, rows)).toArray(double[][]::new);
    }
}
