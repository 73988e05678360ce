package org.ggm4j.solver.internal.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.Fit;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.estimation.Design;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.preparation.Prepared;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Crew;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.jspecify.annotations.Nullable;

/** Runs a task on many subsets of the rows. What each subset is depends on the seed and its number alone. */
final class Resampler {
    /** Works on one resample. */
    @FunctionalInterface
    interface Task {
        void run(int index, Sample resample, Work work);
    }

    /** Larger problems are parallel enough inside, and several at once would multiply the memory. */
    private static final int MOST_SIDE_BY_SIDE = 1000;

    /** Resamples take a pass over X each from this size on, so a selection scores its whole grid in one go. */
    private static final int MOST_REVISITED = 5000;

    /** Far below the sampling noise of any score. */
    private static final double SCORING_TOLERANCE = 1e-4;

    final Observations data;
    final Design design;

    /** How many consecutive rows stay together. */
    final int block;

    private final String purpose;
    private final Work work;
    private final AtomicInteger failed = new AtomicInteger();
    private final AtomicInteger unconverged = new AtomicInteger();

    Resampler(Prepared prepared, String purpose, Work work) {
        if (!(prepared.data() instanceof Observations observations)) {
            throw new InvalidInputException(
                    purpose + " resamples the observations, which a covariance matrix does not have");
        }
        this.data = observations;
        design = prepared.design();
        block = prepared.blockLength();
        this.purpose = purpose;
        this.work = work;
    }

    /** Returns how many points of a grid to score per pass over the resamples. */
    int batch() {
        return data.variableCount() > MOST_REVISITED ? Integer.MAX_VALUE : 8;
    }

    static SplittableRandom random(long seed, int index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
    }

    /** Returns the row numbers with their blocks in random order. */
    int[] shuffled(SplittableRandom random) {
        Blocks blocks = new Blocks(data.rowCount(), block);
        int[] order = new int[blocks.count()];
        for (int i = 0; i < order.length; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return Arrays.stream(order)
                .flatMap(at -> IntStream.range(blocks.start(at), blocks.end(at)))
                .toArray();
    }

    /** Returns n row numbers, in blocks that start anywhere and go round the end. */
    int[] withReplacement(SplittableRandom random) {
        int n = data.rowCount();
        return random.ints((n + block - 1) / block, 0, n)
                .flatMap(start -> IntStream.range(start, start + block).map(row -> row % n))
                .limit(n)
                .toArray();
    }

    void forEach(int count, IntFunction<int[]> rows, Task task) {
        Work quiet = work.quiet();
        Crew.Task step = (index, worker) ->
                task.run(index, Samples.of(data.rows(rows.apply(index)), design, false, quiet), quiet);
        String stage = "Resampling for " + purpose;
        double copy = 8.0 * data.rowCount() * data.variableCount();
        Memory.require(2 * copy, purpose, "use fewer rows");
        if (data.variableCount() <= MOST_SIDE_BY_SIDE
                && work.threads() * (2 * copy + 8 * Memory.ofSquare(data.variableCount())) < Memory.limit() / 3) {
            work.forEach(stage, count, step);
            return;
        }
        for (int index = 0; index < count; index++) {
            work.report(stage, (double) index / count);
            step.run(index, 0);
        }
    }

    /** Fits a resample at the λ of each given fit, and passes on those that succeed with their position. */
    void walk(
            PenalisedEstimator<?> estimator,
            List<? extends Fit> fits,
            Sample resample,
            Work quiet,
            BiConsumer<Integer, Fit> action) {
        PathWalk<?> walk = new PathWalk<>(
                estimator.withTolerance(Math.max(estimator.tolerance(), SCORING_TOLERANCE)), resample, quiet);
        for (int at = 0; at < fits.size(); at++) {
            Optional<? extends Fit> fit = walk.step(fits.get(at).lambda()).fit();
            note(fit.orElse(null));
            if (fit.isPresent()) {
                action.accept(at, fit.get());
            }
        }
    }

    /** Counts a fit that is missing or did not converge. */
    void note(@Nullable Fit fit) {
        if (fit == null) {
            failed.incrementAndGet();
        } else if (!fit.converged()) {
            unconverged.incrementAndGet();
        }
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (failed.get() > 0) {
            warnings.add(Warning.of(
                    "resamples-failed",
                    failed + " fit(s) for " + purpose + " had no solution or too little memory, and were left out."));
        }
        if (unconverged.get() > 0) {
            warnings.add(Warning.of(
                    "resamples-not-converged", unconverged + " fit(s) for " + purpose + " did not converge."));
        }
        return List.copyOf(warnings);
    }
}
