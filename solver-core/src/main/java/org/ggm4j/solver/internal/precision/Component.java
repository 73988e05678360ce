package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.FactorMemory;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/**
 * The state of the graphical lasso on one component, in the dual form: maximise log det W with a unit diagonal and
 * |W_ij - S_ij| within the penalty. W stays positive definite throughout.
 */
final class Component {
    /** A start closer to S than this share of the way to I is too near singular to be of use. */
    private static final double LEAST_SHRINKAGE = 1e-3;

    private static final double DIAGONAL_LOAD = 0.2;
    /** Single precision pays once W outgrows the first-level cache, and is safe while W is far from singular. */
    private static final int SMALLEST_SINGLE = 96;

    private static final double LEAST_SINGLE_HEADROOM = 5e-3;

    final int size;
    final double[][] s;
    final Penalty penalty;

    /** Column j regresses variable j on the others under W. */
    final Support[] b;

    final double[] variances;
    final FactorMemory[] memories;
    Iterate<?> w;
    /** A lower bound on the least eigenvalue of the start, and so the scale of errors that W can bear. */
    double headroom = 1;
    /** About how far the entries of the start are from the optimum. */
    double distance = 1;
    /** Whether the start was infeasible, so that an optimum is not known to exist. */
    boolean loaded;

    Component(double[][] s, Penalty penalty) {
        size = s.length;
        this.s = s;
        this.penalty = penalty;
        w = Iterate.of(s, false);
        b = Support.empty(size);
        variances = new double[size];
        Arrays.fill(variances, 1);
        memories = new FactorMemory[size];
        Arrays.setAll(memories, j -> new FactorMemory());
    }

    /**
     * Starts from W = (1 - t)S + tI with the largest feasible t. Unpenalised pairs allow none; W is then S with a heavier
     * diagonal, which the sweeps work off.
     */
    void startCold(Work work) {
        Blocks blocks = new Blocks(size, 128);
        double[] shares = new double[blocks.count()];
        work.forEach(
                blocks.count(),
                (block, worker) -> shares[block] = feasibleShare(blocks.start(block), blocks.end(block)));
        double share = Arrays.stream(shares).min().orElse(1);
        loaded = share < LEAST_SHRINKAGE && !penalty.isUniform();
        distance = (1 - share) / 2;
        double scale = loaded ? 1 : 1 - share;
        start(loaded ? DIAGONAL_LOAD : share, work, (j, column) -> {
            double[] target = s[j];
            for (int i = 0; i < size; i++) {
                column[i] = scale * target[i];
            }
        });
    }

    /** Returns the least penalty/|S_ij| over some columns, or 1 if that is less. */
    private double feasibleShare(int from, int to) {
        Penalty.Columns penalties = penalty.columns();
        int[] found = new int[size];
        double share = 1;
        for (int j = from; j < to && share > 0; j++) {
            double[] limits = penalties.of(j);
            int count = Kernels.BEST.findAbove(s[j], penalties.smallest() / share, j, found);
            for (int at = 0; at < count; at++) {
                share = Math.min(share, limits[found[at]] / Math.abs(s[j][found[at]]));
            }
        }
        return share;
    }

    /** Fills in the columns of a start, whose diagonal is set here. */
    @FunctionalInterface
    interface Start {
        void fill(int j, double[] column);
    }

    void start(double headroom, Work work, Start start) {
        this.headroom = headroom;
        if (suitsSingle()) {
            w = Iterate.of(s, true);
        }
        fill(w, work, (j, column) -> {
            start.fill(j, column);
            column[j] = loaded ? 1 + DIAGONAL_LOAD : 1;
        });
    }

    /** Starts from an earlier W of this component with no copy, if it has the precision that a start should have. */
    boolean adopt(Iterate<?> earlier, double headroom) {
        this.headroom = headroom;
        boolean suitable = earlier.isSingle() == suitsSingle();
        w = suitable ? earlier : w;
        return suitable;
    }

    private boolean suitsSingle() {
        return size >= SMALLEST_SINGLE && headroom >= LEAST_SINGLE_HEADROOM && !loaded;
    }

    /** Moves W to double precision, a column at a time so that both are never whole at once. */
    void promote(Work work) {
        Iterate<?> single = w;
        w = Iterate.of(s, false);
        fill(w, work, single::take);
    }

    private void fill(Iterate<?> target, Work work, Start source) {
        Blocks blocks = new Blocks(size, 64);
        work.forEach(blocks.count(), (block, worker) -> {
            double[] column = new double[size];
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                source.fill(j, column);
                target.put(j, column);
            }
        });
    }

    /** Returns the largest amount by which a diagonal entry still exceeds 1. */
    double load() {
        double load = 0;
        for (int j = 0; j < size; j++) {
            load = Math.max(load, w.get(j, j) - 1);
        }
        return load;
    }

    /** Returns T, where T_jj = 1/σ_j² and T_ij is the mean of -B_ij/σ_j² and -B_ji/σ_i² if they agree in sign. */
    SparseMatrix precision() {
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, j -> 1 / variances[j]);
        return Symmetry.join(
                b,
                diagonal,
                (i, j, bij, bji) -> bij * bji > 0 ? -(bij * diagonal[j] + bji * diagonal[i]) / 2 : Double.NaN);
    }
}
