package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.DuplicateColumns;
import org.ggm4j.solver.internal.search.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The working set of all the symmetric regressions, which share their pairs. The {@link Ends} lie in chunks. A step is the same for all of them, so threads need no
 * order. Sums go by chunks, whose width depends only on the number of columns, so that the number of threads does not change them.
 */
final class PairSet extends WorkingSet {
    static final double ROOT_TWO = Math.sqrt(2);

    /** The share of idle pairs at which they leave. Taking one out of a block costs as much as carrying it through many steps. */
    private static final double IDLE = 0.2;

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

    private final int width;
    private final Chunk[] chunks;
    final Arrivals arrivals;

    /** By an end's place before the last update, its place now; and by that, its gradient. */
    int[] places = new int[1];

    double[] gradients = new double[0];

    /** All places are below this. */
    private int placeCount = 1;

    private final Work work;
    private final IntFunction<Block.Scratch> scratch;

    /** The ends' moves by place. Place 0 stays zero, for the ends that have no mate. */
    private float[] moves = new float[0];

    private float[] nextMoves = moves;
    private @Nullable Scan scan;

    PairSet(Support[] b, Sample sample, DuplicateColumns copies, Work work) {
        super(b, sample, copies, true);
        this.work = work;
        int count = b.length;
        // Threads share a power of two of chunks evenly. Each has half of the few columns at least.
        int parts = count <= FEW_COLUMNS ? 1 : Math.min(MOST_CHUNKS, Integer.highestOneBit(2 * count / FEW_COLUMNS));
        width = (count + parts - 1) / parts;
        Blocks blocks = new Blocks(count, width);
        chunks = new Chunk[blocks.count()];
        work.forEach(chunks.length, (at, worker) -> chunks[at] = new Chunk(this, blocks.start(at), blocks.length(at)));
        arrivals = new Arrivals(count);
        scratch = work.perWorker(() -> new Block.Scratch(sample.size()));
    }

    Arrivals.Entrants entrantsOf(int column) {
        return chunks[column / width].entrants;
    }

    private void forEachChunk(Consumer<Chunk> action) {
        if (chunks.length == 1 || placeCount < FEW_ENDS) {
            for (Chunk chunk : chunks) {
                action.accept(chunk);
            }
        } else {
            work.forEach(chunks.length, (at, worker) -> action.accept(chunks[at]));
        }
    }

    /** Turns to another scan and its penalties. If it starts {@code afresh}, it takes the pairs of B. */
    void open(Scan scan, Penalty penalty, boolean afresh) {
        this.scan = scan;
        if (afresh) {
            stalls = 0;
            work.forEach(chunks.length, (at, worker) -> chunks[at].load());
            update(new Change(penalty, true, false, 1));
        } else {
            reprice(penalty, false);
        }
    }

    @Override
    void scan(Violators found) {
        Objects.requireNonNull(scan).run(b, found.need, copies::leads, width, (from, to, reader, worker) -> {
            Violators own = new Violators(this, found.goal, found.need, found.margin);
            chunks[from / width].scan(reader, own);
            found.add(own);
        });
    }

    @Override
    void assumeGradients(double factor) {
        forEachChunk(chunk -> {
            chunk.link();
            chunk.entrants.size = 0;
            chunk.ends.assumeGradients(factor);
        });
    }

    /** The idle pairs leave only once they are many. */
    @Override
    void admit(Penalty penalty, boolean mayLeave) {
        double surplus = 0;
        for (Chunk chunk : chunks) {
            surplus += chunk.ends.idleCount - IDLE * chunk.ends.count;
        }
        update(new Change(penalty, false, mayLeave && surplus > 0, placeCount));
    }

    private void update(Change change) {
        int before = change.firstArrival() + arrivals.collect(chunks);
        int[] offsets = new int[chunks.length];
        double bytes = 0;
        placeCount = 1;
        for (int at = 0; at < chunks.length; at++) {
            offsets[at] = placeCount;
            placeCount += chunks[at].ends.count;
            for (int k = 0, column = at * width; k < chunks[at].blocks.length; k++, column++) {
                int arriving = arrivals.starts[column + 1] - arrivals.starts[column];
                placeCount += arriving;
                bytes += chunks[at].blocks[k].inverse.growth(chunks[at].blocks[k].size + arriving);
            }
        }
        if (bytes > 1e6) {
            int pairs = placeCount / 2;
            work.require(
                    bytes + 300.0 * pairs, "a regression with " + pairs + " candidate edges", "use a larger lambda");
        }
        places = places.length < before ? new int[before + before / 2] : places;
        if (gradients.length < placeCount) {
            gradients = new double[placeCount + placeCount / 2];
            moves = new float[gradients.length];
            nextMoves = new float[gradients.length];
        }
        work.forEach(chunks.length, (at, worker) -> chunks[at].update(change, offsets[at], scratch.apply(worker)));
    }

    @Override
    void reprice(Penalty penalty, boolean softens) {
        forEachChunk(chunk -> chunk.reprice(penalty, softens));
    }

    @Override
    double step(boolean starts, @Nullable Anderson remembering) {
        float[] given = starts ? null : moves;
        forEachChunk(chunk -> {
            chunk.step(given, remembering);
            if (remembering == null) {
                chunk.publish(nextMoves);
            }
        });
        float[] read = moves;
        moves = nextMoves;
        nextMoves = read;
        double longest = 0;
        for (Chunk chunk : chunks) {
            longest = Math.max(longest, chunk.steps.longest);
        }
        return longest;
    }

    @Override
    void mix() {
        double[] products = chunks[0].steps.history.products;
        for (int at = 1; at < chunks.length; at++) {
            Kernels.addScaled(1, chunks[at].steps.history.products, 0, products, products.length);
        }
        anderson.weigh(products);
        forEachChunk(chunk -> {
            chunk.steps.mix(anderson);
            chunk.publish(moves);
        });
    }

    @Override
    void settle(int steps) {
        forEachChunk(chunk -> {
            chunk.steps.settle();
            chunk.publish(moves);
        });
        Simd.expect(b.length * operations((double) placeCount / b.length, steps));
    }

    @Override
    void advance(double times) {
        forEachChunk(chunk -> chunk.advance(times, moves));
    }

    @Override
    double descent() {
        double[] parts = new double[chunks.length];
        forEachChunk(chunk -> parts[chunk.first / width] = chunk.descent(moves));
        return Arrays.stream(parts).sum();
    }

    @Override
    double review(double margin) {
        forEachChunk(chunk -> {
            chunk.link();
            chunk.ends.review(gradients, ROOT_TWO * margin);
        });
        double violation = 0;
        for (Chunk chunk : chunks) {
            violation = Math.max(violation, chunk.ends.violation);
        }
        return violation;
    }
}
