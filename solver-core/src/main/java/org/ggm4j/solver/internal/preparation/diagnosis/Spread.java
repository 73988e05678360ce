package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.preparation.correlation.RobustScores;

/** How the rows of some standardised columns spread: how large each is, and how much of it one direction explains. */
final class Spread {
    private static final int POWER_STEPS = 12;
    private static final int MOST_ROWS = 1000;
    private static final double LEVEL = 0.002; // One false note in 500 clean tables.

    /** The power method stops sooner once the eigenvalue changes by less than this share. */
    private static final double SETTLED = 1e-4;

    private final double[][] z;
    private final double[] squares;
    private final int size;

    /** The rows from the shortest up. Taken in that order, they do not depend on where they stand in the table. */
    private final int[] order;

    /** The share of the cells that have a value. A row with fewer varies more in its mean square. */
    private final double filled;

    /** The mean squared cosine between two rows, which is tr R²/p² whatever their lengths. */
    private final double overlap;

    private final Factor factor;

    /** The first principal component: each column's correlation with it, its variance, and what chance would give it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Factor(double[] loadings, double eigenvalue, double chanceEigenvalue) {}

    Spread(double[][] z) {
        this.z = z;
        size = z.length;
        squares = RobustScores.squaredLengths(z, z);
        order = Ordering.ascending(squares, () -> {});
        double[][] clipped = new double[size][Math.min(MOST_ROWS, order.length)];
        filled = 1 - (double) clip(order, clipped) / clipped[0].length / size;
        // A start that is a mixture of the rows turns with the columns' order and signs.
        SplittableRandom random = new SplittableRandom(size);
        double[] mixture = new double[clipped[0].length];
        for (int i = 0; i < mixture.length; i++) {
            mixture[i] = random.nextDouble(-1, 1);
        }
        factor = firstComponent(clipped, mixture);
        overlap = overlap(clipped);
    }

    Factor factorWithout(BitSet ignored) {
        if (ignored.isEmpty()) {
            return factor;
        }
        int[] rest = Indices.among(order, row -> !ignored.get(row));
        double[][] clipped = new double[size][Math.min(MOST_ROWS, rest.length)];
        clip(rest, clipped);
        double[] scores = new double[clipped[0].length];
        Kernels.combine(clipped, Indices.upTo(size), factor.loadings(), size, scores, 0, scores.length);
        return firstComponent(clipped, scores);
    }

    /** Fills the columns with an even sample of some rows, and returns the number of its gaps. */
    private int clip(int[] rows, double[][] out) {
        int[] chosen = new int[out[0].length];
        for (int at = 0; at < chosen.length; at++) {
            chosen[at] = rows[(int) ((2L * at + 1) * rows.length / (2L * chosen.length))];
        }
        int gaps = 0;
        for (int j = 0; j < size; j++) {
            gaps += clip(z[j], chosen, out[j]);
        }
        return gaps;
    }

    /** Copies some rows of a column, within four deviations and with zeros for its gaps, which it counts. */
    private static int clip(double[] column, int[] rows, double[] out) {
        int gaps = 0;
        for (int at = 0; at < rows.length; at++) {
            double value = column[rows[at]];
            if (Math.abs(value) <= 4) {
                out[at] = value;
            } else if (Double.isNaN(value)) {
                gaps++;
            } else {
                out[at] = Math.copySign(4, value);
            }
        }
        return gaps;
    }

    /** It scales the columns in place. */
    private static double overlap(double[][] columns) {
        double[] scales = new double[columns[0].length];
        for (double[] column : columns) {
            for (int i = 0; i < scales.length; i++) {
                scales[i] += column[i] * column[i];
            }
        }
        double rows = 0;
        for (int i = 0; i < scales.length; i++) {
            rows += scales[i] > 0 ? 1 : 0;
            scales[i] = scales[i] > 0 ? 1 / Math.sqrt(scales[i]) : 0;
        }
        for (double[] column : columns) {
            for (int i = 0; i < scales.length; i++) {
                column[i] *= scales[i];
            }
        }
        return rows < 2
                ? 1
                : Math.max(1.0 / columns.length, (Kernels.squaredProducts(columns) - rows) / rows / (rows - 1));
    }

    /** Starts from some scores of the rows, which it overwrites. */
    private static Factor firstComponent(double[][] columns, double[] scores) {
        int size = columns.length;
        int count = scores.length;
        int[] all = Indices.upTo(size);
        double[] direction = new double[size];
        double total = 0;
        for (int j = 0; j < size; j++) {
            total += Kernels.dot(columns[j], columns[j], count) / size;
        }
        double length = 0;
        for (int step = 0; ; step++) {
            Simd.Loop.DOTS.get().dots(scores, columns, all, 0, size, direction, 0);
            double before = length;
            double norm = Math.sqrt(Kernels.dot(direction, direction, size));
            length = norm / total;
            boolean last = step == POWER_STEPS || (step > 1 && Math.abs(length - before) < SETTLED * length);
            for (int j = 0; j < size; j++) {
                direction[j] *= (last ? Math.sqrt(length) : 1) / norm;
            }
            if (last) {
                return new Factor(direction, length, Math.pow(1 + Math.sqrt((double) size / count), 2));
            }
            Kernels.combine(columns, all, direction, size, scores, 0, count);
        }
    }

    /** Returns the rows that are longer than any Gaussian one would be, by Laurent and Massart's bound, longest first. */
    int[] farRows() {
        double surprise = Math.log(squares.length / LEVEL);
        double limit = Math.max(
                3,
                (1
                                + 2 * Math.sqrt(overlap * surprise)
                                + 2 * surprise * Math.min(Math.sqrt(overlap), factor.eigenvalue() / size))
                        / median());
        double[] shortness = new double[squares.length];
        for (int i = 0; i < squares.length; i++) {
            shortness[i] = squares[i] > limit ? -squares[i] : Double.NaN;
        }
        return Ordering.ascending(shortness, () -> {});
    }

    /** Returns the median squared length over the mean, as for χ². */
    private double median() {
        return Math.pow(1 - 2 * overlap / 9, 3);
    }

    /** Returns whether the rows other than these differ in size far more than Gaussian ones, so that tails are heavy together. */
    boolean isUneven(BitSet ignored) {
        int[] rest = Indices.among(order, i -> !ignored.get(i));
        double mean = 0;
        for (int i : rest) {
            mean += squares[i] / rest.length;
        }
        double variance = 0;
        for (int i : rest) {
            variance += Math.pow(squares[i] / mean - 1, 2) / rest.length;
        }
        return variance > 0.05
                && variance * filled
                        > 2
                                * Math.max(overlap, Math.pow(factor.eigenvalue() / size, 2))
                                * (1.5 + 10 / Math.sqrt(rest.length));
    }
}
