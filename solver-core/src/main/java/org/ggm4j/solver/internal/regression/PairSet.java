package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;

/**
 * A working set of pairs with all that solving it needs: each column's block of S, and its gradient on that block.
 *
 * <p>Pair e owns coefficients 2e and 2e + 1, its two <em>ends</em>, one in each of its variables' regressions. Pairs are
 * sorted into buckets by the groups of their two variables, so that buckets with no group in common can be updated at once.
 */
final class PairSet {

    final int pairCount;
    final int groups;
    /** Pairs between groups g ≤ h start at {@code bucketStarts[g * groups + h]}. */
    final int[] bucketStarts;
    /** √2 times each pair's penalty. */
    final double[] thresholds;

    final double[] values;
    /** The column that each end belongs to. */
    final int[] owners;
    /** Where each end's own gradient is in that of its column. */
    final int[] positions;
    /** The ends of each column. */
    final int[][] ends;

    /** S_j - S b_j, on the working set or, for a column with no block, on all variables. */
    final double[][] gradients;

    private final Correlations s;
    private final Work work;
    private final Blocks blocks;
    /** Each end's row of S is at its offset in this array: its column's block, or S itself if blocks would be too large. */
    private final double[][] rows;

    private final int[] offsets;
    private final double[][] targets;
    private final boolean blocked;

