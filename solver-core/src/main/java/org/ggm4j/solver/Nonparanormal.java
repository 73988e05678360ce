package org.ggm4j.solver;

import java.util.Arrays;
import org.ggm4j.Data;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.preparation.correlation.NormalScores;

/**
 * The nonparanormal transform on its own. To fit transformed data, prefer {@link Data#withCorrelation}, which transforms
 * each resample separately.
 */
public final class Nonparanormal {
    private Nonparanormal() {}

    /**
     * Returns new rows of Φ<sup>-1</sup>(rank/(n + 1)), all divided by the sample standard deviation of the first column's
     * scores, as R's {@code huge.npn} has it. Ties share their mean rank, and NaN stays NaN.
     */
    public static double[][] transform(double[][] rows) {
        double[][] columns = Observations.ofRows(rows, true).columns();
        double[][] out = new double[rows.length][columns.length];
        double scale = 1;
        for (int j = 0; j < columns.length; j++) {
            double[] scores = NormalScores.ofAlone(columns[j], null, () -> {});
            scale = j == 0
                    ? deviation(Arrays.stream(scores).filter(Double::isFinite).toArray())
                    : scale;
            for (int i = 0; i < scores.length; i++) {
                out[i][j] = scores[i] / scale;
            }
        }
        return out;
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return squares > 0 ? Math.sqrt(squares / (values.length - 1)) : 1;
    }
}
