package org.ggm4j.solver.internal.estimation;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * What preparing the rows has done to them, which their estimate of S has to allow for.
 *
 * @param lostRows the degrees of freedom that covariates took
 * @param autocorrelations of each variable from lag 1 on, weighted; null if the rows are independent
 * @param sharedVariance what centring each row took from every variance and covariance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Design(int lostRows, double @Nullable [][] autocorrelations, double sharedVariance)
        implements Serializable {
    public static final Design PLAIN = new Design(0, null, 0);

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
}