    PairSet(Correlations s, Penalty penalty, Support[] b, Support[] entering, ColumnBlocks storage, Work work) {
        this.s = s;
        this.work = work;
        int size = s.size();
        blocks = new Blocks(size, size < 64 ? 64 : 16);
        PairList list = PairList.of(b, entering);
        pairCount = list.count;
        // Fixed by the problem and not by the thread count, which must not change the order of updates.
        groups = pairCount < 800 ? 1 : pairCount < 40_000 ? 4 : 16;
        bucketStarts = new int[groups * groups + 1];
        thresholds = new double[pairCount];
        values = new double[2 * pairCount];
        owners = new int[2 * pairCount];
        positions = new int[2 * pairCount];
        offsets = new int[2 * pairCount];
        rows = new double[2 * pairCount][];
        ends = new int[size][];
        gradients = new double[size][];
        targets = new double[size][];
        sortIntoBuckets(list, penalty);
        double bytes = 8 * listEnds();
        blocked = s.stored() == null || bytes <= Memory.WORKSPACE;
        work.require(
                blocked ? bytes : Memory.ofSquare(size),
                "symmetric regression with " + pairCount + " candidate edges",
                "use a larger lambda or the pr method");
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                gatherColumn(j, storage, worker);
                refreshGradient(j);
            }
        });
    }

    private void sortIntoBuckets(PairList list, Penalty penalty) {
        int[] buckets = new int[pairCount];
        for (int pair = 0; pair < pairCount; pair++) {
            buckets[pair] = group(list.variables[2 * pair]) * groups + group(list.variables[2 * pair + 1]);
            bucketStarts[buckets[pair] + 1]++;
        }
        for (int bucket = 0; bucket < groups * groups; bucket++) {
            bucketStarts[bucket + 1] += bucketStarts[bucket];
        }
        int[] next = bucketStarts.clone();
        for (int pair = 0; pair < pairCount; pair++) {
            int place = next[buckets[pair]]++;
            for (int side = 0; side < 2; side++) {
                owners[2 * place + side] = list.variables[2 * pair + side];
                values[2 * place + side] = list.values[2 * pair + side];
            }
            thresholds[place] = PairedLassos.ROOT_TWO * penalty.at(owners[2 * place], owners[2 * place + 1]);
        }
    }

    private int group(int variable) {
        return variable * groups / ends.length;
    }

    /** Fills {@code ends} and returns the number of entries that all blocks need. */
    private double listEnds() {
        int[] counts = new int[ends.length];
        for (int end = 0; end < owners.length; end++) {
            positions[end] = counts[owners[end]]++;
        }
        double entries = 0;
        for (int j = 0; j < ends.length; j++) {
            ends[j] = new int[counts[j]];
            entries += (double) counts[j] * Kernels.padded(counts[j]);
        }
        for (int end = 0; end < owners.length; end++) {
            ends[owners[end]][positions[end]] = end;
        }
        return entries;
    }

    private void gatherColumn(int j, ColumnBlocks storage, int worker) {
        int[] own = ends[j];
        if (!blocked) {
            double[][] stored = Objects.requireNonNull(s.stored());
            targets[j] = stored[j];
            for (int end : own) {
                positions[end] = partner(end);
                rows[end] = stored[partner(end)];
            }
        } else {
            int stride = Kernels.padded(own.length);
            int[] partners = new int[own.length];
            for (int k = 0; k < own.length; k++) {
                partners[k] = partner(own[k]);
            }
            double[] block = storage.among(j, partners, worker);
            for (int k = 0; k < own.length; k++) {
                rows[own[k]] = block;
                offsets[own[k]] = k * stride;
            }
            targets[j] = Arrays.copyOfRange(block, own.length * stride, (own.length + 1) * stride);
        }
        gradients[j] = new double[targets[j].length];
    }

    /** Returns whether each column has its own small block of S. */
    boolean isBlocked() {
        return blocked;
    }

    int partner(int end) {
        return owners[end ^ 1];
    }

    double gradient(int end) {
        return gradients[owners[end]][positions[end]];
    }

    /** Returns the entry of S between the partners of two ends of one column. */
    double correlation(int end, int other) {
        return rows[end][offsets[end] + positions[other]];
    }

    /** Adds a multiple of an end's row of S to a vector that is laid out as its column's gradient is. */
    void addRow(int end, double factor, double[] vector, int length) {
        Kernels.best().addScaled(factor, rows[end], offsets[end], vector, length);
    }

    /** Copies an end's row of its column's block. */
    void copyRow(int end, double[] out) {
        System.arraycopy(rows[end], offsets[end], out, 0, ends[owners[end]].length);
    }

    void forEachColumn(IntConsumer action) {
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                action.accept(j);
            }
        });
    }

    void refreshGradient(int j) {
        double[] gradient = gradients[j];
        System.arraycopy(targets[j], 0, gradient, 0, gradient.length);
        for (int end : ends[j]) {
            if (values[end] != 0) {
                addRow(end, -values[end], gradient, gradient.length);
            }
        }
    }

    /** Returns the largest violation of optimality within the set. */
    double violation() {
        double largest = 0;
        for (int pair = 0; pair < pairCount; pair++) {
            double violation = violation(
                    values[2 * pair],
                    values[2 * pair + 1],
                    gradient(2 * pair),
                    gradient(2 * pair + 1),
                    thresholds[pair]);
            largest = Math.max(largest, violation);
        }
        return largest;
    }

    static double violation(
            double first, double second, double firstGradient, double secondGradient, double threshold) {
        double length = PairedLassos.norm(first, second);
        if (length == 0) {
            return Math.max(0, PairedLassos.norm(firstGradient, secondGradient) - threshold);
        }
        double pull = threshold / length;
        return PairedLassos.norm(firstGradient - pull * first, secondGradient - pull * second);
    }

    /** Writes the pairs that are not zero, and the residual variances, back to B. */
    void store(Coefficients b) {
        forEachColumn(j -> {
            Support column = b.columns[j];
            column.size = 0;
            double variance = 1;
            for (int end : ends[j]) {
                if (values[end] != 0 || values[end ^ 1] != 0) {
                    // One end can cancel to exactly 0. A value far below rounding keeps the zeros symmetric.
                    column.add(partner(end), values[end] == 0 ? Double.MIN_NORMAL : values[end]);
                    variance -= values[end] * (targets[j][positions[end]] + gradient(end));
                }
            }
            b.variances[j] = variance;
        });
    }
}
