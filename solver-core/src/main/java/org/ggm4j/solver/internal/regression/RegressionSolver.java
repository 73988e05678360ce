package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.DuplicateColumns;
import org.ggm4j.solver.internal.search.Scan;
import org.ggm4j.solver.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * All the regressions of one sample, from one penalty to the next. Symmetric ones share their pairs, and so one working set. Plain
 * ones share nothing, and each has its own.
 */
final class RegressionSolver {
    /** The plain regressions that a thread takes at a time. */
    private static final int BATCH = 8;
    /** Each pair's ρ suits the λ at which it entered, and serves for one within this factor. */
    private static final double SAME_RHO = 3;

    private final Sample sample;
    private final DuplicateColumns copies;
    private final boolean symmetric;
    private final Work work;
    /** The columns of the leaders. */
    private final Support[] b;

    private @Nullable PairSet pairs;
    /** The λ for which the shared set was loaded, or NaN if it does not hold B. */
    private double loadedAt = Double.NaN;

    /** The λ for which B was solved, or NaN if it was given. */
    private double solvedAt = Double.NaN;

    private @Nullable Scan scan;

    /** Copies are solved as one only if their penalties are {@code alike}. */
    RegressionSolver(Sample sample, boolean symmetric, boolean alike, Work work) {
        this.sample = sample;
        this.symmetric = symmetric;
        this.work = work;
        copies = alike ? sample.search().copies(work) : DuplicateColumns.NONE;
        Simd.expectFit();
        b = Support.empty(sample.size());
    }

    void startFrom(Support[] start) {
        Support[] merged = copies.merged(start);
        Arrays.setAll(b, j -> merged[j].copy());
        solvedAt = Double.NaN;
        loadedAt = Double.NaN;
    }

    ActiveSetLoop.Progress solve(ActiveSetLoop.Goal goal) {
        for (int j = 0; Double.isNaN(solvedAt) && j < b.length; j++) {
            dropForbidden(j, goal.penalty());
        }
        Scan opened = sample.search().open(goal.penalty(), goal.tolerance() / 8, copies, work);
        scan = opened;
        goal.iterates().completeBy(copies::expanded);
        ActiveSetLoop.Progress progress = symmetric ? together(goal, opened) : apart(goal, opened);
        solvedAt = goal.penalty().lambda();
        return progress;
    }

    /** No gradient exceeds 1 at the optimum, so a penalty of that much forbids its pair. A start may have such pairs, and a huge penalty would swamp their steps. */
    private void dropForbidden(int j, Penalty penalty) {
        for (int k = 0; k < b[j].size; k++) {
            b[j].values[k] = penalty.at(b[j].indices[k], j) < 1 ? b[j].values[k] : 0;
        }
        b[j].dropZeros();
    }

    /** Along a path, the coefficients move before any pair is sought. */
    private void predict(ActiveSetLoop rounds, ActiveSetLoop.Goal goal) {
        double lambda = goal.penalty().lambda();
        if (solvedAt > lambda && solvedAt < SAME_RHO * lambda) {
            rounds.predict(solvedAt / lambda, goal.penalty());
        }
    }

    private ActiveSetLoop.Progress together(ActiveSetLoop.Goal goal, Scan opened) {
        PairSet set = pairs == null ? new PairSet(b, sample, copies, work) : pairs;
        pairs = set;
        double lambda = goal.penalty().lambda();
        boolean afresh = !(loadedAt < SAME_RHO * lambda && lambda < SAME_RHO * loadedAt);
        set.open(opened, goal.penalty(), afresh);
        loadedAt = afresh ? lambda : loadedAt;
        ActiveSetLoop rounds = new ActiveSetLoop(set, work);
        predict(rounds, goal);
        ActiveSetLoop.Progress progress = rounds.solve(goal, 0);
        // The best iterate of a fit that stopped early need not be the set's.
        loadedAt = goal.proved() && progress.violation() > goal.tolerance() ? Double.NaN : loadedAt;
        return progress;
    }

    /** Solves every column on what is in sight, and again those for which that was not all. */
    private ActiveSetLoop.Progress apart(ActiveSetLoop.Goal goal, Scan opened) {
        ActiveSetLoop.Progress[] reached = new ActiveSetLoop.Progress[b.length];
        IntPredicate open = j -> copies.leads(j) && (reached[j] == null || !reached[j].complete());
        IntFunction<ActiveSetLoop> loops =
                work.perWorker(() -> new ActiveSetLoop(new ColumnSet(b, sample, copies), work));
        AtomicInteger done = new AtomicInteger();
        Search.Need need = Search.Need.HINTS;
        do {
            opened.run(b, need, open, BATCH, (from, to, reader, worker) -> {
                ActiveSetLoop rounds = loops.apply(worker);
                ColumnSet set = (ColumnSet) rounds.set;
                for (int j = from; j < to; j++) {
                    if (open.test(j)) {
                        set.load(j, reader, goal.penalty());
                        if (reached[j] == null) {
                            predict(rounds, goal);
                        }
                        reached[j] = rounds.solve(goal, reached[j] == null ? 0 : reached[j].rounds());
                    }
                }
                Simd.expect(set.operations);
                set.operations = 0;
                if (done.incrementAndGet() % 4 == 0) {
                    work.report("Fitting", (double) done.get() * BATCH / b.length);
                }
            });
            need = Search.Need.PROOF;
        } while (goal.proved() && Indices.where(b.length, open).length > 0);
        int rounds = 0;
        double violation = 0;
        for (ActiveSetLoop.Progress own : reached) {
            rounds = Math.max(rounds, own == null ? 0 : own.rounds());
            violation = Math.max(violation, own == null ? 0 : own.violation());
        }
        return new ActiveSetLoop.Progress(rounds, violation, goal.proved());
    }

    /** Returns B after a call of {@link #solve}. Its columns are valid until the next. */
    Support[] columns() {
        return copies.expanded(b);
    }

    /** The same with the residual variances. */
    Coefficients coefficients() {
        double[] variances = new double[b.length];
        Objects.requireNonNull(scan).read(b.length, (from, to, reader, worker) -> {
            for (int j = from; j < to; j++) {
                variances[j] = copies.leads(j) ? reader.variance(j, b[j]) : 0;
                Correlations.requireDefinite(variances[j] > -1);
            }
        });
        for (int j = 0; j < variances.length; j++) {
            variances[j] = variances[copies.leader(j)];
        }
        return new Coefficients(columns(), variances);
    }
}
