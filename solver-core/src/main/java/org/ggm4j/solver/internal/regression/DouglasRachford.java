package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Douglas-Rachford steps on a working set. A step solves each column's regression exactly with its {@link Block}, and shrinks each
 * pair, so common factors cost it nothing. It is the same for all columns, and threads need no order. Sums go by chunks whose size
 * is fixed, so that the number of threads does not change them.
 */
final class DouglasRachford {
    /** A run that takes so many has stalled. */
    static final int MOST_STEPS = 200;
    /** The steps before Anderson's acceleration starts. Most runs end sooner. */
    private static final int PLAIN_STEPS = 6;
    /** Single precision allows a run to shorten its steps about so much. */
    private static final double DEEPEST = 1e-5;

    /** As a share of |f|², it keeps a steady drift from being extrapolated past the next kink of the penalty. */
    private static final double RIDGE = 1e-3;

    private final WorkingSet set;
    private final Work work;

    /** The ends' moves by place. Place 0 stays zero, for the ends that are in no column. */
    private float[] moves = new float[0];

    private float[] nextMoves = moves;

    private final Anderson anderson = new Anderson(2, RIDGE);

    /** How many steps of the run have been taken, and how many points the last mixture had. */
    private int steps;

    private int mixed;

    DouglasRachford(WorkingSet set, Work work) {
        this.set = set;
        this.work = work;
    }

    /** Steps until no step is longer than the aim, and writes the coefficients. Returns the number of steps. */
    int run(double aim) {
        work.checkpoint();
        if (set.symmetric && moves.length < set.placeCount) {
            moves = new float[set.gradients.length];
            nextMoves = new float[moves.length];
        }
        anderson.reset();
        double first = 0;
        steps = 0;
        while (true) {
            step();
            double longest = 0;
            for (Chunk chunk : set.chunks) {
                longest = Math.max(longest, chunk.steps.longestStep);
            }
            Coefficients.requireDefinite(longest < 1e15);
            first = Math.max(first, longest);
            if (longest <= Math.max(aim, DEEPEST * first) || steps == MOST_STEPS) {
                break;
            }
            if (steps > PLAIN_STEPS) {
                accelerate();
            }
        }
        set.forEachChunk(chunk -> chunk.steps.settle(moves));
        set.forEachChunk(chunk -> chunk.steps.unpack(moves));
        double operations = 0;
        for (Chunk chunk : set.chunks) {
            operations += chunk.steps.operations;
        }
        Simd.expect(operations * (steps + 10));
        return steps;
    }

    private void step() {
        steps++;
        set.forEachChunk(chunk -> {
            if (steps == 1) {
                chunk.steps.pack();
            }
            chunk.steps.step(steps == 1 || !set.symmetric ? null : moves);
            if (steps > PLAIN_STEPS) {
                chunk.steps.remember(anderson);
            } else {
                chunk.steps.publish(nextMoves);
            }
        });
        float[] read = moves;
        moves = nextMoves;
        nextMoves = read;
    }

    private void accelerate() {
        double[] products = set.chunks[0].steps.history.products;
        for (int at = 1; at < set.chunks.length; at++) {
            Kernels.addScaled(1, set.chunks[at].steps.history.products, 0, products, products.length);
        }
        mixed = anderson.weigh(products);
        set.forEachChunk(chunk -> chunk.steps.mix(anderson.weights, mixed, moves));
    }
}
