package org.ggm4j.solver.internal.regression;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.DuplicateColumns;
import org.ggm4j.solver.internal.search.Search;

/** The pairs that some consecutive columns may have. Their {@link Ends} lie in chunks, whose width depends only on the number of columns. */
final class WorkingSet {
    static final double ROOT_TWO = Math.sqrt(2);

    /** The share of idle pairs at which they leave. Taking one out of a block costs as much as carrying it through many steps. */
    private static final double IDLE = 0.2;

    /** The length of the cycle of ρ, in powers of ten. */
    private static final int CYCLE = 4;

    /** So few columns, or ends, take less time than threads need to exchange them. */
    private static final int FEW_COLUMNS = 40;

    private static final int FEW_ENDS = 300;

    private static final int MOST_CHUNKS = 128;

    /**
     * One update of the set.
     *
     * @param starts whether the arrivals come with coefficients, and not with gradients. M then waits for the next update
     * @param drops whether the idle pairs leave
     * @param firstArrival the arrivals count as having had the places from this one on
     */
    record Change(Penalty penalty, boolean starts, boolean drops, int firstArrival) {}

    /** The columns of B, of which the set writes its own. */
    final Support[] b;

    final Correlations s;
    final Search search;
    final boolean symmetric;
    final DuplicateColumns copies;
    final int width;
    final Chunk[] chunks;
    final Arrivals arrivals;

    /** The first column, and the number in use. */
    int first;

    int count;

    /** By an end's place before the last update, its place now; and by that, its gradient. */
    int[] places = new int[1];

    double[] gradients = new double[1];

    /** All places are below this. */
    int placeCount = 1;

    private final Work work;
    private final IntFunction<Block.Scratch> scratch;
    private int stalls;
    private double idleMargin;

    WorkingSet(Support[] b, Sample sample, DuplicateColumns copies, boolean symmetric, int mostColumns, Work work) {
        this.b = b;
        s = sample.correlations();
        search = sample.search();
        this.copies = copies;
        this.symmetric = symmetric;
        this.work = work;
        // Threads share a power of two of chunks evenly. Each has half of the few columns at least.
        int parts = mostColumns <= FEW_COLUMNS
                ? 1
                : Math.min(MOST_CHUNKS, Integer.highestOneBit(2 * mostColumns / FEW_COLUMNS));
        width = (mostColumns + parts - 1) / parts;
        chunks = new Chunk[new Blocks(mostColumns, width).count()];
        work.forEach(chunks.length, (at, worker) -> chunks[at] = new Chunk(this, width));
        arrivals = new Arrivals(mostColumns);
        scratch = work.perWorker(() -> new Block.Scratch(sample.size()));
    }

    void forEachChunk(Consumer<Chunk> action) {
        if (chunks.length == 1 || placeCount < FEW_ENDS) {
            for (Chunk chunk : chunks) {
                action.accept(chunk);
            }
        } else {
            work.forEach(chunks.length, (at, worker) -> action.accept(chunks[at]));
        }
    }

    /** Starts afresh on the columns [from, to), with the pairs of B. */
    void load(int from, int to, Penalty penalty) {
        first = from;
        count = to - from;
        stalls = 0;
        work.forEach(chunks.length, (at, worker) -> chunks[at].load(at * width));
        update(new Change(penalty, true, false, 1));
    }

    /** Adds the entrants of the last scan. If pairs {@code mayLeave}, the idle ones do so once they are many. */
    void admit(Penalty penalty, boolean mayLeave) {
        double surplus = 0;
        for (Chunk chunk : chunks) {
            surplus += chunk.ends.idleCount - IDLE * chunk.ends.count;
        }
        update(new Change(penalty, false, mayLeave && surplus > 0, placeCount));
    }

    private void update(Change change) {
        int before = change.firstArrival() + arrivals.collect(this);
        int[] offsets = new int[chunks.length];
        double bytes = 0;
        placeCount = 1;
        for (int at = 0; at < chunks.length; at++) {
            offsets[at] = placeCount;
            placeCount += chunks[at].ends.count;
            for (int k = 0, column = at * width; k < chunks[at].count; k++, column++) {
                int arriving = arrivals.starts[column + 1] - arrivals.starts[column];
                placeCount += arriving;
                bytes += chunks[at].blocks[k].growth(arriving);
            }
        }
        if (bytes > 1e6) {
            int pairs = symmetric ? placeCount / 2 : placeCount;
            work.require(
                    bytes + 300.0 * pairs, "a regression with " + pairs + " candidate edges", "use a larger lambda");
        }
        places = places.length < before ? new int[before + before / 2] : places;
        gradients = symmetric && gradients.length < placeCount ? new double[placeCount + placeCount / 2] : gradients;
        work.forEach(chunks.length, (at, worker) -> chunks[at].update(change, offsets[at], scratch.apply(worker)));
    }

    boolean isMated(int i, int j) {
        return symmetric && i != j;
    }

    /** Returns how many columns this one stands for in the symmetric penalty. Its ends then hold the sums of their coefficients. */
    int weight(int j) {
        return symmetric ? copies.count(j) : 1;
    }

    /** Returns whether some ρ is too small for updates in single precision. */
    boolean isDelicate() {
        return stalls > 0;
    }

    /** Takes other penalties. */
    void reprice(Penalty penalty) {
        forEachChunk(chunk -> chunk.reprice(penalty));
    }

    /**
     * Changes ρ where steps have stalled on a nearly singular H. No one ρ suits both its flat directions and its steep ones, so the
     * pairs that are not zero go round a cycle of ever smaller ones, as in the alternating direction methods.
     */
    void soften(Penalty penalty) {
        double share = Math.pow(0.1, ++stalls % CYCLE);
        forEachChunk(chunk -> chunk.soften(penalty, share));
    }

    /** Returns the violation within the set after a scan, and notes the idle pairs. */
    double review(double margin) {
        idleMargin = margin;
        forEachChunk(chunk -> {
            chunk.link();
            chunk.ends.review(gradients, idleMargin);
        });
        double violation = 0;
        for (Chunk chunk : chunks) {
            violation = Math.max(violation, chunk.ends.violation);
        }
        return violation;
    }
}
