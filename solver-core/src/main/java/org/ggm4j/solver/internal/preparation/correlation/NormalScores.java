package org.ggm4j.solver.internal.preparation.correlation;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.jspecify.annotations.Nullable;

/** Φ⁻¹(rank / (n + 1)) for one n. Each is computed when it is first needed, since that costs more than sorting does. */
public final class NormalScores {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** By twice the rank; 0 until it is known. Threads may race to an entry, since all write the same value. */
    private final AtomicLongArray known;

    public NormalScores(int count) {
        known = new AtomicLongArray(2 * count + 2);
    }

    static double of(double rank, double count) {
        return NORMAL.inverseCumulativeProbability(rank / (count + 1));
    }

    int count() {
        return known.length() / 2 - 1;
    }

    /** Returns Φ⁻¹(rank / (n + 1)) for each row of a column, with n the number observed, and NaN for the rest. A row counts as many times as its weight, if there are weights. */
    public double[] of(double[] column, double @Nullable [] weights, Runnable checkpoint) {
        if (weights == null) {
            return of(column, Ordering.ascending(column, checkpoint));
        }
        double total = Arrays.stream(Indices.where(column.length, i -> !Double.isNaN(column[i])))
                .mapToDouble(i -> weights[i])
                .sum();
        return Arrays.stream(new Ranks(column, weights, checkpoint).meanRanks())
                .map(rank -> Double.isNaN(rank) ? rank : of(rank, total))
                .toArray();
    }

    /** The same with no weights, given the observed rows in ascending order. */
    public double[] of(double[] column, int[] order) {
        NormalScores table = count() == order.length ? this : new NormalScores(order.length);
        double[] scores = column.clone();
        for (int from = 0, to = 1; from < order.length; to++) {
            if (to == order.length || column[order[to]] != column[order[from]]) {
                double score = table.ofRanks(from, to);
                do {
                    scores[order[from++]] = score;
                } while (from < to);
            }
        }
        return scores;
    }

    /** Returns the scores of a column that shares no table. */
    public static double[] ofAlone(double[] column, double @Nullable [] weights, Runnable checkpoint) {
        return new NormalScores(column.length).of(column, weights, checkpoint);
    }

    /** Returns the score of values that tie for the places from {@code from} up to {@code to}, counted from 0. */
    double ofRanks(int from, int to) {
        long bits = known.getOpaque(from + to + 1);
        if (bits == 0) {
            bits = Double.doubleToRawLongBits(of((from + to + 1) / 2.0, count()));
            known.setOpaque(from + to + 1, bits);
        }
        return Double.longBitsToDouble(bits);
    }

    /** Returns every score, by the sum of the two places. */
    double[] all() {
        double[] scores = new double[2 * count()];
        for (int sum = 1; sum < scores.length; sum++) {
            scores[sum] = ofRanks(0, sum);
        }
        return scores;
    }
}
