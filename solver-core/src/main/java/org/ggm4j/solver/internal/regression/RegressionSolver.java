package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.ColumnReader;
import org.ggm4j.solver.internal.search.DuplicateColumns;
import org.ggm4j.solver.internal.search.Scan;
import org.ggm4j.solver.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * All the regressions of one sample, from one penalty to the next. Symmetric ones share their pairs, and so one working set. Plain
 * ones share nothing, so a few columns at a time go through all their rounds while they are in the cache.
 */
final class RegressionSolver {
    /** The columns that are solved together, which fill a few registers. */
    private static final int BATCH = 8;
    /** Each pair's ρ suits the λ at which it entered, and serves for one within this factor. */
    private static final double SAME_RHO = 3;

    private final Sample sample;
    private final DuplicateColumns copies;
    private final boolean symmetric;
    private final Work work;
    /** The columns of the leaders. */
    private final Support[] b;

    private final IntFunction<ActiveSetLoop> batches;
    private @Nullable ActiveSetLoop shared;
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
        batches = work.perWorker(() -> loop(BATCH, work.serial()));
    }

    private ActiveSetLoop loop(int columns, Work on) {
        return new ActiveSetLoop(new WorkingSet(b, sample, copies, symmetric, columns, on), on);
    }

    void startFrom(Support[] start) {
        Support[] merged = copies.merged(start);
        Arrays.setAll(b, j -> merged[j].copy());
        solvedAt = Double.NaN;
        loadedAt = Double.NaN;
    }

    ActiveSetLoop.Progress solve(ActiveSetLoop.Goal goal) {
        Scan opened = sample.search().open(goal.penalty(), goal.tolerance() / 8, copies != DuplicateColumns.NONE, work);
        scan = opened;
        goal.iterates().completeBy(copies::expanded);
        ActiveSetLoop.Progress progress = symmetric ? together(goal, opened) : apart(goal, opened);
        solvedAt = goal.penalty().lambda();
        return progress;
    }

    /** Along a path, the coefficients move before any pair is sought. */
    private void predict(ActiveSetLoop rounds, ActiveSetLoop.Goal goal) {
        double lambda = goal.penalty().lambda();
        if (solvedAt > lambda && solvedAt < SAME_RHO * lambda) {
            rounds.predict(solvedAt / lambda, goal.penalty());
        }
    }

    private ActiveSetLoop.Progress together(ActiveSetLoop.Goal goal, Scan opened) {
        ActiveSetLoop rounds = shared == null ? loop(b.length, work) : shared;
        shared = rounds;
        double lambda = goal.penalty().lambda();
        if (loadedAt < SAME_RHO * lambda && lambda < SAME_RHO * loadedAt) {
            rounds.set.reprice(goal.penalty());
        } else {
            rounds.set.load(0, b.length, goal.penalty());
            loadedAt = lambda;
        }
        predict(rounds, goal);
        ActiveSetLoop.Progress progress =
                rounds.solve(goal, (need, task) -> opened.run(b, need, copies::leads, rounds.set.width, task), true, 0);
        // The best iterate of a fit that stopped early need not be the set's.
        loadedAt = goal.proved() && progress.violation() > goal.tolerance() ? Double.NaN : loadedAt;
        return progress;
    }

    /** Solves every batch on what is in sight, and again those for which that was not all. */
    private ActiveSetLoop.Progress apart(ActiveSetLoop.Goal goal, Scan opened) {
        ActiveSetLoop.Progress[] reached = new ActiveSetLoop.Progress[new Blocks(b.length, BATCH).count()];
        IntPredicate open = batch -> reached[batch] == null || !reached[batch].complete();
        AtomicInteger done = new AtomicInteger();
        Search.Need need = Search.Need.HINTS;
        do {
            opened.run(b, need, j -> copies.leads(j) && open.test(j / BATCH), BATCH, (from, to, reader, worker) -> {
                int batch = from / BATCH;
                if (open.test(batch)) {
                    reached[batch] = solveBatch(batches.apply(worker), from, to, reader, goal, reached[batch]);
                    if (reached[batch].complete() && done.incrementAndGet() % 4 == 0) {
                        work.report("Fitting", (double) done.get() / reached.length);
                    }
                }
            });
            need = Search.Need.PROOF;
        } while (goal.proved() && done.get() < reached.length);
        int rounds = 0;
        double violation = 0;
        for (ActiveSetLoop.Progress own : reached) {
            rounds = Math.max(rounds, own.rounds());
            violation = Math.max(violation, own.violation());
        }
        return new ActiveSetLoop.Progress(rounds, violation);
    }

    private ActiveSetLoop.Progress solveBatch(
            ActiveSetLoop rounds,
            int from,
            int to,
            ColumnReader reader,
            ActiveSetLoop.Goal goal,
            ActiveSetLoop.@Nullable Progress before) {
        WorkingSet set = rounds.set;
        set.load(from, to, goal.penalty());
        if (before == null) {
            predict(rounds, goal);
        }
        return rounds.solve(
                goal,
                (any, task) -> task.run(set.first, set.first + set.count, reader, 0),
                false,
                before == null ? 0 : before.rounds());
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
                Coefficients.requireDefinite(variances[j] > -1);
            }
        });
        for (int j = 0; j < variances.length; j++) {
            variances[j] = variances[copies.leader(j)];
        }
        return new Coefficients(columns(), variances);
    }
}
