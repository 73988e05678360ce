package org.ggm4j.solver.internal.glasso.dense;

import java.util.Arrays;
import org.ggm4j.solver.internal.glasso.problem.Regressions;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.FactorMemory;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Replaces column j of W with Wb, where b is the lasso of S_j on W without its row and column j. One instance holds one
 * column at a time; a {@link Batch} says which entries of W are current.
 */
final class ColumnUpdate {
    /** A column that needs more rounds goes on in the next sweep. */
    private static final int MOST_ROUNDS = 100;

    /** In larger components the lasso is a small part of the work, and a factor for each column a large part of the memory. */
    private static final int MOST_REMEMBERED = 256;

    /** A residual variance that falls below this share of the last one calls for care. */
    static final double LEAST_KEPT = 0.1;

    private final Component component;
    private final DenseInverse<?> w;
    private final SmallLasso lasso;
    private final Penalty.Columns penalties;
    private final Candidates candidates;
    private final int[] found;
    private final boolean[] member;

    private final double[] entries = new double[Batch.LARGEST];

    /** The regressors that have an earlier turn in the batch, as that turn times 2³² plus their place, in order. */
    private final long[] earlier = new long[Batch.LARGEST];

    private final DenseInverse<?>.Draft column;

    /** Of the column that is prepared. */
    private int turn;

    private int round;
    private double diagonal;
    private double factor;

    ColumnUpdate(Component component, DenseInverse<?> w, Work work) {
        this.component = component;
        this.w = w;
        lasso = new SmallLasso(work);
        penalties = component.penalty.columns();
        candidates = new Candidates(component.size);
        found = new int[component.size + 1];

        member = new boolean[component.size];
        column = w.draft();
    }

    double longestStep() {
        return column.longestStep();
    }

    int turn() {
        return turn;
    }

    void begin(int turn) {
        this.turn = turn;
        round = 0;
    }

    /** Solves the column, as far as that can be done before the earlier turns are committed. */
    void solve(Batch batch, Sweep.Plan plan) {
        int j = batch.order[turn];
        Support b = component.b[j];
        double[] limits = penalties.of(j);
        do {
            if (round++ > 0) {
                admit(b);
            }
            diagonal = regress(j, limits, batch, plan);
            column.combine(b);
            b.mark(member, true);
            findViolators(j, limits, batch);
        } while (!isSettled(plan));
        double fitted = lasso.fittedVariance();
        factor = diagonal == w.get(j, j) ? safe(plan.relaxation(), fitted - w.dot(j, b), diagonal - fitted) : 1;
        column.extrapolate(j, factor, 0, batch.start);
        column.extrapolate(j, factor, batch.end, component.size);
    }

    private void admit(Support b) {
        b.mark(member, false);
        Regressions.admit(candidates, b);
    }

    /** Computes the entries of the earlier turns as they are committed. Returns whether the column stands, or has to be {@link #solve solved} again for violators among them. */
    boolean catchUp(Batch batch, Sweep.Plan plan) {
        int j = batch.order[turn];
        // Only what the last turns leave is done while the next one waits.
        for (int from = 0, to; from < turn; from = to) {
            batch.await(from + 1);
            to = batch.committed();
            for (int other = from; other < to; other++) {
                entries[other] = w.dot(batch.order[other], component.b[j]);
            }
            correctEntries(component.b[j], batch, from, to);
            takeEntries(j, batch.order, from, to);
        }
        return isSettled(plan);
    }

    /** A column that was committed before one of the regressors lacks their newest entry. */
    private void correctEntries(Support b, Batch batch, int from, int to) {
        for (int at = listEarlier(b, batch) - 1; at >= 0; at--) {
            int place = (int) earlier[at];
            addCorrections(b.indices[place], b.values[place], batch.order, from, (int) Math.min(to, earlier[at] >> 32));
        }
    }

    private void addCorrections(int k, double coefficient, int[] order, int from, int to) {
        for (int other = from; other < to; other++) {
            entries[other] += coefficient * (w.get(order[other], k) - w.get(k, order[other]));
        }
    }

    private void takeEntries(int j, int[] order, int from, int to) {
        double[] limits = penalties.of(j);
        for (int other = from; other < to; other++) {
            int i = order[other];
            w.adopt(i, j);
            column.set(i, entries[other]);
            offer(i, j, entries[other], limits);
        }
    }

    private void offer(int i, int j, double entry, double[] limits) {
        if (!member[i]) {
            candidates.offer(i, component.s[j][i] - entry, limits[i]);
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

    /** Fills {@link #earlier}, and returns its length. */
    private int listEarlier(Support b, Batch batch) {
        int count = 0;
        for (int k = 0; k < b.size; k++) {
            long other = batch.turnOf(b.indices[k]);
            if (other < turn) {
                earlier[count++] = other << 32 | k;
            }
        }
        if (count > 1) {
            Arrays.sort(earlier, 0, count);
        }
        return count;
    }

    private boolean isSettled(Sweep.Plan plan) {
        return candidates.largestExcess() <= plan.entryThreshold() || round == MOST_ROUNDS;
    }

    /** Solves the lasso on the working set, and returns the W_jj that goes with it. */
    private double regress(int j, double[] limits, Batch batch, Sweep.Plan plan) {
        Support b = component.b[j];
        int count = listEarlier(b, batch);

        double[][] gram = gather(j, limits);
        for (int at = 0; at < count; at++) {
            w.gatherSymmetric(b.indices, (int) earlier[at], b.size, gram);
            w.adopt(b.indices[(int) earlier[at]], j);
        }
        FactorMemory memory = component.size <= MOST_REMEMBERED ? component.memories[j] : null;
        lasso.solve(b, plan.accuracy(), memory);
        double current = w.get(j, j);
        if (current - lasso.fittedVariance() < LEAST_KEPT * component.variances[j]) {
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
    private void findViolators(int j, double[] limits, Batch batch) {
        int[] open = penalties.isClosed() ? component.penalty.exceptions(j) : found;
        int count = penalties.isClosed() ? open.length : column.findApart(j, penalties.smallest(), found);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            if (batch.turnOf(open[at]) > turn) {
                offer(open[at], j, column.get(open[at]), limits);
            }
        }
    }

    /**
     * Over-relaxes unless that could cost definiteness. With the drift d = b'Wb - b'W_j, a step of 1 + e leaves a residual variance
     * of at least σ²(1 - e²) - 2de(1 + e).
     */
    static double safe(double relaxation, double drift, double variance) {
        double extra = relaxation - 1;
        return 4 * drift * extra * (1 + extra) < variance * (1 - extra * extra) ? relaxation : 1;
    }

    /** Returns the change that the column's diagonal and violators call for. {@link #longestStep} has the rest. */
    double commit(Batch batch) {
        int j = batch.order[turn];
        column.set(j, w.get(j, j));
        column.extrapolate(j, factor, batch.start, batch.end);
        double change = Math.abs(diagonal - w.get(j, j));
        column.set(j, diagonal);
        column.commit(j);
        component.variances[j] = diagonal - lasso.fittedVariance();
        // Violators too slight for another round start the next sweep inside the working set.
        admit(component.b[j]);
        batch.commit(turn);
        return Math.max(change, candidates.largestExcess());
    }
}
