package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.BitSet;
import org.ggm4j.solver.internal.dense.Tiles;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Scans columns without a stored S.
 *
 * <p>G_ij is a sum of c_k S_ik over j (c = 1) and its support (c = -B_kj). Each term is either in the table of strong
 * correlations or at most |c_k| x floor. If floor x Σ|c_k| is below the penalty, only variables in those few lists can
 * violate it, and each is settled by one inner product with the residual. Other columns are checked against all of X by
 * matrix products, and keep a {@link Watchlist} that spares them the next such checks. Every way, the answer is exact.
 */
final class ScreeningScanner implements Scans.Scanner {
    /** The variables whose gradients exceeded a bound when a column last had these coefficients. */
    @SuppressWarnings("ArrayRecordComponent")
    record Watchlist(int[] variables, double bound, Support coefficients) {}

    /** Covers the table's single precision, and the difference between a product's and a dot's rounding. */
    private static final double ROUNDING = 1e-6;

    private static final int TILE = 512;

    private final double[][] x;
    private final StrongCorrelations strong;
    private final @Nullable Watchlist[] watchlists;
    private final Penalty penalty;
    private final Penalty.Columns penalties;
    private final Work work;
    private final Candidates candidates;
    private final double[] known;
    private final double[] knownWeight;
    private final int[] touched;
    private final boolean[] excluded;
    private final double[] residual;

    ScreeningScanner(
            double[][] x, StrongCorrelations strong, @Nullable Watchlist[] watchlists, Penalty penalty, Work work) {
        this.x = x;
        this.strong = strong;
        this.watchlists = watchlists;
        this.penalty = penalty;
        this.work = work;
        penalties = penalty.columns();
        candidates = new Candidates(x.length);
        known = new double[x.length];
        knownWeight = new double[x.length];
        touched = new int[x.length];
        excluded = new boolean[x.length];
        residual = new double[x[0].length];
    }

    @Override
    public void scan(int[] columns, int count, Support[] b, Scans.Findings findings) {
        int[] unscreened = new int[count];
        double[] smallest = new double[count];
        int remaining = 0;
        for (int at = 0; at < count; at++) {
            int j = columns[at];
            double[] limits = penalties.of(j);
            Watchlist watched = watchlists[j];
            double weight = 1;
            for (int k = 0; k < b[j].size; k++) {
                weight += Math.abs(b[j].values[k]);
            }
            if (weight * (strong.floor + ROUNDING) <= penalties.smallest()) {
                settle(j, b[j], touched, screen(j, b[j], weight, limits), findings);
            } else if (watched != null
                    && watched.bound() + drift(watched.coefficients(), b[j]) + ROUNDING <= penalties.smallest()) {
                settle(j, b[j], watched.variables(), watched.variables().length, findings);
            } else {
                smallest[remaining] = penalties.smallest();
                unscreened[remaining++] = j;
            }
        }
        if (remaining > 0) {
            scanInFull(Arrays.copyOf(unscreened, remaining), smallest, b, findings);
        }
    }

    /** Leaves in {@code touched} the variables that the table cannot clear, and returns their number. */
    private int screen(int j, Support support, double weight, double[] limits) {
        int count = accumulate(j, 1, 0);
        for (int k = 0; k < support.size; k++) {
            if (support.values[k] != 0) {
                count = accumulate(support.indices[k], -support.values[k], count);
            }
        }
        int suspects = 0;
        for (int at = 0; at < count; at++) {
            int i = touched[at];
            if (Math.abs(known[i]) + (weight - knownWeight[i]) * strong.floor + weight * ROUNDING > limits[i]) {
                touched[suspects++] = i;
            }
            known[i] = 0;
            knownWeight[i] = 0;
        }
        // In the order of any other scan, which decides ties between candidates.
        Arrays.sort(touched, 0, suspects);
        return suspects;
    }

    private int accumulate(int variable, double coefficient, int touchedCount) {
        int count = touchedCount;
        int[] partners = strong.partners[variable];
        float[] values = strong.values[variable];
        for (int at = 0; at < partners.length; at++) {
            int i = partners[at];
            if (knownWeight[i] == 0) {
                touched[count++] = i;
            }
            known[i] += coefficient * values[at];
            knownWeight[i] += Math.abs(coefficient);
        }
        return count;
    }

    /** Returns how far the residual has moved, which bounds the change of every gradient. */
    private double drift(Support before, Support now) {
        Kernels.best().combine(x, before.indices, before.values, before.size, residual, 0, residual.length);
        for (int k = 0; k < now.size; k++) {
            Kernels.best().addScaled(-now.values[k], x[now.indices[k]], 0, residual, residual.length);
        }
        return Math.sqrt(Kernels.best().dot(residual, residual, residual.length));
    }

    private void scanInFull(int[] columns, double[] smallest, Support[] b, Scans.Findings findings) {
        int n = residual.length;
        Matrix residuals = Matrix.zeros(n, columns.length);
        for (int at = 0; at < columns.length; at++) {
            formResidual(columns[at], b[columns[at]]);
            System.arraycopy(residual, 0, residuals.values(), at * n, n);
            // At this level a residual has about as many partners as a variable has in the table.
            smallest[at] = Math.min(
                    smallest[at], strong.floor * Math.sqrt(Kernels.best().dot(residual, residual, n)));
        }
        BitSet[] suspects = new BitSet[columns.length];
        Arrays.setAll(suspects, at -> new BitSet());
        Blocks blocks = new Blocks(x.length, TILE);
        Matrix panel = Matrix.zeros(n, blocks.length(0));
        Matrix tile = Matrix.zeros(blocks.length(0), columns.length);
        for (int block = 0; block < blocks.count(); block++) {
            work.checkpoint();
            int height = blocks.length(block);
            panel = Tiles.reshaped(panel, n, height);
            tile = Tiles.reshaped(tile, height, columns.length);
            Tiles.packInto(panel, x, 0, blocks.start(block));
            work.backend().crossProduct(panel, residuals, tile);
            for (int at = 0; at < columns.length; at++) {
                markAbove(
                        tile.values(), at * height, height, smallest[at] - ROUNDING, suspects[at], blocks.start(block));
            }
        }
        for (int at = 0; at < columns.length; at++) {
            int[] found = suspects[at].stream().toArray();
            int j = columns[at];
            watchlists[j] =
                    found.length <= 2 * strong.meanLength ? new Watchlist(found, smallest[at], b[j].copy()) : null;
            settle(j, b[j], found, found.length, findings);
        }
    }

    private static void markAbove(double[] values, int offset, int length, double limit, BitSet marks, int first) {
        for (int i = 0; i < length; i++) {
            if (!(Math.abs(values[offset + i]) <= limit)) {
                marks.set(first + i);
            }
        }
    }

    /** Computes the suspects' gradients exactly and reports those that exceed their penalty. */
    private void settle(int j, Support support, int[] suspects, int count, Scans.Findings findings) {
        formResidual(j, support);
        support.mark(excluded, true);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            int i = suspects[at];
            if (i != j && !excluded[i]) {
                candidates.offer(i, Kernels.best().dot(x[i], residual, residual.length), penalty.at(i, j));
            }
        }
        support.mark(excluded, false);
        findings.accept(j, candidates);
    }

    private void formResidual(int j, Support support) {
        Kernels.best().combine(x, support.indices, support.values, support.size, residual, 0, residual.length);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = x[j][i] - residual[i];
        }
    }
}
