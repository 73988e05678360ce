package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.AndersonHistory;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Reflection;
import org.ggm4j.solver.internal.linalg.Simd;
import org.jspecify.annotations.Nullable;

/** A run of steps on the coefficients of some blocks, which lie side by side in single precision. */
final class Stepper {
    /** α, by which a step overshoots. */
    private static final float RELAXATION = 1.75f;

    final AndersonHistory history = new AndersonHistory();
    final Reflection reflection = new Reflection();

    /** d, f, Δz, and what M multiplies. */
    float[] move = new float[0];

    private float[] step = move;
    float[] change = move;
    float[] work = move;
    private int count;

    /** The largest |f|. */
    float longest;

    void start(int count) {
        this.count = count;
        // A product writes whole registers, so the arrays have one to spare.
        if (move.length < Loops.padded(count) + Loops.WIDTH) {
            move = new float[Loops.padded(count + count / 4) + 2 * Loops.WIDTH];
            step = new float[move.length];
            change = new float[move.length];
            work = new float[move.length];
        }
        for (int at = 0; at < Loops.padded(count); at++) {
            move[at] = 0;
            step[at] = 0;
            change[at] = 0;
        }
    }

    /** Takes a step from the change and the work, and remembers it if Anderson's acceleration is given. */
    void step(Block[] blocks, @Nullable Anderson anderson) {
        Loops loops = Simd.Loop.PRODUCT.get();
        for (Block block : blocks) {
            block.inverse.product(loops, block.size, work, step, block.start);
        }
        longest = Simd.Loop.ADVANCE.get().advance(RELAXATION, change, step, move, Loops.padded(count));
        if (anderson != null) {
            history.add(step, move, Loops.padded(count), anderson);
        }
    }

    void mix(Anderson anderson) {
        history.subtractMixture(anderson, move, Loops.padded(count));
    }

    /** Takes back the last step's overshoot, or the top factor's oscillation would spoil the next scan. */
    void settle() {
        for (int at = 0; at < count; at++) {
            move[at] -= (1 - 1 / RELAXATION) * step[at];
        }
    }
}
