package org.ggm4j.solver.internal.precision;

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
    /**
     * How one sweep is to be made.
     *
     * @param accuracy the accuracy of each column's lasso
     * @param entryThreshold how far a violator may exceed its penalty and still wait for the next sweep
     * @param relaxation the factor of over-relaxation
     * @param headroom the scale of the errors that W can bear
     * @param sheds whether columns should shed some of a heavy diagonal
     */
    record Plan(double accuracy, double entryThreshold, double relaxation, double headroom, boolean sheds) {}

    /** Below this size a column is solved in less time than threads take to exchange it. */
    private static final int SMALLEST_SHARED = 192;

    private static final int MIRROR_ROWS = 128;

    private final int size;
    private final Iterate<?> w;
    private final Work work;
    private final IntFunction<ColumnUpdate> updates;

    Sweep(Component component, Iterate<?> w, Work work) {
        size = component.size;
        this.w = w;
        this.work = work;
        updates = work.perWorker(() -> new ColumnUpdate(component, w, work));
    }

    /** Returns, for each column, the largest change that one of its entries called for. */
    double[] run(Plan plan) {
        double[] changes = new double[size];
        Blocks batches = new Blocks(size, batchWidth(size));
        Blocks rows = new Blocks(size, size < SMALLEST_SHARED ? SMALLEST_SHARED : MIRROR_ROWS);
        for (int at = 0; at < batches.count(); at++) {
            work.checkpoint();
            Batch batch = new Batch(batches.start(at), batches.end(at));
            Crew.Task update = batch.committing((turn, worker) ->
                    changes[batch.order[turn]] = updates.apply(worker).run(batch, turn, plan));
            if (size < SMALLEST_SHARED) {
                for (int turn = 0; turn < batch.order.length; turn++) {
                    update.run(turn, 0);
                }
            } else {
                work.pipeline(batch.order.length, update);
            }
            work.pipeline(rows.count(), (block, worker) -> {
                w.mirror(batch.start, batch.end, rows.start(block), Math.min(rows.end(block), batch.start));
                w.mirror(batch.start, batch.end, Math.max(rows.start(block), batch.end), rows.end(block));
            });
        }
        return changes;
    }

    /** Wider batches mirror with fewer cache misses, and leave each column more entries to recompute. */
    private static int batchWidth(int size) {
        return size < 48 ? 4 : size < SMALLEST_SHARED ? 8 : size < 1500 ? 32 : Batch.LARGEST;
    }

    /** Brings every regression up to date with W. Where they are short, this is worth a sweep at a fraction of the cost. */
    void polish(double accuracy) {
        Blocks blocks = new Blocks(size, Batch.LARGEST);
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                updates.apply(worker).polish(j, accuracy);
            }
        });
    }
}
