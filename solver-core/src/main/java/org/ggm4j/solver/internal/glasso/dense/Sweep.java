package org.ggm4j.solver.internal.glasso.dense;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * Updates every column of W once, with exactly the result of doing so one after another.
 *
 * <p>Columns go in batches. Mirroring a column into W's rows would touch a cache line per entry, so that is done for the
 * whole batch at its end; until then the truth is in the batch's own columns, and between two of those in the one that was committed last. Within a batch, columns are solved on several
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

    /** What a thread does next. */
    private enum Step {
        BEGIN_NEXT,
        FINISH_OLDEST,
        STOP
    }

    /** Below this size a column is solved in less time than threads take to exchange it. */
    private static final int SMALLEST_SHARED = 192;

    /** Below this one W stays in the first-level cache, and a batch would save nothing. */
    private static final int SMALLEST_BATCHED = 48;

    /** So many rows of a batch stay in the first-level cache. */
    private static final int MIRROR_ROWS = 128;

    private final int size;
    private final DenseInverse<?> w;
    private final Work work;
    private final IntFunction<Worker> workers;
    private final Component component;

    private final @Nullable DirectUpdate direct;
    private final List<ColumnUpdate> made = Collections.synchronizedList(new ArrayList<>());

    Sweep(Component component, DenseInverse<?> w, Work work) {
        size = component.size;
        double[][] columns = size < SMALLEST_BATCHED ? w.doubles() : null;
        direct = columns == null ? null : new DirectUpdate(component, columns);
        this.w = w;
        this.work = work;
        this.component = component;
        workers = work.perWorker(Worker::new);
    }

    /** Returns the largest change that an entry called for. */
    double run(Plan plan) {
        if (size < SMALLEST_BATCHED) {
            return runOn(Indices.upTo(size), plan);
        }
        double[] changes = new double[size];
        runInBatches(plan, changes);
        return largest(changes);
    }

    private double largest(double[] changes) {
        double change = 0;
        for (double own : changes) {
            change = Math.max(change, own);
        }
        for (ColumnUpdate update : made) {
            change = Math.max(change, update.longestStep());
        }
        return change;
    }

    /** Updates some columns one after another, on this thread. */
    double runOn(int[] columns, Plan plan) {
        double[] changes = new double[size];
        work.checkpoint();
        boolean unit = w.load() == 0;
        for (int j : columns) {
            changes[j] = unit && direct != null ? direct.update(j, plan) : Double.NaN;
            if (Double.isNaN(changes[j])) {
                ColumnUpdate update = workers.apply(0).spare();
                Batch alone = new Batch(j, j + 1);
                update.begin(0);
                update.solve(alone, plan);
                changes[j] = update.commit(alone);
                w.mirror(j, j + 1, 0, size);
                unit &= w.get(j, j) == 1;
            }
        }
        return largest(changes);
    }

    private void runInBatches(Plan plan, double[] changes) {
        Blocks batches = new Blocks(size, batchWidth(size));
        Blocks rows = new Blocks(size, size < SMALLEST_SHARED ? SMALLEST_SHARED : MIRROR_ROWS);
        for (int at = 0; at < batches.count(); at++) {
            work.checkpoint();
            Batch batch = new Batch(batches.start(at), batches.end(at));
            work.pipeline(
                    size < SMALLEST_SHARED ? 1 : work.threads(),
                    (task, worker) -> workers.apply(worker).solveOrAbandon(batch, plan, changes));
            work.pipeline(rows.count(), (block, worker) -> {
                w.mirror(batch.start, batch.end, rows.start(block), Math.min(rows.end(block), batch.start));
                w.mirror(batch.start, batch.end, Math.max(rows.start(block), batch.end), rows.end(block));
                if (block == batch.start / rows.width()) {
                    mirrorWithin(batch.order);
                }
            });
        }
    }

    /** Brings every regression up to date with W. Where they are short, this is worth a sweep at a fraction of the cost. */
    void polish(double accuracy) {
        work.forEachOf(
                size,
                Batch.LARGEST,
                (j, worker) -> workers.apply(worker).spare().polish(j, accuracy));
    }

    private void mirrorWithin(int[] order) {
        for (int turn = 0; turn < order.length; turn++) {
            for (int later = turn + 1; later < order.length; later++) {
                w.adopt(order[later], order[turn]);
            }
        }
    }

    /** Wider batches mirror with fewer cache misses, and leave each column more entries to recompute. */
    private static int batchWidth(int size) {
        return size < SMALLEST_SHARED ? 8 : size < 1500 ? 32 : Batch.LARGEST;
    }

    /** One thread's columns. Columns take unequal times, so while one waits for its turn the thread prepares the next. */
    private final class Worker {
        /** Holding several is worth a tenth on the stocks, and more on larger components. */
        private static final int MOST_HELD = 3;

        private static final int NONE = -1;
        private final Deque<ColumnUpdate> held = new ArrayDeque<>();
        private final Deque<ColumnUpdate> free = new ArrayDeque<>();

        /** The turn that was claimed and not yet begun, and how many turns must be committed before it can be. */
        private int claimed;

        private int needed;

        /** A column is solved from one place only, so that the compiler makes one copy of that. */
        private void solve(Batch batch, Plan plan, double[] changes) {
            claimed = NONE;
            for (Step step = choose(batch); step != Step.STOP; step = choose(batch)) {
                ColumnUpdate update = step == Step.BEGIN_NEXT ? beginNext(batch) : held.element();
                if (step == Step.FINISH_OLDEST && update.catchUp(batch, plan)) {
                    changes[batch.order[update.turn()]] = update.commit(batch);
                    free.push(held.remove());
                } else {
                    update.solve(batch, plan);
                }
            }
        }

        private Step choose(Batch batch) {
            ColumnUpdate oldest = held.peek();
            if (oldest != null && (oldest.turn() == batch.committed() || held.size() == MOST_HELD)) {
                return Step.FINISH_OLDEST;
            }
            if (claimed == NONE) {
                claimed = batch.claim();
            }
            if (claimed >= batch.order.length) {
                return oldest == null ? Step.STOP : Step.FINISH_OLDEST;
            }
            needed = batch.needed(component.b[batch.order[claimed]], claimed);
            // A thread must not wait for a turn that it holds itself.
            return oldest != null && oldest.turn() < needed ? Step.FINISH_OLDEST : Step.BEGIN_NEXT;
        }

        private ColumnUpdate beginNext(Batch batch) {
            batch.await(needed);
            ColumnUpdate update = spare();
            free.pop();
            update.begin(claimed);
            held.add(update);
            claimed = NONE;
            return update;
        }

        private ColumnUpdate spare() {
            if (free.isEmpty()) {
                free.push(new ColumnUpdate(component, w, work));
                made.add(free.element());
            }
            return free.element();
        }

        void solveOrAbandon(Batch batch, Plan plan, double[] changes) {
            try {
                solve(batch, plan, changes);
            } catch (Batch.Abandoned e) {
                // The column that failed first reports for all.
                held.clear();
            } catch (RuntimeException | Error e) {
                batch.abandon();
                throw e;
            }
        }
    }
}
