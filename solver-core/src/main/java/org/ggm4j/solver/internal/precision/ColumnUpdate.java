package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.FactorMemory;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/**
 * Replaces column j of W with Wb, where b is the lasso of S_j on W without its row and column j. One instance serves one
 * thread; a {@link Batch} says which entries of W are current.
 */
final class ColumnUpdate {
    private static final int FIRST_ADMITTED = 12;
    private static final int MOST_ROUNDS = 100;

    /** In larger components the lasso is a small part of the work, and a factor for each column a large part of the memory. */
    private static final int MOST_REMEMBERED = 256;

    private final Component component;
    private final Iterate<?> w;
    private final SmallLasso lasso;
    private final Penalty.Columns penalties;
    private final Candidates candidates;
    private final int[] found;
    private final boolean[] member;
    private final double[] hidden;
    private final double[] entries = new double[Batch.LARGEST];
    private final Iterate<?>.Draft column;

    ColumnUpdate(Component component, Iterate<?> w, Work work) {
        this.component = component;
        this.w = w;
        lasso = new SmallLasso(work);
        penalties = component.penalty.columns();
        candidates = new Candidates(component.size);
        found = new int[component.size];
        hidden = new double[component.size];
        member = new boolean[component.size];
        column = w.draft();
    }

    /** Updates and commits the column whose turn it is, and returns its largest change. */
    double run(Batch batch, int turn, Sweep.Plan plan) {
        int j = batch.order[turn];
        Support b = component.b[j];
        double[] limits = penalties.of(j);
        awaitRegressors(b, batch, turn);
        for (int round = 1; ; round++) {
            double diagonal = regress(j, limits, batch, turn, plan);
            column.combine(b);
            findViolators(j, limits, batch, turn);
            if (isSettled(round, plan)) {
                double factor = safeRelaxation(j, diagonal, plan.relaxation());
                double change = Math.max(
                        column.extrapolate(j, factor, 0, batch.start),
                        column.extrapolate(j, factor, batch.end, component.size));
                batch.await(turn);
                catchUp(j, limits, batch, turn);
                if (isSettled(round, plan)) {
                    change = Math.max(change, commit(j, diagonal, factor, batch));
                    // Violators too slight for another round start the next sweep inside the working set.
                    candidates.admit(Math.max(FIRST_ADMITTED, b.size), b);
                    return Math.max(change, candidates.largestExcess());
                }
            }
            // Violators among the earlier turns can enter only after the wait above, which has then been passed.
            candidates.admit(Math.max(FIRST_ADMITTED, b.size), b);
        }
    }

    /** Solves column j's lasso again on the current W, which it leaves as it is. */
    void polish(int j, double accuracy) {
        gather(j, penalties.of(j));
        lasso.solve(component.b[j], accuracy, null);
        if (lasso.fittedVariance() < 1) {
            component.variances[j] = 1 - lasso.fittedVariance();
        }
    }

    private static void awaitRegressors(Support b, Batch batch, int turn) {
        int needed = 0;
        for (int k = 0; k < b.size; k++) {
            int other = batch.turnOf(b.indices[k]);
            needed = other < turn ? Math.max(needed, other + 1) : needed;
        }
        batch.await(needed);
    }

    private boolean isSettled(int round, Sweep.Plan plan) {
        return candidates.largestExcess() <= plan.entryThreshold() || round == MOST_ROUNDS;
    }

    /** Solves the lasso on the working set, and returns the W_jj that goes with it. */
    private double regress(int j, double[] limits, Batch batch, int turn, Sweep.Plan plan) {
        Support b = component.b[j];
        double[][] gram = gather(j, limits);
        for (int x = 0; x < b.size; x++) {
            if (batch.turnOf(b.indices[x]) < turn) {
                w.gatherSymmetric(b.indices, x, b.size, gram);
            }
        }
        FactorMemory memory = component.size <= MOST_REMEMBERED ? component.memories[j] : null;
        lasso.solve(b, plan.accuracy(), memory);
        double current = w.get(j, j);
        if (current - lasso.fittedVariance() < 0.1 * component.variances[j]) {
            // The residual variance is what keeps W positive definite, so a loose solve must not be what shrinks it.
            lasso.solve(b, Math.max(SmallLasso.FINEST, 1e-4 * plan.accuracy()), memory);
        }
        b.dropZeros();
        double room = current - lasso.fittedVariance();
        if (room <= 0) {
            return lasso.fittedVariance() + Math.min(component.variances[j], plan.headroom()) / 2;
        }
        return plan.sheds() ? Math.max(1, current - room / 2) : current;
    }

    /** Sets up the lasso of column j, and returns its Gram matrix. */
    private double[][] gather(int j, double[] limits) {
        Support b = component.b[j];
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
        return gram;
    }

    /** Lists the violators, but for the earlier turns, whose entries are not known yet. */
    private void findViolators(int j, double[] limits, Batch batch, int turn) {
        Support b = component.b[j];
        // The support sits on its penalties, and hiding it keeps the search on its fast path.
        for (int k = 0; k < b.size; k++) {
            hidden[k] = column.get(b.indices[k]);
            column.conceal(j, b.indices[k]);
        }
        for (int earlier = 0; earlier <= turn; earlier++) {
            column.conceal(j, batch.order[earlier]);
        }
        int[] open = penalties.isClosed() ? component.penalty.exceptions(j) : found;
        int count = penalties.isClosed() ? open.length : column.findApart(j, penalties.smallest(), found);
        b.mark(member, true);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            int i = open[at];
            if (!member[i] && batch.turnOf(i) > turn) {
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
    private double safeRelaxation(int j, double diagonal, double relaxation) {
        Support b = component.b[j];
        double drift = lasso.fittedVariance() - w.dot(j, b);

        double extra = relaxation - 1;
        double variance = diagonal - lasso.fittedVariance();
        boolean safe = diagonal == w.get(j, j) && 4 * drift * extra * (1 + extra) < variance * (1 - extra * extra);
        return safe ? relaxation : 1;
    }

    /** Computes the entries of the earlier turns, now that those are committed, and adds their violators. */
    private void catchUp(int j, double[] limits, Batch batch, int turn) {
        Support b = component.b[j];
        w.dots(batch.order, turn, b, entries);
        b.mark(member, true);
        for (int earlier = 0; earlier < turn; earlier++) {
            int i = batch.order[earlier];
            double entry = entries[earlier];
            column.set(i, entry);

            if (!member[i]) {
                candidates.offer(i, component.s[j][i] - entry, limits[i]);
            }
        }
        b.mark(member, false);
    }

    private double commit(int j, double diagonal, double factor, Batch batch) {
        column.set(j, w.get(j, j));
        double change = column.extrapolate(j, factor, batch.start, batch.end);
        change = Math.max(change, Math.abs(diagonal - w.get(j, j)));
        column.set(j, diagonal);
        column.commit(j, batch.start, batch.end);

        component.variances[j] = diagonal - lasso.fittedVariance();
        return change;
    }
}
