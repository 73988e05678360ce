package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.FactorMemory;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/**
 * Replaces column j of W with Wb, where b is the lasso of S_j on W without its row and column j. One instance serves one
 * thread; {@link Sweep} says which entries of W are current.
 */
final class ColumnUpdate {

    private static final int FIRST_ADMITTED = 12;
    private static final int MOST_ROUNDS = 100;
    /** In larger components the lasso is a small part of the work, and a factor for each column a large part of the memory. */
    private static final int MOST_REMEMBERED = 256;

    private final Sweep sweep;
    private final Component component;
    private final Iterate<?> w;
    private final SmallLasso lasso;
    private final Penalty.Columns penalties;
    private final Candidates candidates;
    private final int[] found;
    private final boolean[] member;
    private final double[] hidden;
    private final double[] entries = new double[Sweep.LARGEST_BATCH];
    private final Iterate<?>.Draft column;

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
        hidden = new double[component.size];
        member = new boolean[component.size];
        column = w.draft();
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
            column.combine(b);
            findViolators(j, turn);
            if (isSettled(round)) {
                chooseRelaxation(j);
                change = Math.max(
                        column.extrapolate(j, factor, 0, sweep.batchStart),
                        column.extrapolate(j, factor, sweep.batchEnd, component.size));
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

    /** Solves column j's lasso again on the current W, which it leaves as it is. */
    void polish(int j) {
        Support b = component.b[j];
        limits = penalties.of(j);
        gather(j, 0, b);
        lasso.solve(b, sweep.accuracy, null);
        if (lasso.fittedVariance() < 1) {
            component.variances[j] = 1 - lasso.fittedVariance();
        }
    }

    private boolean isSettled(int round) {
        return candidates.largestExcess() <= sweep.entryThreshold || round == MOST_ROUNDS;
    }

    private void solve(int j, int turn) {
        Support b = component.b[j];
        gather(j, turn, b);
        FactorMemory memory = component.size <= MOST_REMEMBERED ? component.memories[j] : null;
        lasso.solve(b, sweep.accuracy, memory);
        double current = w.get(j, j);
        if (current - lasso.fittedVariance() < 0.1 * component.variances[j]) {
            // The residual variance is what keeps W positive definite, so a loose solve must not be what shrinks it.
            lasso.solve(b, Math.max(SmallLasso.FINEST, 1e-4 * sweep.accuracy), memory);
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
        double[] target = component.s[j];
        double[] linear = lasso.linear();
        // A loop of its own, so that its cache misses overlap.
        for (int x = 0; x < b.size; x++) {
            linear[x] = target[indices[x]];
        }
        for (int x = 0; x < b.size; x++) {
            lasso.penalties()[x] = limits[indices[x]];
        }
        w.gather(indices, b.size, gram);
        for (int x = 0; x < b.size; x++) {
            if (sweep.turnOf(indices[x]) < turn) {
                w.gatherSymmetric(indices, x, b.size, gram);
            }
        }
    }

    /** Lists the violators, but for the earlier turns, whose entries are not known yet. */
    private void findViolators(int j, int turn) {
        Support b = component.b[j];
        // The support sits on its penalties, and hiding it keeps the search on its fast path.
        for (int k = 0; k < b.size; k++) {
            hidden[k] = column.get(b.indices[k]);
            column.conceal(j, b.indices[k]);
        }
        for (int earlier = 0; earlier <= turn; earlier++) {
            column.conceal(j, sweep.order[earlier]);
        }
        int count = column.findApart(j, penalties.smallest(), found);
        b.mark(member, true);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            int i = found[at];
            if (!member[i] && sweep.turnOf(i) > turn) {
                candidates.offer(i, component.s[j][i] - column.get(i), limits[i]);
            }
        }
        b.mark(member, false);
        for (int k = 0; k < b.size; k++) {
            column.set(b.indices[k], hidden[k]);
        }
    }

    /**
     * Over-relaxes unless that could cost definiteness. With d = b'Wb - b'W_j, a step of 1 + e leaves a residual variance
     * of at least σ²(1 - e²) - 2de(1 + e).
     */
    private void chooseRelaxation(int j) {
        Support b = component.b[j];
        double drift = lasso.fittedVariance() - w.dot(j, b);

        double extra = sweep.relaxation - 1;
        double variance = diagonal - lasso.fittedVariance();
        boolean safe = diagonal == w.get(j, j) && 4 * drift * extra * (1 + extra) < variance * (1 - extra * extra);
        factor = safe ? sweep.relaxation : 1;
    }

    /** Computes the entries of the earlier turns, now that those are committed, and adds their violators. */
    private void catchUp(int j, int turn) {
        Support b = component.b[j];
        w.dots(sweep.order, turn, b, entries);
        b.mark(member, true);
        for (int earlier = 0; earlier < turn; earlier++) {
            int i = sweep.order[earlier];
            double entry = entries[earlier];
            column.set(i, entry);

            if (!member[i]) {
                candidates.offer(i, component.s[j][i] - entry, limits[i]);
            }
        }
        b.mark(member, false);
    }

    private double commit(int j) {
        column.set(j, w.get(j, j));
        double change = column.extrapolate(j, factor, sweep.batchStart, sweep.batchEnd);
        change = Math.max(change, Math.abs(diagonal - w.get(j, j)));
        column.set(j, diagonal);
        column.commit(j, sweep.batchStart, sweep.batchEnd);

        component.variances[j] = diagonal - lasso.fittedVariance();
        return change;
    }
}
