package org.ggm4j.solver.internal.estimation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * What preparing the rows has done to them, which their estimate of S has to allow for.
 *
 * @param lostRows the degrees of freedom that covariates took
 * @param autocorrelations of each variable from lag 1 on, weighted; null if the rows are independent
 * @param sharedVariance what centring each row took from every variance and covariance
 * @param scored the estimate whose scores the columns already are, so that only their products remain to be taken
 */
@SuppressWarnings("ArrayRecordComponent")
public record Design(
        int lostRows,
        double @Nullable [][] autocorrelations,
        double sharedVariance,
        @Nullable Correlation scored) implements Serializable {
    public static final Design PLAIN = new Design(0, null, 0, null);

    private static final int SAMPLED_PAIRS = 2000;

    /** Returns Bartlett's share of the rows that a pair is worth, 1/(1 + 2 Σ ρ_i(k) ρ_j(k)). */
    double share(int i, int j) {
        return autocorrelations == null
                ? 1
                : 1
                        / Math.max(
                                1,
                                1
                                        + 2
                                                * Kernels.best()
                                                        .dot(
                                                                autocorrelations[i],
                                                                autocorrelations[j],
                                                                autocorrelations[i].length));
    }

    /** Returns the usual {@link #share}. */
    public double meanShare() {
        int size = autocorrelations == null ? 0 : autocorrelations.length;
        SplittableRandom random = new SplittableRandom(size);
        return size < 2
                ? 1
                : random.ints(SAMPLED_PAIRS, 0, size)
                        .mapToDouble(i -> share(i, (i + 1 + random.nextInt(size - 1)) % size))
                        .average()
                        .orElse(1);
    }

    public Design losing(int rows) {
        return new Design(lostRows + rows, autocorrelations, sharedVariance, scored);
    }

    public Design withAutocorrelations(double[][] left) {
        return new Design(lostRows, left, sharedVariance, scored);
    }

    public Design withSharedVariance(double taken) {
        return new Design(lostRows, autocorrelations, taken, scored);
    }

    public Design scoredBy(Correlation estimate) {
        return new Design(lostRows, autocorrelations, sharedVariance, estimate);
    }

    /** Returns the name of the estimate that these rows lead to. */
    public Correlation estimate(Observations rows) {
        return scored != null ? scored : rows.correlation();
    }

    /** Returns what holds for any mixture of two groups' rows. Each variable depends on its past as much as it does in either. */
    public Design mixedWith(Design other) {
        double[][] own = autocorrelations;
        double[][] theirs = other.autocorrelations;
        double[][] slower = own == null || theirs == null
                ? null
                : IntStream.range(0, own.length)
                        .mapToObj(j -> Arrays.copyOf(
                                squares(own[j]) >= squares(theirs[j]) ? own[j] : theirs[j],
                                Math.max(own[j].length, theirs[j].length)))
                        .toArray(double[][]::new);
        return new Design(
                Math.max(lostRows, other.lostRows), slower, (sharedVariance + other.sharedVariance) / 2, scored);
    }

    private static double squares(double[] values) {
        return Kernels.best().dot(values, values, values.length);
    }
}
