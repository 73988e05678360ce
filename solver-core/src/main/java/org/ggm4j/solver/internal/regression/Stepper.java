package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.linalg.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The ends of a chunk during a run of steps, side by side in single precision. Only the move d = w - w₀ changes. Its
 * effect on z is found with no cancellation, so rounding is relative to the move, and any tolerance can be reached in a few runs.
 *
 * <p>The loops are short and index their arrays alike, which is what the compiler needs to vectorise them.
 */
final class Stepper {
    /** How far a step overshoots. */
    private static final float RELAXATION = 1.75f;
    /** Keeps a pair that is exactly zero from dividing by it. */
    private static final double TINY = 1e-18;

    private final Chunk chunk;

    /** The padded number of ends. */
    private int length;

    /** At the start: both ends' w, their length, its parts above and below τ, τ itself, γ/ρ, ρ, and r = g - γ. */
    private float[] own = new float[0];

    private float[] other = own;
    private float[] norm = own;
    private float[] above = own;
    private float[] below = own;
    private float[] tau = own;
    private float[] direction = own;
    private float[] rho = own;
    private float[] residual = own;

    private double[] coefficients = new double[0];

    /** d, the mates' d, the change of z, the last step f, and scratch space. */
    private float[] move = own;

    private float[] mateMove = own;
    private float[] change = own;
    private float[] step = own;
    private float[] work = own;

    final AndersonHistory history = new AndersonHistory();
    float longestStep;

    /** About so many are done in a step. */
    double operations;

    Stepper(Chunk chunk) {
        this.chunk = chunk;
    }

    /** Takes the ends' state. */
    void pack() {
        Ends ends = chunk.ends;
        length = Loops.padded(ends.count);
        reserve();
        chunk.link();
        for (int at = 0; at < ends.count; at++) {
            put(at, ends.w[at], ends.mateW[at], ends.tau[at], ends.rho[at], ends.gradients[at]);
        }
        for (int at = ends.count; at < length; at++) {
            put(at, 0, 0, 0, 0, 0);
        }
        Arrays.fill(move, 0, length, 0);
        Arrays.fill(mateMove, 0, length, 0);
    }

    /** It has no branch, since pairs at zero come in no order. */
    private void put(int at, double w, double mate, double threshold, double stiffness, double gradient) {
        double size = Ends.norm(w, mate);
        double excess = 0.5 * (size - threshold + Math.abs(size - threshold));
        double held = w * (threshold / (threshold + excess + Double.MIN_NORMAL));
        own[at] = (float) w;
        other[at] = (float) mate;
        norm[at] = (float) (size + TINY);
        above[at] = (float) excess;
        below[at] = (float) (size - threshold - excess);
        tau[at] = (float) (threshold + TINY);
        direction[at] = (float) held;
        rho[at] = (float) stiffness;
        residual[at] = (float) (gradient - stiffness * held);
    }

    /** A product writes whole registers, so the arrays have one to spare. */
    private void reserve() {
        if (own.length < length + Loops.WIDTH) {
            int capacity = Loops.padded(length + length / 4) + Loops.WIDTH;
            own = new float[capacity];
            other = new float[capacity];
            norm = new float[capacity];
            above = new float[capacity];
            below = new float[capacity];
            tau = new float[capacity];
            direction = new float[capacity];
            rho = new float[capacity];
            residual = new float[capacity];
            move = new float[capacity];
            mateMove = new float[capacity];
            change = new float[capacity];
            step = new float[capacity];
            work = new float[capacity];

            coefficients = new double[capacity];
        }
    }

    /** Takes the step f = α(M(r + ρ(2Δz - d)) - Δz), given all chunks' moves if there are mates among them. */
    void step(float @Nullable [] moves) {
        if (moves != null) {
            gather(moves);
        }
        Simd.Loop.SHRINK.get().shrink(own, other, norm, above, below, tau, direction, move, mateMove, change, length);
        reflect(residual, rho, change, move, work, length);
        Loops loops = Simd.Loop.PRODUCT.get();
        for (int at = 0; at < chunk.count; at++) {
            Block block = chunk.blocks[at];
            if (block.size > 0) {
                loops.product(block.inverse, block.rows, block.size, work, step, block.start);
            }
        }
        Arrays.fill(step, chunk.ends.count, length, 0);
        advance(change, step, move, length);
        longestStep = Simd.Loop.LARGEST.get().largest(step, length);
    }

    private void gather(float[] moves) {
        int[] mates = chunk.ends.mates;
        for (int at = 0; at < chunk.ends.count; at++) {
            mateMove[at] = moves[mates[at]];
        }
    }

    private static void reflect(float[] residual, float[] rho, float[] change, float[] move, float[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = residual[i] + rho[i] * (change[i] + change[i] - move[i]);
        }
    }

    private static void advance(float[] change, float[] step, float[] move, int length) {
        for (int i = 0; i < length; i++) {
            float f = RELAXATION * (step[i] - change[i]);
            step[i] = f;
            move[i] += f;
        }
    }

    void remember(Anderson anderson) {
        history.add(step, move, length, anderson);
    }

    void mix(double[] weights, int count, float[] moves) {
        history.subtractMixture(weights, count, move, length);
        publish(moves);
    }

    /** Takes back the last step's overshoot, or the top factor's oscillation would spoil the next scan. */
    void settle(float[] moves) {
        for (int i = 0; i < length; i++) {
            move[i] -= (1 - 1 / RELAXATION) * step[i];
        }
        publish(moves);
    }

    void publish(float[] moves) {
        if (chunk.set.symmetric) {
            System.arraycopy(move, 0, moves, chunk.offset, chunk.ends.count);
        }
    }

    /** Moves the ends' w, and writes their coefficients to B. */
    void unpack(float[] moves) {
        Ends ends = chunk.ends;
        if (chunk.set.symmetric) {
            gather(moves);
        }
        for (int at = 0; at < ends.count; at++) {
            ends.w[at] += move[at];
            ends.mateW[at] += mateMove[at];
            double w = ends.w[at];
            double size = Ends.norm(w, ends.mateW[at]);
            double excess = size - ends.tau[at];
            // One end of a pair can be exactly zero where a column fits perfectly, and B's pattern has to stay
            // symmetric.
            coefficients[at] =
                    (w == 0 ? TINY * TINY : w) * (0.5 * (excess + Math.abs(excess)) / (size + Double.MIN_NORMAL));
        }
        operations = 0;
        for (int at = 0; at < chunk.count; at++) {
            write(chunk.blocks[at], 1.0 / chunk.set.weight(chunk.first + at), chunk.set.b[chunk.first + at]);
        }
    }

    private void write(Block block, double share, Support column) {
        int start = block.start;
        operations += block.size * (block.size + 20.0);
        column.resize(block.size);
        int kept = 0;
        for (int k = 0; k < block.size; k++) {
            column.indices[kept] = block.variables[k];
            column.values[kept] = share * coefficients[start + k];
            kept += Ordering.differ(Double.doubleToRawLongBits(Math.abs(coefficients[start + k])), 0);
        }
        column.size = kept;
    }
}
