package org.ggm4j.solver.internal.covariance;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ggm4j.internal.Checks;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Products;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * Columns centred and scaled to unit length, with the means and standard deviations (divisor n) that were taken out. A
 * missing value counts for nothing and becomes 0, as does all of a constant column, whose deviation is 0.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Standardised(double[][] columns, double[] means, double[] deviations) {
    public static Standardised of(double[][] raw, Work work) {
        return of(raw, null, work);
    }

    /** The same for rows with weights, if there are any. Each row is also multiplied by the root of its share of them. */
    public static Standardised of(double[][] raw, double @Nullable [] weights, Work work) {
        return of(raw.length, raw[0].length, j -> raw[j], weights, work);
    }

    /** The same for columns that are made as they are needed, and so are never all held. */
    public static Standardised of(
            int size, int rows, IntFunction<double[]> raw, double @Nullable [] weights, Work work) {
        work.require(
                8.0 * size * rows,
                "standardising " + rows + " x " + size + " values",
                "stream the rows through a CovarianceAccumulator");
        return of(size, rows, raw, weights, true, work);
    }

    /** Returns the deviations alone, without holding a copy of the table. */
    public static double[] deviationsOf(double[][] raw, double @Nullable [] weights, Work work) {
        return of(raw.length, raw[0].length, j -> raw[j], weights, false, work).deviations();
    }

    private static Standardised of(
            int size, int rows, IntFunction<double[]> raw, double @Nullable [] weights, boolean keeps, Work work) {
        Standardised out = new Standardised(new double[size][], new double[size], new double[size]);
        double total = weights == null ? 0 : Arrays.stream(weights).sum();
        double[] shares = weights == null
                ? new double[0]
                : Arrays.stream(weights).map(weight -> weight / total).toArray();
        double[] roots =
                weights == null ? shares : Arrays.stream(shares).map(Math::sqrt).toArray();
        IntFunction<double[]> scratch = work.perWorker(() -> new double[rows]);
        work.forEachOf(size, Math.max(1, 10_000 / rows), (j, worker) -> {
            double[] values = raw.apply(j);
            out.columns[j] = keeps ? new double[rows] : scratch.apply(worker);
            out.standardise(j, values);
            if (weights != null) {
                out.weigh(j, values, shares, roots);
            }
        });
        return out;
    }

    private void weigh(int j, double[] raw, double[] shares, double[] roots) {
        double[] column = columns[j];
        double observed = 0;
        int count = 0;
        for (int i = 0; i < raw.length; i++) {
            observed += Double.isNaN(raw[i]) ? 0 : shares[i];
            count += Double.isNaN(raw[i]) ? 0 : 1;
        }
        if (deviations[j] == 0) {
            return;
        }
        double mean = Kernels.dot(column, shares, column.length) / observed;
        Arrays.setAll(column, i -> Double.isNaN(raw[i]) ? 0 : (column[i] - mean) * roots[i]);
        double length = Math.sqrt(Kernels.dot(column, column, column.length));
        Arrays.setAll(column, i -> length > 0 ? column[i] / length : 0);
        double unit = deviations[j] * Math.sqrt(count);
        means[j] += mean * unit;
        deviations[j] = length * unit / Math.sqrt(observed);
    }

    /** Each loop is a method, which the compiler then takes once and vectorises. */
    private void standardise(int j, double[] raw) {
        double[] column = columns[j];
        // Most columns have no gaps and a plain size, and are spared the search for their range.
        double mean = sum(raw) / raw.length;
        if (Double.isFinite(mean)) {
            centre(j, raw, mean, 1, raw.length);
        }
        if (deviations[j] > 1e-100 && deviations[j] < 1e100 && deviations[j] > 1e-6 * Math.abs(means[j])) {
            return;
        }
        Extent extent = Extent.of(raw);
        if (Checks.isConstant(extent.low(), extent.high())) {
            Arrays.fill(column, 0);
            means[j] = extent.count() == 0 ? 0 : extent.low();
            deviations[j] = 0;
            return;
        }
        // Shifted to mid-range and scaled to about 1 first, so that no square overflows and a large mean cancels
        // exactly.
        double middle = extent.low() / 2 + extent.high() / 2;
        double reach = Math.max(extent.high() - middle, middle - extent.low());
        // A power of two scales with no rounding.
        centre(j, raw, middle, Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(reach))), extent.count());
    }

    private void centre(int j, double[] raw, double middle, double range, int count) {
        double[] column = columns[j];
        boolean gaps = count < raw.length;
        shift(raw, middle, 1 / range, column);
        clearGaps(raw, gaps, column);
        double mean = sum(column) / count;
        shift(column, mean, 1, column);
        clearGaps(raw, gaps, column);
        double squares = Kernels.dot(column, column, column.length);
        shift(column, 0, 1 / Math.sqrt(squares), column);
        means[j] = middle + mean * range;
        deviations[j] = range * Math.sqrt(squares / count);
    }

    private record Extent(double low, double high, int count) {
        static Extent of(double[] values) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            int count = values.length;
            for (double value : values) {
                if (!(value >= low && value <= high)) {
                    low = value < low ? value : low;
                    high = value > high ? value : high;
                    count -= Double.isNaN(value) ? 1 : 0;
                }
            }
            return new Extent(low, high, count);
        }
    }

    private static void shift(double[] values, double origin, double scale, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (values[i] - origin) * scale;
        }
    }

    private static void clearGaps(double[] raw, boolean any, double[] column) {
        for (int i = 0; any && i < raw.length; i++) {
            column[i] = Double.isNaN(raw[i]) ? 0 : column[i];
        }
    }

    private static double sum(double[] values) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < values.length - 3; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < values.length; i++) {
            a += values[i];
        }
        return (a + b) + (c + d);
    }

    public static double[][] correlationMatrix(double[][] unitColumns, Work work) {
        double[][] s = Products.gram(unitColumns, work);
        for (int j = 0; j < s.length; j++) {
            s[j][j] = 1;
        }
        return s;
    }
}
