package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.preparation.correlation.Levels;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * The moments of one column.
 *
 * @param peak the largest standardised value, in size
 * @param lag the correlation of a person's consecutive values, beyond what centring them brings
 * @param levels the number of values if the column is ordinal, and otherwise 0
 */
record ColumnMoments(int count, double skew, double kurtosis, double peak, int peakRow, double lag, int levels) {
    private static final double CLEAR_LAG = 4;
    private static final int FEW_ROWS = 5;

    /** Leaves out the gaps and the marked rows. The levels are those of the column as it was {@code given}. */
    static ColumnMoments[] of(double[][] columns, double[][] given, int[] starts, BitSet ignored, Work work) {
        ColumnMoments[] shapes = new ColumnMoments[columns.length];
        IntFunction<double[]> scratch = work.perWorker(() -> new double[columns[0].length]);
        work.forEachOf(
                shapes.length,
                Math.max(1, 50_000 / columns[0].length),
                (j, worker) -> shapes[j] = of(columns[j], given[j], starts, ignored, scratch.apply(worker)));
        return shapes;
    }

    private static ColumnMoments of(double[] column, double[] given, int[] starts, BitSet ignored, double[] scratch) {
        double[] x = without(column, ignored, scratch);
        Centre centre = Centre.of(x);
        double total = 0;
        double cubes = 0;
        double fourths = 0;
        int peakRow = 0;
        double peak = 0;
        double lags = 0;
        int pairs = 0;
        for (int person = 0; person + 1 < starts.length; person++) {
            double squares = 0;
            double last = Double.NaN;
            int count = 0;
            int own = 0;
            for (int i = starts[person]; i < starts[person + 1]; i++) {
                double z = (x[i] - centre.mean) * centre.scale;
                if (!Double.isNaN(z)) {
                    double square = z * z;
                    count++;
                    squares += square;
                    cubes += square * z;
                    fourths += square * square;
                    if (square > peak) {
                        peak = square;
                        peakRow = i;
                    }
                    if (!Double.isNaN(last)) {
                        lags += z * last;
                        own++;
                    }
                }
                last = z;
            }
            // In a random order, two of a person's centred values have a mean product of -1/(rows - 1) of their mean
            // square.
            lags += own == 0 ? 0 : own * squares / count / (count - 1);
            pairs += own;
            total += squares;
        }
        int count = total > 0 ? centre.count : 0;
        double variance = total / count;
        // Centring a few rows hides their skew, and two rows lose all of it.
        boolean hidden = starts.length > 2 && x.length < FEW_ROWS * (starts.length - 1);
        double skew = hidden
                ? Arrays.stream(standardised(given, ignored))
                        .filter(Double::isFinite)
                        .map(value -> value * value * value)
                        .average()
                        .orElse(0)
                : cubes / total / Math.sqrt(variance);
        return new ColumnMoments(
                count,
                skew,
                fourths / total / variance - 3,
                count == 0 ? 0 : Math.sqrt(peak / variance),
                peakRow,
                count == 0 ? 0 : lags / variance / Math.max(1, pairs),
                Levels.ordinal(given == column ? x : without(given, ignored, scratch)).length);
    }

    /** A column's mean and number of values, and a scale at which no power of them overflows. */
    private record Centre(double mean, double scale, int count) {
        static Centre of(double[] column) {
            double share = 1.0 / column.length;
            double size = 0;
            double mean = 0;
            int count = 0;
            for (double value : column) {
                if (!Double.isNaN(value)) {
                    size += Math.abs(value * share);
                    mean += value * share;
                    count++;
                }
            }
            return new Centre(mean * ((double) column.length / count), 1 / size, count);
        }
    }

    /** Returns a new column of unit variance, with NaN where there is no value. */
    static double[] standardised(double[] column, BitSet ignored) {
        double[] z = new double[column.length];
        double[] x = without(column, ignored, z);
        Centre centre = Centre.of(x);
        double squares = 0;
        for (int i = 0; i < z.length; i++) {
            z[i] = (x[i] - centre.mean) * centre.scale;
            squares += Double.isNaN(z[i]) ? 0 : z[i] * z[i];
        }
        double scale = Math.sqrt(centre.count / squares);
        for (int i = 0; i < z.length; i++) {
            z[i] *= scale;
        }
        return z;
    }

    /** Dependent rows tell less about a shape. What chance gives independent ones is ignored, or their order would matter. */
    private double rows() {
        return Math.max(8, lagScore() > CLEAR_LAG ? count * (1 - lag * lag) / (1 + lag * lag) : count);
    }

    /** Returns the skewness as a normal score, by D'Agostino's transformation; 0 if it is too slight to matter. */
    double skewScore() {
        if (levels > 0 || !(Math.abs(skew) > 0.5)) {
            return 0;
        }
        double n = rows();
        double y = Math.abs(skew) * Math.sqrt((n + 1) * (n + 3) / (6 * (n - 2)));
        double w =
                Math.sqrt(6 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9)) - 2)
                        - 1;
        double x = y * Math.sqrt((w - 1) / 2);
        return Math.log(x + Math.sqrt(x * x + 1)) / Math.sqrt(Math.log(w) / 2);
    }

    /** Returns heavy tails as a normal score, by Anscombe and Glynn's transformation; 0 if they are too slight to matter. */
    double tailScore() {
        if (levels > 0 || !(kurtosis > 1)) {
            return 0;
        }
        double n = rows();
        double x = (kurtosis + 6 / (n + 1))
                / Math.sqrt(24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5)));
        double moment = 6
                * (n * n - 5 * n + 2)
                / ((n + 7) * (n + 9))
                * Math.sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)));
        double a = 6 + 8 / moment * (2 / moment + Math.sqrt(1 + 4 / (moment * moment)));
        return (1 - 2 / (9 * a) - Math.cbrt((1 - 2 / a) / (1 + x * Math.sqrt(2 / (a - 4))))) / Math.sqrt(2 / (9 * a));
    }

    /** Returns whether the peak is one stray value, which makes up most of the kurtosis, and not the end of a tail. */
    boolean hasStrayValue() {
        return Math.pow(peak, 4) / count > 0.7 * (kurtosis + 1);
    }

    /** Returns the dependence between rows as a normal score; 0 if it is too slight to matter. */
    double lagScore() {
        return Math.abs(lag) > 0.2 ? Math.abs(lag) * Math.sqrt(count) : 0;
    }

    /** Returns the column itself if no row is marked, and otherwise fills a copy with gaps in those rows. */
    private static double[] without(double[] column, BitSet ignored, double[] copy) {
        if (ignored.isEmpty()) {
            return column;
        }
        System.arraycopy(column, 0, copy, 0, column.length);
        for (int i = ignored.nextSetBit(0); i >= 0; i = ignored.nextSetBit(i + 1)) {
            copy[i] = Double.NaN;
        }
        return copy;
    }
}
