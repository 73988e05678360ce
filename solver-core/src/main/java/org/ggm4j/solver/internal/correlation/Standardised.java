package org.ggm4j.solver.internal.correlation;

import java.util.Arrays;
import org.ggm4j.internal.Checks;
import org.ggm4j.solver.internal.dense.Products;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * Columns centred and scaled to unit length, with the means and standard deviations (divisor n) that were taken out. A
 * missing value counts for nothing and becomes 0, as does all of a constant column, whose deviation is 0.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Standardised(double[][] columns, double[] means, double[] deviations) {
    public static Standardised of(double[][] raw, Work work) {
        work.require(
                8.0 * raw.length * raw[0].length,
                "standardising " + raw[0].length + " x " + raw.length + " values",
                "stream the rows through a CovarianceAccumulator");
        Standardised out = new Standardised(new double[raw.length][], new double[raw.length], new double[raw.length]);
        Blocks blocks = new Blocks(raw.length, Math.max(1, 50_000 / raw[0].length));
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                out.standardise(j, raw[j]);
            }
        });
        return out;
    }

    /** The same for complete rows with weights, if there are any. Each row is also multiplied by the root of its share of them. */
    public static Standardised of(double[][] raw, double @Nullable [] weights, Work work) {
        Standardised out = of(raw, work);
        if (weights != null) {
            double total = Arrays.stream(weights).sum();
            double[] shares =
                    Arrays.stream(weights).map(weight -> weight / total).toArray();
            double[] roots = Arrays.stream(shares).map(Math::sqrt).toArray();
            work.forEach(raw.length, (j, worker) -> out.weigh(j, shares, roots));
        }
        return out;
    }

    private void weigh(int j, double[] shares, double[] roots) {
        double[] column = columns[j];
        double mean = Kernels.best().dot(column, shares, column.length);
        Arrays.setAll(column, i -> (column[i] - mean) * roots[i]);
        double length = Math.sqrt(Kernels.best().dot(column, column, column.length));
        Arrays.setAll(column, i -> length > 0 ? column[i] / length : 0);
        double unit = deviations[j] * Math.sqrt(column.length);
        means[j] += mean * unit;
        deviations[j] = length * unit;
    }

    private void standardise(int j, double[] raw) {
        double[] column = new double[raw.length];
        columns[j] = column;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int count = 0;
        for (double value : raw) {
            low = value < low ? value : low;
            high = value > high ? value : high;
            count += Double.isNaN(value) ? 0 : 1;
        }
        if (Checks.isConstant(low, high)) {
            means[j] = count == 0 ? 0 : low;
            return;
        }
        // Shifted to mid-range and scaled to about 1 first, so that no square overflows and a large mean cancels
        // exactly.
        double middle = low / 2 + high / 2;
        double range = Math.max(high - middle, middle - low);
        double mean = 0;
        for (int i = 0; i < raw.length; i++) {
            column[i] = Double.isNaN(raw[i]) ? 0 : (raw[i] - middle) / range;
            mean += column[i];
        }
        mean /= count;
        double squares = 0;
        for (int i = 0; i < raw.length; i++) {
            column[i] = Double.isNaN(raw[i]) ? 0 : column[i] - mean;
            squares += column[i] * column[i];
        }
        double scale = 1 / Math.sqrt(squares);
        for (int i = 0; i < raw.length; i++) {
            column[i] *= scale;
        }
        means[j] = middle + mean * range;
        deviations[j] = range * Math.sqrt(squares / count);
    }

    public static double[][] correlationMatrix(double[][] unitColumns, Work work) {
        double[][] s = Products.gram(unitColumns, work);
        for (int j = 0; j < s.length; j++) {
            s[j][j] = 1;
        }
        return s;
    }
}
