package org.ggm4j.solver.internal.preparation.correlation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.linalg.Elimination;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.linalg.Products;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * The columns behind {@link Correlation#ROBUST}. Ranks alone do not cure a row that is large as a whole, whose values are extreme
 * together, so each row is first scaled by the weight that Student's distribution would give it.
 */
public final class RobustScores {
    private static final int ROUNDS = 3;
    private static final double STUDENT_FREEDOM = 3; // The heaviest t that has a variance.

    /** Beyond this many variables a plain length is as good, and needs no inverse. */
    private static final int LARGEST_INVERTED = 200;

    /** A row this many times as long as the median one is no longer part of a tail. */
    private static final double FAR = 3.5;

    /** The columns with their rows scaled, and the rows that are not set aside. */
    @SuppressWarnings("ArrayRecordComponent")
    record Scaled(double[][] columns, int[] kept) {}

    private RobustScores() {}

    /** Returns the rows that are kept, scaled. Tied columns neither measure a row nor are scaled, which would break their ties. */
    static Observations of(Observations data, Design design, Work work) {
        return of(data, design, LARGEST_INVERTED, work);
    }

    private static Observations of(Observations data, Design design, int largestInverted, Work work) {
        Scaled scaled = scaled(data, design, largestInverted, work);
        Observations all = data.replacedBy(scaled.columns());
        return scaled.kept().length == data.rowCount() ? all : all.rows(scaled.kept());
    }

    /** Returns nothing where the variables are so few that each row is measured against the covariance of the others. */
    static Optional<Scaled> ofSeparateRows(Observations data, Work work) {
        return Arrays.stream(data.columns())
                .filter(column -> Ties.of(column).measuresRows())
                .skip(LARGEST_INVERTED)
                .findAny()
                .map(many -> scaled(data, Design.PLAIN, LARGEST_INVERTED, work));
    }

    private static Scaled scaled(Observations data, Design design, int largestInverted, Work work) {
        double[][] columns = data.columns().clone();
        Ties[] ties = new Ties[columns.length];
        work.forEach(ties.length, (j, worker) -> ties[j] = design.ties(j, columns[j]));
        int[] continuous = IntStream.range(0, columns.length)
                .filter(j -> ties[j].measuresRows())
                .toArray();
        if (continuous.length == 0) {
            return new Scaled(columns, IntStream.range(0, data.rowCount()).toArray());
        }
        double[][] x = new double[continuous.length][];
        NormalScores table = new NormalScores(data.rowCount());
        work.forEach(x.length, (at, worker) -> x[at] = symmetrised(data.columns()[continuous[at]], table, work));
        double[] squares = squaredLengths(x, x);
        for (int round = 0; round < ROUNDS && x.length <= largestInverted; round++) {
            squares = mahalanobis(x, weights(squares, x.length), work).orElse(squares);
        }
        double[] weights = weights(squares, x.length);
        int[] kept =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        work.forEach(x.length, (at, worker) -> {
            int j = continuous[at];
            if (ties[j] == Ties.FEW
                    || (kept.length < weights.length && design.ties(j, RowFacts.pick(columns[j], kept)) == Ties.FEW)) {
                for (int i = 0; i < weights.length; i++) {
                    x[at][i] *= weights[i];
                }
                columns[j] = x[at];
            }
        });
        return new Scaled(columns, kept);
    }

    /**
     * Returns whether scaling the rows of some columns makes them more alike in size. It does not where each column has very heavy
     * tails of its own: one value then sets a row's length, and scaling by that ties all the others together. The rows are measured as
     * they would be in the table of so many columns that these were drawn from.
     */
    public static boolean evensRows(Observations data, int drawnFrom, Work work) {
        double before = unevenness(data, work);
        return unevenness(of(data, Design.PLAIN, drawnFrom > LARGEST_INVERTED ? 0 : LARGEST_INVERTED, work), work)
                <= before * (1 + 3 / Math.sqrt(data.rowCount()));
    }

    private static double unevenness(Observations data, Work work) {
        double[][] scores = new double[data.variableCount()][];
        NormalScores table = new NormalScores(data.rowCount());
        work.forEach(scores.length, (j, worker) -> scores[j] = table.of(data.columns()[j], null, work::checkpoint));
        double[] squares = squaredLengths(scores, scores);
        double mean = Arrays.stream(squares).average().orElse(1);
        return Arrays.stream(squares)
                .map(square -> Math.pow(square / mean - 1, 2))
                .average()
                .orElse(0);
    }

    /** Returns the share of the rows that the estimate is worth. Scaling them discards what their lengths knew. */
    static double efficiency(int size) {
        return (size + 3.0) / (size + 4);
    }

    /** Returns a column {@link #centred} or, failing that, as normal scores. */
    public static double[] symmetrised(double[] column, NormalScores table, Work work) {
        int[] order = Ordering.ascending(column, work::checkpoint);
        return centred(column, order).orElseGet(() -> table.of(column, order));
    }

    /** Returns a column about its median, in units that its outliers do not set. If its bulk is skewed, it returns nothing. */
    public static Optional<double[]> centred(double[] column, int[] order) {
        int count = order.length;
        if (count == 0) {
            return Optional.of(column.clone());
        }
        double low = column[order[count / 8]] / 2;
        double middle = column[order[count / 2]] / 4 + column[order[(count - 1) / 2]] / 4;
        double high = column[order[count - 1 - count / 8]] / 2;
        // Chance gives this skewness of the octiles a deviation of about 1/√n, and a normal octile is at 1.15.
        if (!(Math.abs(high + low - 2 * middle) < (high - low) * Math.max(0.1, 2.5 / Math.sqrt(count)))) {
            return Optional.empty();
        }
        double[] centred = new double[column.length];
        double scale = Math.min(2.3 / (high - low), Double.MAX_VALUE);
        for (int i = 0; i < column.length; i++) {
            centred[i] = (0.5 * column[i] - middle) * scale;
        }
        for (int at = 0; at < count && centred[order[at]] < -1e50; at++) {
            centred[order[at]] = -1e50;
        }
        for (int at = count - 1; at >= 0 && centred[order[at]] > 1e50; at--) {
            centred[order[at]] = 1e50;
        }
        return Optional.of(centred);
    }

    /** Returns each row's mean product of two tables over the cells that the first has, as a multiple of the median row's. */
    public static double[] squaredLengths(double[][] x, double[][] image) {
        double[] sums = new double[x[0].length];
        int[] gaps = new int[sums.length];
        for (int j = 0; j < x.length; j++) {
            addProducts(x[j], image[j], sums, gaps);
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= Math.max(1, x.length - gaps[i]);
        }
        double median = Ordering.largest(sums.clone(), sums.length, sums.length - sums.length / 2);
        for (int i = 0; i < sums.length; i++) {
            sums[i] = median > 0 ? sums[i] / median : 1;
        }
        return sums;
    }

    private static void addProducts(double[] x, double[] image, double[] sums, int[] gaps) {
        for (int i = 0; i < sums.length; i++) {
            if (Double.isNaN(x[i])) {
                gaps[i]++;
            } else {
                sums[i] += x[i] * image[i];
            }
        }
    }

    /** Returns the factor of each row, which is 0 for one that is set aside. Few variables allow a longer row by chance. */
    private static double[] weights(double[] squares, int size) {
        double far = FAR * FAR + 60.0 / size;
        return Arrays.stream(squares)
                .map(square ->
                        square > far ? 0 : Math.sqrt((STUDENT_FREEDOM + size) / (STUDENT_FREEDOM + size * square)))
                .toArray();
    }

    /** Measures the rows under the weighted rows' covariance, shrunk as far as their number demands. */
    private static Optional<double[]> mahalanobis(double[][] x, double[] weights, Work work) {
        int size = x.length;
        int n = weights.length;
        double[][] filled = Arrays.stream(x)
                .map(column -> Arrays.stream(column)
                        .map(value -> Double.isNaN(value) ? 0 : value)
                        .toArray())
                .toArray(double[][]::new);
        double[][] image = Arrays.stream(filled)
                .map(column -> IntStream.range(0, n)
                        .mapToDouble(i -> column[i] * weights[i])
                        .toArray())
                .toArray(double[][]::new);
        double[][] inverse = Products.gram(image, work.quiet());
        for (int j = 0; j < size; j++) {
            inverse[j][j] *= 1.01 + 3.0 * size / n;
        }
        if (Elimination.invert(inverse, work).isEmpty()) {
            return Optional.empty();
        }
        int[] all = IntStream.range(0, size).toArray();
        work.forEach(size, (j, worker) -> Kernels.combine(filled, all, inverse[j], size, image[j], 0, n));
        return Optional.of(squaredLengths(x, image));
    }
}
