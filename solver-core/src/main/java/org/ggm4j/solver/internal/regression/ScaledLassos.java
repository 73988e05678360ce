package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.ParallelRegression;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** The scaled lasso of Sun and Zhang for each variable: a lasso whose penalty is λ times its own residual deviation. */
public record ScaledLassos(Coefficients b, SparseMatrix matrix, int rounds, double violation) {
    public static final double TOLERANCE = 1e-4;
    static final int MOST_ROUNDS = 200;
    /** A variable that others determine would take its penalty to 0. */
    private static final double LEAST_DEVIATION = 0.02;

    /** Each round scans at the deviations that the last one left. The violation is that at the last deviations. */
    public static ScaledLassos of(double lambda, Sample sample, Work work) {
        Coefficients b = new Coefficients(sample.size());
        double[] deviations = new double[sample.size()];
        Arrays.fill(deviations, 1);
        ParallelRegression settings = ParallelRegression.create().withTolerance(TOLERANCE / 10);
        double violation;
        int rounds = 0;
        // The deviations settle on shortlists, so that only a few rounds take passes over X.
        boolean sketching = false;
        boolean proved;
        do {
            double[] scanned = deviations.clone();
            SeparateLassos lassos = new SeparateLassos(sample, Penalty.byColumn(lambda, scanned), settings, b, work)
                    .scaledBy(deviations);
            proved = !sketching;
            double solved = (sketching ? lassos.sketch() : lassos.solve()).violation();
            double moved = 0;
            for (int j = 0; j < deviations.length; j++) {
                moved = Math.max(moved, Math.abs(deviation(b.variances[j]) - scanned[j]));
            }
            violation = solved + lambda * moved;
            sketching = sample.scans().hasBlindSpots() && violation > TOLERANCE && rounds < MOST_ROUNDS - 2;
        } while (++rounds < MOST_ROUNDS && (violation > TOLERANCE || !proved));
        return new ScaledLassos(b, b.toMatrix(), rounds, violation);
    }

    static double deviation(double variance) {
        return Math.sqrt(Math.max(LEAST_DEVIATION * LEAST_DEVIATION, variance));
    }
}
