package org.ggm4j.solver.internal.precision;

import java.util.Optional;
import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.run.Work;

/**
 * Starts from the feasible point nearest to the line through the last two solutions. That is close to the optimum but need
 * not be definite, so it is tried where a factorisation to check it costs no more than a sweep.
 */
final class PredictedStart {
    static final int LARGEST = 512;

    private PredictedStart() {}

    static boolean suits(Component component) {
        return component.size <= LARGEST && component.penalty.isUniform();
    }

    /** Overwrites {@code earlier}, and returns nothing if there is no line yet or the point is not definite. */
    static Optional<Start> of(Inheritance from, double[][] last, double[][] earlier, Work work) {
        if (from.last.earlierLambda <= from.last.lambda) {
            return Optional.empty();
        }
        Component component = from.component;
        double step = (from.last.lambda - from.lambda) / (from.last.earlierLambda - from.last.lambda);
        double limit = component.penalty.lambda();
        SmallCholesky cholesky = new SmallCholesky();
        double[][] lower = cholesky.prepare(component.size);
        for (int j = 0; j < component.size; j++) {
            double[] target = component.s[j];
            double[] column = earlier[j];
            for (int i = 0; i < column.length; i++) {
                double gap = last[j][i] + step * (last[j][i] - column[i]) - target[i];
                column[i] = target[i] + Math.max(-limit, Math.min(limit, gap));
            }
            column[j] = 1;
            System.arraycopy(column, j, lower[j], j, column.length - j);
        }

        if (!cholesky.factor(-from.headroom / 4, work)) {
            return Optional.empty();
        }
        return Optional.of(Start.of(
                component,
                from.headroom,
                from.distance / 4,
                (j, column) -> System.arraycopy(earlier[j], 0, column, 0, column.length),
                work));
    }
}
