package org.ggm4j.solver.internal.precision;

import java.util.Optional;
import org.ggm4j.solver.internal.dense.Eigenvalues;
import org.ggm4j.solver.internal.dense.Elimination;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/** Starts from a solution for other rows: its W, moved to the nearest that is feasible for this S, if that is still definite. */
final class MovedStart {
    /** A start must keep this share of the headroom that a cold one has. */
    private static final double HEADROOM = 0.1;

    private MovedStart() {}

    /** Takes the earlier T among the component's variables, on the solver's scale, and overwrites it. */
    static Optional<Start> of(Component component, double[][] earlier, Work work) {
        Support[] b = Support.empty(component.size);
        double[] variances = new double[component.size];
        for (int j = 0; j < b.length; j++) {
            variances[j] = 1 / earlier[j][j];
            for (int i = 0; i < b.length; i++) {
                if (i != j && earlier[j][i] != 0) {
                    b[j].add(i, -earlier[j][i] * variances[j]);
                }
            }
        }
        if (!component.penalty.isUniform() || Elimination.invert(earlier, work).isEmpty()) {
            return Optional.empty();
        }
        double lambda = component.penalty.lambda();
        double distance = 1e-5;
        for (int j = 0; j < b.length; j++) {
            double[] w = earlier[j];
            double[] s = component.s[j];
            for (int k = 0; k < b[j].size; k++) {
                int i = b[j].indices[k];
                double moved = s[i] - Math.copySign(lambda, b[j].values[k]);
                distance = Math.max(distance, Math.abs(moved - w[i]));
                w[i] = moved;
            }
            for (int i = 0; i < w.length; i++) {
                w[i] = w[i] > s[i] + lambda ? s[i] + lambda : w[i] < s[i] - lambda ? s[i] - lambda : w[i];
            }
            w[j] = 1;
        }
        double headroom = HEADROOM * Math.min(1, lambda);
        if (!Eigenvalues.exceed(earlier, headroom, work)) {
            return Optional.empty();
        }
        System.arraycopy(b, 0, component.b, 0, b.length);
        System.arraycopy(variances, 0, component.variances, 0, b.length);
        return Optional.of(Start.of(
                component,
                headroom,
                distance,
                (j, column) -> System.arraycopy(earlier[j], 0, column, 0, column.length),
                work));
    }
}
