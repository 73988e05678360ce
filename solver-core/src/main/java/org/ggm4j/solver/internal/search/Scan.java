package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;

/** Scans of one {@link Search} at one penalty, with a reader for each thread. */
public final class Scan {
    /** Lists that may be long are made for so many columns at a time on each thread, which bounds their memory. */
    private static final int WAVE = 960;

    private static final int LONGEST_KEPT = 400;

    final Penalty penalty;
    final double accuracy;
    /** The sets of which only the leaders are seen. */
    final DuplicateColumns merged;

    final Work work;
    private final Search search;
    private final IntFunction<ColumnReader> readers;

    Scan(Search search, Penalty penalty, double accuracy, DuplicateColumns merged, Work work) {
        this.search = search;
        this.penalty = penalty;
        this.accuracy = accuracy;
        this.merged = merged;
        this.work = work;
        readers = work.perWorker(() -> search.reader(this));
    }

    /** Renews the wanted columns' lists as far as the need demands, and runs a task on all columns, so many together. */
    public void run(Support[] b, Search.Need need, IntPredicate wanted, int together, Search.Task task) {
        Blocks waves = new Blocks(b.length, need == Search.Need.ALL ? WAVE * Math.max(2, work.slots()) : b.length);
        int[] all = Indices.upTo(b.length);
        for (int wave = 0; wave < waves.count(); wave++) {
            int first = waves.start(wave);
            int[] columns = Indices.among(Arrays.copyOfRange(all, first, waves.end(wave)), wanted);
            search.renew(columns, b, this, need);
            Blocks blocks = new Blocks(waves.length(wave), together);
            work.forEach(
                    blocks.count(),
                    (block, worker) -> task.run(
                            first + blocks.start(block), first + blocks.end(block), readers.apply(worker), worker));
            for (int j : need == Search.Need.ALL ? columns : new int[0]) {
                search.lists[j] = search.lists[j].entries().length > LONGEST_KEPT ? Shortlist.NONE : search.lists[j];
            }
        }
    }

    /** Runs a task that looks at no candidates on so many columns, after a scan. */
    public void read(int size, Search.Task task) {
        Blocks blocks = new Blocks(size, 64);
        work.forEach(
                blocks.count(),
                (block, worker) -> task.run(blocks.start(block), blocks.end(block), readers.apply(worker), worker));
    }
}
