package org.ggm4j.solver.internal.inference;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.method.Noise;

/** The estimate and the p-value of any pair, from lassos and the correlations of their residuals.
 *
 * @param spread how many times wider than in theory the scores of pairs without an edge are
 */
@SuppressWarnings("ArrayRecordComponent")
record Debiasing(SparseMatrix b, double[] deviations, Correlations residuals, Noise noise, double spread) {
    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The estimate can overshoot, and ±1 would pass for a sign of collinear variables. */
    private static final double LARGEST = 0.999;
    /** With fewer variables, the typical pair may well be an edge. */
    private static final int FEWEST_CALIBRATED = 50;

    private static final int SAMPLED_PAIRS = 20_000;

    /** Takes the spread from the median pair, which in a sparse graph is no edge (Efron's empirical null). A margin allows for chance and for the edges. */
    Debiasing calibrated(List<String> names) {
        int size = b.size();
        if (size < FEWEST_CALIBRATED) {
            return this;
        }
        double[] scores = (pairCount(size) <= SAMPLED_PAIRS ? allScores() : sampledScores(names))
                .sorted()
                .toArray();
        double found = scores[scores.length / 2] / NORMAL.inverseSurvivalProbability(0.25);
        return new Debiasing(b, deviations, residuals, noise, Math.max(1, found - 0.05 - 8.0 / size));
    }

    static double pairCount(int size) {
        return size * (size - 1.0) / 2;
    }

    private DoubleStream allScores() {
        return IntStream.range(0, b.size())
                .boxed()
                .flatMapToDouble(j -> IntStream.range(0, j).mapToDouble(i -> score(i, j)));
    }

    /** Drawn by their names, the pairs do not depend on the order of the columns. */
    private DoubleStream sampledScores(List<String> names) {
        int size = names.size();
        int[] order = Ordering.byName(Indices.upTo(size), names);
        SplittableRandom random = new SplittableRandom(size);
        return random.ints(SAMPLED_PAIRS, 0, size)
                .mapToDouble(at -> score(order[at], order[(at + 1 + random.nextInt(size - 1)) % size]));
    }

    private double score(int i, int j) {
        return Math.abs(partial(i, j)) / error(i, j);
    }

    double partial(int i, int j) {
        // The order of the two must not change the rounding.
        double restored = b.get(i, j) * deviations[i] / deviations[j] + b.get(j, i) * deviations[j] / deviations[i];
        return Math.max(-LARGEST, Math.min(LARGEST, residuals.get(i, j) + restored));
    }

    /** Returns the estimate's standard error where there is no edge. Errors in S beyond those of complete rows grow as the residuals shrink. */
    double error(int i, int j) {
        double excess = noise.excess(i, j, 0);
        return spread * Math.sqrt(noise.variance(i, j) - excess + excess / (deviations[i] * deviations[j]));
    }

    double pValue(int i, int j) {
        return noise.isObserved(i, j)
                ? 2 * NORMAL.survivalProbability(noise.normalised(i, j, partial(i, j) / error(i, j)))
                : Double.NaN;
    }
}
