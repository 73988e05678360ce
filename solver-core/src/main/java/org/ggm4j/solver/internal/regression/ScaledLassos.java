package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Iterates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;

/** The scaled lasso of Sun and Zhang for each variable: a lasso whose penalty is λ times its own residual deviation. */
public record ScaledLassos(Coefficients b, SparseMatrix matrix, int rounds, double violation) {
    public static final double TOLERANCE = 1e-4; // Far below the noise of a z-score.
    private static final int MOST_ROUNDS = 400;
    /** A variable that others determine would take its penalty to 0. */
    private static final double LEAST_DEVIATION = 0.02;

    /** Each column's deviation follows its fit from round to round. The violation is that at the last deviations. */
    public static ScaledLassos of(double lambda, Sample sample, Work work) {
        Deviations deviations = new Deviations(lambda, sample.size());
        RegressionSolver lassos = new RegressionSolver(sample, false, true, work);
        ActiveSetLoop.Progress progress = lassos.solve(new ActiveSetLoop.Goal(
                Penalty.byColumn(lambda, deviations.scales),
                TOLERANCE / 10,
                MOST_ROUNDS,
                true,
                deviations,
                Iterates.NONE));
        Coefficients b = lassos.coefficients();
        return new ScaledLassos(b, Support.matrixOf(b.columns), progress.rounds(), progress.violation());
    }

    /** Lets the penalties follow the fit. */
    static final class Deviations {
        private final double lambda;
        final double[] scales;
        private final double[] lastSquares;
        private final double[] lastVariances;

        Deviations(double lambda, int size) {
            this.lambda = lambda;
            scales = new double[size];
            Arrays.fill(scales, 1);
            lastSquares = scales.clone();
            lastVariances = scales.clone();
        }

        /** While the support stays, the residual variance is linear in the square of the scale, so a secant finds where the two meet. Returns by how much the penalty has changed. */
        double observe(int j, double variance) {
            double before = scales[j];
            double square = before * before;
            double slope = (variance - lastVariances[j]) / (square - lastSquares[j]);
            lastSquares[j] = square;
            lastVariances[j] = variance;
            double next = slope > 0 && slope < 0.9
                    ? Math.max(variance / 2, square + (variance - square) / (1 - slope))
                    : variance;
            scales[j] = Math.sqrt(Math.max(LEAST_DEVIATION * LEAST_DEVIATION, next));
            return lambda * Math.abs(scales[j] - before);
        }
    }
}
