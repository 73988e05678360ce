package org.ggm4j.solver.internal.preparation;

import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.estimation.Frame;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Work;

/** What is new in each step of a time series, and how far the steps still depend on each other. */
final class Innovations {
    private static final int MOST_LAGS = 200;

    private Innovations() {}

    /** Returns each variable less its regression on its last value, for all rows but the first. A gap spoils the row after it too. */
    static Frame take(Frame frame, Work work) {
        double[][] columns = frame.columns();
        int n = columns[0].length;
        if (n < 5) {
            throw new InvalidInputException("a time series needs at least 5 rows, but n = " + n);
        }
        double[][] innovations = new double[columns.length][];
        work.forEach(columns.length, (j, worker) -> {
            double[] x = columns[j];
            double[][] pair = new double[2][n - 1];
            for (int t = 1; t < n; t++) {
                pair[0][t - 1] = Double.isNaN(x[t]) ? Double.NaN : x[t - 1];
                pair[1][t - 1] = Double.isNaN(x[t - 1]) ? Double.NaN : x[t];
            }
            Standardised lagged = Standardised.of(pair, work);
            double[] deviations = lagged.deviations();
            double slope = deviations[0] == 0
                    ? 0
                    : Kernels.best().dot(lagged.columns()[0], lagged.columns()[1], n - 1)
                            * deviations[1]
                            / deviations[0];
            // A slope that chance explains is left out, since it would only turn a column's few levels into many.
            double used = Math.abs(slope) * Math.sqrt(n) > 1 ? slope : 0;
            innovations[j] = IntStream.range(0, n - 1)
                    .mapToDouble(t -> used == 0 ? x[t + 1] : pair[1][t] - used * pair[0][t])
                    .toArray();
        });
        Frame later = frame.rows(IntStream.range(1, n).toArray());
        return later.with(later.rows().withOtherRows(innovations, later.rows().facts()));
    }

    /** Notes the autocorrelations from lag 1, under the root of a window that fades out the noisy long lags. */
    static Frame measureDependence(Frame frame, Work work) {
        double[][] unit = Standardised.of(frame.columns(), work).columns();
        int n = unit[0].length;
        int lags = Math.min(MOST_LAGS, n / 3);
        double[][] out = new double[unit.length][lags];
        work.forEach(unit.length, (j, worker) -> {
            double[] shifted = new double[n];
            for (int lag = 1; lag <= lags; lag++) {
                System.arraycopy(unit[j], lag, shifted, 0, n - lag);
                out[j][lag - 1] = Kernels.best().dot(unit[j], shifted, n - lag)
                        * n
                        / (n - lag)
                        * Math.sqrt(Math.min(1, 2 - 2.0 * lag / (lags + 1)));
            }
        });
        return frame.with(frame.design().withAutocorrelations(out));
    }
}
