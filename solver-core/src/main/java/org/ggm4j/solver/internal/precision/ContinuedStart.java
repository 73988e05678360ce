package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/**
 * Starts a large sparse component from its old W, after a short step of λ. That is definite, one sweep makes it feasible,
 * and unlike a {@link ShrunkStart} it leaves the entries between unjoined variables where they were.
 */
final class ContinuedStart {
    private static final double BEARABLE_SHARE = 0.1;
    private static final double SPARSE_SHARE = 0.05;
    private static final int SAMPLED_COLUMNS = 16;

    private ContinuedStart() {}

    static boolean suits(Inheritance from) {
        return from.component.size > PredictedStart.LARGEST
                && !from.last.scaling.shrinks
                && isBearable(from.component, 1 / from.keep - 1)
                && isSparse(from.component);
    }

    static Start of(Inheritance from, Work work) {
        LastFit.Solved old = from.last.owners[from.members[0]];
        int size = from.component.size;
        if (old == null
                || old.members().length != size
                || old.w().isSingle() != Start.suitsSingle(size, from.headroom)) {
            return Start.of(from.component, from.headroom, from.distance, from::takeColumn, work);
        }
        // The component is unchanged, so its W needs no copy.
        Arrays.stream(from.members).forEach(variable -> from.last.owners[variable] = null);
        return new Start(old.w(), from.headroom, from.distance, true);
    }

    /**
     * Returns whether the residual variances can bear the fall of the penalties, by {@code growth} times their new values. To
     * first order a variance loses twice Σ |b| Δλ.
     */
    private static boolean isBearable(Component component, double growth) {
        for (int j = 0; j < component.size; j++) {
            Support b = component.b[j];
            double loss = 0;
            for (int k = 0; k < b.size; k++) {
                loss += 2 * growth * Math.abs(b.values[k]) * component.penalty.at(b.indices[k], j);
            }
            if (!(loss < BEARABLE_SHARE * component.variances[j])) {
                return false;
            }
        }
        return true;
    }

    /** Where many pairs exceed their penalty, so many would enter a lasso at once that a feasible start is much faster. */
    private static boolean isSparse(Component component) {
        int sampled = 0;
        int exceeding = 0;
        for (int j = 0; j < component.size; j += component.size / SAMPLED_COLUMNS) {
            sampled += component.size;
            for (int i = 0; i < component.size; i++) {
                exceeding += Math.abs(component.s[j][i]) > component.penalty.at(i, j) ? 1 : 0;
            }
        }
        return exceeding < SPARSE_SHARE * sampled;
    }
}
