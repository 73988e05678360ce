package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Crew;
import org.ggm4j.solver.internal.run.Work;

/**
 * Updates every column of W once, with exactly the result of doing so one after another.
 *
 * <p>Columns go in batches. Mirroring a column into W's rows would touch a cache line per entry, so that is done for the
 * whole batch at its end; until then the batch's own columns hold the truth. Within a batch, columns are solved on several
 * threads at once and committed in order. A column waits only for the earlier ones in its own regression, because the
 * others change just one of its entries each, and it recomputes those when its turn comes.
 */
final class Sweep {
    private static final int BATCH = Integer.getInteger("batch", 32);
    /** Below this size a column is solved in less time than threads take to exchange it. */
    private static final int SMALLEST_SHARED = Integer.getInteger("shared", 64);

    private static final int MIRROR_ROWS = 128;

    final Component component;
    /** The accuracy of each column's lasso. */
    double accuracy;
    /** How far a violator may exceed its penalty and still wait for the next sweep. */
    double entryThreshold;
    /** The factor of over-relaxation. */
    double relaxation = 1;
    /** Whether columns should shed some of a heavy diagonal. */
    boolean unloading;

    int batchStart;
    int batchEnd;
    /** The batch's columns in the order of their turns. */
    final int[] order = new int[BATCH];

    private final int[] turns = new int[BATCH];
    private final Work work;
    private final IntFunction<ColumnUpdate> updates;
    private final double[] changes;
    private volatile int committed;
    private volatile boolean abandoned;

    Sweep(Component component, Work work) {
        this.component = component;
        this.work = work;
        updates = work.perWorker(() -> new ColumnUpdate(this, work));
        changes = new double[component.size];
    }

    /** Returns the largest change that an entry of W called for. */
    double run() {
        Blocks batches = new Blocks(component.size, BATCH);
        Blocks rows = new Blocks(component.size, MIRROR_ROWS);
        for (int batch = 0; batch < batches.count(); batch++) {
            work.checkpoint();
            open(batches.start(batch), batches.end(batch));
            if (component.size < SMALLEST_SHARED) {
                for (int turn = 0; turn < batches.length(batch); turn++) {
                    update(turn, 0);
                }
            } else {
                work.pipeline(batches.length(batch), this::update);
            }
            work.pipeline(rows.count(), (block, worker) -> {
                mirror(rows.start(block), Math.min(rows.end(block), batchStart));
                mirror(Math.max(rows.start(block), batchEnd), rows.end(block));
            });
        }
        return Arrays.stream(changes).max().orElse(0);
    }

    /** Spreads neighbouring columns apart in the order, since they are the likeliest to have to wait for each other. */
    private void open(int start, int end) {
        batchStart = start;
        batchEnd = end;
        int turn = 0;
        for (int phase = 0; phase < 8; phase++) {
            for (int j = start + phase; j < end; j += 8) {
                turns[j - start] = turn;
                order[turn++] = j;
            }
        }
        committed = 0;
    }

    private void update(int turn, int worker) {
        try {
            changes[order[turn]] = updates.apply(worker).run(order[turn], turn);
            committed = turn + 1;
        } catch (Abandoned e) {
            // The column that failed first reports for all.
            return;
        } catch (RuntimeException | Error e) {
            abandoned = true;
            throw e;
        }
    }

    /** Returns a variable's turn in this batch, or a number above all turns if it is not in the batch. */
    int turnOf(int variable) {
        return variable >= batchStart && variable < batchEnd ? turns[variable - batchStart] : BATCH;
    }

    /** Waits until the first {@code count} turns are committed. */
    void await(int count) {
        for (int waits = 0; committed < count; waits++) {
            if (abandoned) {
                throw new Abandoned();
            }
            Crew.pause(waits);
        }
    }

    private void mirror(int from, int to) {
        double[][] w = component.w;
        int j = batchStart;
        for (; j + 8 <= batchEnd; j += 8) {
            mirrorEight(w, j, from, to);
        }
        for (; j < batchEnd; j++) {
            for (int i = from; i < to; i++) {
                w[i][j] = w[j][i];
            }
        }
    }

    private static void mirrorEight(double[][] w, int j, int from, int to) {
        double[] a = w[j];
        double[] b = w[j + 1];
        double[] c = w[j + 2];
        double[] d = w[j + 3];
        double[] e = w[j + 4];
        double[] f = w[j + 5];
        double[] g = w[j + 6];
        double[] h = w[j + 7];
        for (int i = from; i < to; i++) {
            double[] row = w[i];
            row[j + 7] = h[i];
            row[j] = a[i];
            row[j + 1] = b[i];
            row[j + 2] = c[i];
            row[j + 3] = d[i];
            row[j + 4] = e[i];
            row[j + 5] = f[i];
            row[j + 6] = g[i];
        }
    }

    /** Ends a column whose predecessor will never commit. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
