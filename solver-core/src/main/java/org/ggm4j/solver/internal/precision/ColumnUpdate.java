package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/**
 * Replaces column j of W with Wb, where b is the lasso of S_j on W without its row and column j. One instance serves one
 * thread; {@link Sweep} says which entries of W are current.
 */
final class ColumnUpdate {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int FIRST_ADMITTED = Integer.getInteger("adm", 12);
    private static final int MOST_ROUNDS = 100;

    private final Sweep sweep;
    private final Component component;
    private final double[][] w;
    private final SmallLasso lasso;
    private final Penalty.Columns penalties;
    private final Candidates candidates;
    private final int[] found;
    private final boolean[] member;
    /** The new column, which trades places with the old one. */
    private double[] column;

    private double[] limits = new double[0];
    private double diagonal;
    private double factor;

    ColumnUpdate(Sweep sweep, Work work) {
        this.sweep = sweep;
        component = sweep.component;
        w = component.w;
        lasso = new SmallLasso(work);
        penalties = component.penalty.columns();
        candidates = new Candidates(component.size);
        found = new int[component.size];
        member = new boolean[component.size];
        column = new double[component.size];
    }

    /** Updates and commits column j, and returns its largest change. */
    double run(int j, int turn) {
        Support b = component.b[j];
        limits = penalties.of(j);
        int needed = 0;
        for (int k = 0; k < b.size; k++) {
            int other = sweep.turnOf(b.indices[k]);
            needed = other < turn ? Math.max(needed, other + 1) : needed;
        }
        sweep.await(needed);
        double change = 0;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            solve(j, turn);
            KERNELS.combine(w, b.indices, b.values, b.size, column, 0, component.size);
            findViolators(j, turn);
            if (isSettled(round)) {
                chooseRelaxation(j);
                change = Math.max(KERNELS.extrapolate(w[j], factor, column, 0, sweep.batchStart), KERNELS.extrapolate(w[j], factor, column, sweep.batchEnd, component.size));
                sweep.await(turn);
                catchUp(j, turn);
                if (isSettled(round)) {
                    break;
                }
            }
            // Violators among the earlier turns can enter only after the wait above, which has then been passed.
            candidates.admit(Math.max(FIRST_ADMITTED, b.size), b);
        }
        change = Math.max(change, commit(j));
        // Violators too slight for another round start the next sweep inside the working set.
        candidates.admit(Math.max(FIRST_ADMITTED, b.size), b);
        return Math.max(change, candidates.largestExcess());
    }

    private boolean isSettled(int round) {
        return candidates.largestExcess() <= sweep.entryThreshold || round == MOST_ROUNDS;
    }

    private void solve(int j, int turn) {
        Support b = component.b[j];
        gather(j, turn, b);
        lasso.solve(b.values, sweep.accuracy);
        double current = w[j][j];
        if (current - lasso.fittedVariance() < 0.1 * component.variances[j]) {
            // The residual variance is what keeps W positive definite, so a loose solve must not be what shrinks it.
            lasso.solve(b.values, Math.max(SmallLasso.FINEST, 1e-4 * sweep.accuracy));
        }
        double room = current - lasso.fittedVariance();
        if (room <= 0) {
            diagonal = lasso.fittedVariance() + Math.min(component.variances[j], component.headroom) / 2;
        } else {
            diagonal = sweep.unloading ? Math.max(1, current - room / 2) : current;
        }
        b.dropZeros();
    }

    private void gather(int j, int turn, Support b) {
        int[] indices = b.indices;
        double[][] gram = lasso.prepare(b.size);
        for (int x = 0; x < b.size; x++) {
            double[] source = w[indices[x]];
            double[] row = gram[x];
            for (int y = 0; y <= x; y++) {
                row[y] = source[indices[y]];
                gram[y][x] = row[y];
            }
            lasso.linear()[x] = component.s[j][indices[x]];
            lasso.penalties()[x] = limits[indices[x]];
        }
        for (int x = 0; x < b.size; x++) {
            if (sweep.turnOf(indices[x]) < turn) {
                double[] source = w[indices[x]];
                for (int y = x + 1; y < b.size; y++) {
                    gram[x][y] = source[indices[y]];
                    gram[y][x] = gram[x][y];
                }
            }
        }
    }

    /** Lists the violators, but for the earlier turns, whose entries are not known yet. */
    private void findViolators(int j, int turn) {
        double[] target = component.s[j];
        Support b = component.b[j];
        for (int earlier = 0; earlier <= turn; earlier++) {
            column[sweep.order[earlier]] = target[sweep.order[earlier]];
        }
        int count = KERNELS.findApart(target, column, limits, 0, component.size, found);
        b.mark(member, true);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            int i = found[at];
            if (!member[i]) {
                candidates.offer(i, target[i] - column[i], limits[i]);
            }
        }
        b.mark(member, false);
    }

    /**
     * Over-relaxes unless that could cost definiteness. With d = b'Wb - b'W_j, a step of 1 + e leaves a residual variance
     * of at least σ²(1 - e²) - 2de(1 + e).
     */
    private void chooseRelaxation(int j) {
        Support b = component.b[j];
        double drift = lasso.fittedVariance();
        for (int k = 0; k < b.size; k++) {
            drift -= b.values[k] * w[j][b.indices[k]];
        }
        double extra = sweep.relaxation - 1;
        double variance = diagonal - lasso.fittedVariance();
        boolean safe = diagonal == w[j][j] && 4 * drift * extra * (1 + extra) < variance * (1 - extra * extra);
        factor = safe ? sweep.relaxation : 1;
    }

    /** Computes the entries of the earlier turns, now that those are committed, and adds their violators. */
    private void catchUp(int j, int turn) {
        Support b = component.b[j];
        b.mark(member, true);
        for (int earlier = 0; earlier < turn; earlier++) {
            int i = sweep.order[earlier];
            double[] source = w[i];
            double entry = 0;
            for (int k = 0; k < b.size; k++) {
                entry += b.values[k] * source[b.indices[k]];
            }
            column[i] = entry;
            if (!member[i]) {
                candidates.offer(i, component.s[j][i] - entry, limits[i]);
            }
        }
        b.mark(member, false);
    }

    private double commit(int j) {
        double[] old = w[j];
        column[j] = old[j];
        double change = KERNELS.extrapolate(old, factor, column, sweep.batchStart, sweep.batchEnd);
        column[j] = diagonal;
        w[j] = column;
        for (int i = sweep.batchStart; i < sweep.batchEnd; i++) {
            w[i][j] = column[i];
        }
        column = old;
        component.variances[j] = diagonal - lasso.fittedVariance();
        return change;
    }
}
