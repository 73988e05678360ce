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
    static final int LARGEST_BATCH = 64;
    /** Below this size a column is solved in less time than threads take to exchange it. */
    private static final int SMALLEST_SHARED = 192;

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
    final int[] order = new int[LARGEST_BATCH];

    private final int[] turns = new int[LARGEST_BATCH];
    private final Work work;
    private final IntFunction<ColumnUpdate> updates;
    /** The largest change of each column in the last sweep. */
    final double[] changes;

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
        Blocks batches = new Blocks(component.size, batchWidth(component.size));
        Blocks rows = new Blocks(component.size, component.size < SMALLEST_SHARED ? SMALLEST_SHARED : MIRROR_ROWS);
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
                component.w.mirror(batchStart, batchEnd, rows.start(block), Math.min(rows.end(block), batchStart));
                component.w.mirror(batchStart, batchEnd, Math.max(rows.start(block), batchEnd), rows.end(block));
            });
        }
        return Arrays.stream(changes).max().orElse(0);
    }

    /** Wider batches mirror with fewer cache misses, and leave each column more entries to recompute. */
    private static int batchWidth(int size) {
        return size < 48 ? 4 : size < SMALLEST_SHARED ? 8 : size < 1500 ? 32 : LARGEST_BATCH;
    }

    /** Brings every regression up to date with W. Where they are short, this is worth a sweep at a fraction of the cost. */
    void polish() {
        Blocks blocks = new Blocks(component.size, LARGEST_BATCH);
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                updates.apply(worker).polish(j);
            }
        });
    }

    /**
     * Alternates between the two halves of the batch. Neighbouring columns are the likeliest to be joined, so this spares
     * them waiting for each other and yet carries each update straight on to the next.
     */
    private void open(int start, int end) {
        batchStart = start;
        batchEnd = end;
        int half = (end - start + 1) / 2;
        int turn = 0;
        for (int phase = 0; phase < half; phase++) {
            for (int j = start + phase; j < end; j += half) {
                turns[j - start] = turn;
                order[turn++] = j;
            }
        }
        committed = 0;
    }

    private void update(int turn, int worker) {
        try {
            int j = order[turn];
            changes[j] = updates.apply(worker).run(j, turn);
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
        return variable >= batchStart && variable < batchEnd ? turns[variable - batchStart] : LARGEST_BATCH;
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

    /** Ends a column whose predecessor will never commit. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
