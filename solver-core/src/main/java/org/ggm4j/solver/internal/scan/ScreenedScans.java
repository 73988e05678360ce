package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Job;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * Scans an S that is not stored, and in which strong correlations are rare, for half of what one of {@link PassScans}' passes costs.
 * Most columns are screened by what is known of their strong correlations. The others wait for a pass of
 * their residuals over all of X, after which they too can be screened.
 */
final class ScreenedScans extends FullScans {
    /** A pass takes so many panels of residuals at a time, which bounds the memory of what it finds. */
    private static final int WAVE = 64;
    /** A pass looks at least this far below the penalty, to leave room for the next change of coefficients. */
    private static final double REACH = 0.9;

    private final double[][] x;
    private final PackedColumns packed;
    private final Screen.@Nullable Watchlist[] watchlists;
    private final int[] wasted;
    private @Nullable StrongCorrelations strong;

    ScreenedScans(ComputedCorrelations s) {
        super(s);
        x = s.columns();
        packed = new PackedColumns(x, PackedColumns::flat);
        watchlists = new Screen.Watchlist[x.length];
        wasted = new int[x.length];
    }

    private synchronized StrongCorrelations strong(Work work) {
        if (strong == null) {
            strong = StrongCorrelations.of(x, packed, work);
        }
        return strong;
    }

    @Override
    void scan(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers) {
        // Where all but a few pairs are forbidden, as in a refit, nothing needs to be known about the rest.
        boolean closed = IntStream.range(0, x.length).allMatch(j -> penalty.floor(j) == Double.POSITIVE_INFINITY);
        StrongCorrelations table = closed ? new StrongCorrelations(1, new int[x.length][0]) : strong(work);
        IntFunction<Screen> screens =
                work.perWorker(() -> new Screen(x, table, packed.error(), penalty, revisers.get()));
        int[] waiting = settle(
                IntStream.range(0, x.length).toArray(),
                (j, worker) -> !wanted.test(j) || screens.apply(worker).settle(j, b[j], watchlists[j], wasted),
                work);
        while (waiting.length > 0) {
            int[] wave = Arrays.copyOf(
                    waiting, Math.min(waiting.length, Math.max(WAVE, work.slots()) * PackedColumns.WIDTH));
            Screen.Watchlist[] found = pass(wave, b, penalty, table.floor(), work);
            double longest = 4 * StrongCorrelations.meanLength(x.length);
            int[] again = settle(
                    wave,
                    (j, worker) -> {
                        Screen.Watchlist own = found[Arrays.binarySearch(wave, j)];
                        watchlists[j] = own.partners().length <= longest ? own : null;
                        wasted[j] = 0;
                        return screens.apply(worker).settle(j, b[j], own, wasted);
                    },
                    work);
            waiting = IntStream.concat(Arrays.stream(again), Arrays.stream(waiting, wave.length, waiting.length))
                    .toArray();
        }
    }

    @FunctionalInterface
    private interface Attempt {
        boolean succeeds(int column, int worker);
    }

    /** Returns the columns on which an attempt fails. */
    private static int[] settle(int[] columns, Attempt attempt, Work work) {
        boolean[] settled = new boolean[columns.length];
        Blocks blocks = new Blocks(columns.length, 64);
        work.forEach(blocks.count(), (block, worker) -> {
            for (int at = blocks.start(block); at < blocks.end(block); at++) {
                settled[at] = attempt.succeeds(columns[at], worker);
            }
        });
        return IntStream.range(0, columns.length)
                .filter(at -> !settled[at])
                .map(at -> columns[at])
                .toArray();
    }

    /** Sifts some residuals, scaled to unit length, against all of X. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pass(float[] residuals, double[] lengths, double floor) implements Job<PackedColumns, int[][]> {
        @Override
        public int[][] run(PackedColumns packed, Work work) {
            int[][] lists = packed.sift(
                    packed.multiplier(work).pack(packed.rows(), residuals),
                    0,
                    Math.nextDown((float) (floor - packed.error())),
                    work);
            Arrays.setAll(lists, at -> Partners.sorted(lists[at], lists[at].length));
            return lists;
        }
    }

    /** Finds the partners of these columns' residuals. */
    private Screen.Watchlist[] pass(int[] columns, Support[] b, Penalty penalty, double usualFloor, Work work) {
        Blocks blocks = new Blocks(
                columns.length, Math.min(PackedColumns.WIDTH, Math.max(32, columns.length / work.slots() / 2)));
        Pass[] passes = new Pass[blocks.count()];
        work.forEach(
                passes.length,
                (block, worker) -> passes[block] = prepare(
                        Arrays.copyOfRange(columns, blocks.start(block), blocks.end(block)), b, penalty, usualFloor));
        Screen.Watchlist[] found = new Screen.Watchlist[columns.length];
        work.map(packed, List.of(passes), (lists, block) -> {
            for (int at = 0; at < lists.length; at++) {
                int place = blocks.start(block) + at;
                found[place] = new Screen.Watchlist(
                        lists[at], passes[block].floor(), passes[block].lengths()[at], b[columns[place]].copy());
            }
        });
        return found;
    }

    private Pass prepare(int[] columns, Support[] b, Penalty penalty, double usualFloor) {
        double[][] residuals = new double[columns.length][packed.rows()];
        double[] lengths = new double[columns.length];
        double floor = usualFloor;
        for (int at = 0; at < columns.length; at++) {
            double[] residual = residuals[at];
            Correlations.formResidual(x, columns[at], b[columns[at]], residual);
            double length = Math.max(1e-150, Math.sqrt(Kernels.dot(residual, residual, residual.length)));
            Arrays.setAll(residual, i -> residual[i] / length);
            lengths[at] = length;
            floor = Math.min(floor, REACH * penalty.floor(columns[at]) / length);
        }
        return new Pass(PackedColumns.flat(residuals), lengths, floor);
    }
}
