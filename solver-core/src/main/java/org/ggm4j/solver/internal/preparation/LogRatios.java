package org.ggm4j.solver.internal.preparation;

import java.util.Arrays;
import org.ggm4j.InvalidInputException;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.run.Work;

/** The centred log-ratio, for rows of which only the proportions mean anything. */
final class LogRatios {
    /** No variable may count for more in a row's centre than one with this share of the mean variance. */
    private static final double LEAST_VARIANCE = 0.2;

    private LogRatios() {}

    /** Returns log(x + 1) less its row's mean. Shares, which are not whole, get their least positive value in place of 1. */
    static Frame take(Frame frame, Work work) {
        Observations data = frame.rows();
        if (data.variableCount() < 3) {
            throw new InvalidInputException(
                    "log-ratios need at least 3 variables, but there are " + data.variableCount());
        }
        double least = Double.POSITIVE_INFINITY;
        boolean whole = true;
        for (int j = 0; j < data.variableCount(); j++) {
            for (int i = 0; i < data.rowCount(); i++) {
                double value = data.columns()[j][i];
                if (value < 0) {
                    throw new InvalidInputException("counts cannot be negative, but \""
                            + data.names().get(j) + "\" is " + value + " in row " + (i + 1));
                }
                least = value > 0 ? Math.min(least, value) : least;
                whole &= !(value % 1 > 0);
            }
        }
        double offset = whole ? 1 : least;
        double[][] logs = Arrays.stream(data.columns())
                .map(column -> Arrays.stream(column)
                        .map(value -> Math.log(value + offset))
                        .toArray())
                .toArray(double[][]::new);
        double[] equal = new double[logs.length];
        Arrays.fill(equal, 1);
        centre(logs, equal);
        return frame.with(logs);
    }

    /**
     * Centres each row again, with each variable weighted by its precision, and notes the variance of that centre. For independent
     * variables this takes just that constant from every covariance, where plain centring takes a different amount from each.
     */
    static Frame recentre(Frame frame, Work work) {
        double[][] columns = Arrays.stream(frame.columns()).map(double[]::clone).toArray(double[][]::new);
        int size = columns.length;
        double[] variances = Arrays.stream(Standardised.of(columns, work).deviations())
                .map(deviation -> deviation * deviation)
                .toArray();
        double mean = Arrays.stream(variances).sum() / (size - 1);
        double[] precisions = Arrays.stream(variances)
                .map(variance -> 1 / Math.max(LEAST_VARIANCE * mean, (size * variance - mean) / (size - 2)))
                .toArray();
        centre(columns, precisions);
        return frame.with(columns)
                .with(frame.design()
                        .withSharedVariance(1 / Arrays.stream(precisions).sum()));
    }

    /** Subtracts each row's weighted mean of the variables' departures from their own means, so that a gap does not shift it. */
    private static void centre(double[][] columns, double[] weights) {
        double[] sums = new double[columns[0].length];
        double[] totals = new double[sums.length];
        for (int j = 0; j < columns.length; j++) {
            double mean =
                    Arrays.stream(columns[j]).filter(Double::isFinite).average().orElse(0);
            for (int i = 0; i < sums.length; i++) {
                if (!Double.isNaN(columns[j][i])) {
                    sums[i] += weights[j] * (columns[j][i] - mean);
                    totals[i] += weights[j];
                }
            }
        }
        for (double[] column : columns) {
            Arrays.setAll(column, i -> column[i] - sums[i] / totals[i]);
        }
    }
}
