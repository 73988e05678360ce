package org.ggm4j.solver.internal.preparation.correlation;

import java.util.Arrays;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.jspecify.annotations.Nullable;

/** The order of one variable's observed values. */
public final class Ranks {
    private static final int STEPS_PER_CHECKPOINT = 1 << 16;

    /** For each row, the number of distinct smaller values; -1 where it is missing. */
    final int[] levels;
    /** The observed rows, ascending by value. */
    final int[] order;

    final int levelCount;

    /** Level k takes the places of the order from ends[k] up to ends[k + 1]. */
    private final int[] ends;

    private final Runnable checkpoint;

    private final double @Nullable [] weights;

    public Ranks(double[] column, Runnable checkpoint) {
        this(column, null, checkpoint);
    }

    /** A row counts as many times as its weight, if there are weights. Their mean is 1. */
    public Ranks(double[] column, double @Nullable [] weights, Runnable checkpoint) {
        this.weights = weights;
        this.checkpoint = checkpoint;
        order = Ordering.ascending(column, checkpoint);
        levels = new int[column.length];
        Arrays.fill(levels, -1);
        ends = new int[order.length + 1];
        int distinct = 0;
        long last = Long.MIN_VALUE;
        for (int at = 0; at < order.length; at++) {
            long bits = Ordering.bits(column[order[at]]);
            distinct += Ordering.differ(bits, last);
            last = bits;
            levels[order[at]] = distinct - 1;
            ends[distinct] = at + 1;
        }
        levelCount = distinct;
    }

    private double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    private void checkpointAt(int step) {
        if (step % STEPS_PER_CHECKPOINT == 0) {
            checkpoint.run();
        }
    }

    /** Returns ranks from 1. Ties share their mean, and a gap gets NaN. */
    public double[] meanRanks() {
        return meanRanks(this);
    }

    /** Returns ranks from 1 among the rows that {@code other} has too. Ties share their mean; other rows get NaN. */
    double[] meanRanks(Ranks other) {
        double[] ranks = new double[levels.length];
        Arrays.fill(ranks, Double.NaN);
        double below = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            double tied = 0;
            for (; to < order.length && levels[order[to]] == levels[order[from]]; to++) {
                checkpointAt(to);
                tied += other.levels[order[to]] >= 0 ? weight(order[to]) : 0;
            }
            for (int at = from; at < to; at++) {
                if (other.levels[order[at]] >= 0) {
                    ranks[order[at]] = below + (tied + 1) / 2.0;
                }
            }
            below += tied;
        }
        return ranks;
    }

    /** Returns Spearman's ρ over the shared rows, or 0 if either variable is constant on them. */
    double spearman(Ranks other) {
        double[] x = meanRanks(other);
        double[] y = other.meanRanks(this);
        double count = 0;
        for (int row : order) {
            count += other.levels[row] >= 0 ? weight(row) : 0;
        }
        double middle = (count + 1) / 2.0;
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int row : order) {
            if (other.levels[row] >= 0) {
                xy += weight(row) * (x[row] - middle) * (y[row] - middle);
                xx += weight(row) * (x[row] - middle) * (x[row] - middle);
                yy += weight(row) * (y[row] - middle) * (y[row] - middle);
            }
        }
        return xx > 0 && yy > 0 ? xy / Math.sqrt(xx * yy) : 0;
    }

    /**
     * Returns Kendall's tau-b over the shared rows, or 0 if either variable is constant on them. Rows are taken in this
     * variable's order, a group of ties at a time, and a Fenwick tree counts the earlier ones below each: O(n log n).
     */
    double kendall(Ranks other) {
        double[] tree = new double[other.levelCount + 1];
        double[] perLevel = new double[other.levelCount];
        double score = 0;
        double untiedHere = 0;
        double untiedThere = 0;
        double seen = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            for (; to < order.length && levels[order[to]] == levels[order[from]]; to++) {
                checkpointAt(to);
                int level = other.levels[order[to]];
                if (level >= 0) {
                    double below = 0;
                    for (int node = level; node > 0; node -= node & -node) {
                        below += tree[node];
                    }
                    score += weight(order[to]) * (below - (seen - below - perLevel[level]));
                    untiedHere += weight(order[to]) * seen;
                }
            }
            for (int at = from; at < to; at++) {
                int level = other.levels[order[at]];
                if (level >= 0) {
                    for (int node = level + 1; node < tree.length; node += node & -node) {
                        tree[node] += weight(order[at]);
                    }
                    untiedThere += weight(order[at]) * (seen - perLevel[level]);
                    perLevel[level] += weight(order[at]);
                    seen += weight(order[at]);
                }
            }
        }
        double pairs = untiedHere * untiedThere;
        return pairs > 0 ? score / Math.sqrt(pairs) : 0;
    }

    /**
     * Returns the variable's factor c in the variance of tau-b under independence, (4cc'(n - 2) + 2)/(n(n - 1)). It is 1/3
     * without ties, and 1/2 for two values.
     */
    double tieFactor() {
        double count = order.length;
        int[] perLevel = new int[levelCount];
        double squares = 0;
        double untied = count * (count - 1);
        for (int row : order) {
            squares += Math.pow(ends[levels[row]] + ends[levels[row] + 1] - count, 2);
            untied -= 2.0 * perLevel[levels[row]]++;
        }
        return count > 2 && untied > 0 ? (squares - untied) / untied / (count - 2) : 0.5;
    }

    /** Returns the share of the observed rows at each level, from the lowest up. */
    double[] shares() {
        double[] shares = new double[levelCount];
        for (int row : order) {
            shares[levels[row]] += 1.0 / order.length;
        }
        return shares;
    }
}
