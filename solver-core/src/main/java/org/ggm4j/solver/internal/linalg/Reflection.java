package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;

/**
 * The elementwise half of a Douglas-Rachford step, for coefficients z that are their points w shrunk by τ, singly or in pairs. It holds a
 * run's start in single precision, in a form from which Δz follows with no cancellation, however short the move d = w - w₀.
 */
public final class Reflection {
    /** Keeps 0/0 out of a pair that lies at the origin or has no penalty. */
    static final float TINY = 1e-30f;

    /** Any larger τ holds back all of a move too, and would overflow. */
    private static final double HUGE = 1e20;

    /** By entry: ρ, and g - γ at the start. */
    float[] rho = new float[0];

    float[] residual = rho;

    /** Of single coefficients: z₀, and the bounds on the part of a move that the threshold holds back. */
    float[] start = rho;

    float[] low = rho;
    float[] high = rho;

    /** Of the ends of pairs: w₀ at both ends, |w₀|, its parts above and below τ, τ itself, and w₀ - z₀. */
    float[] own = rho;

    float[] other = rho;
    float[] norm = rho;
    float[] above = rho;
    float[] below = rho;
    float[] tau = rho;
    float[] held = rho;
    int length;

    /** Takes the start of a run. The array of ρ is kept, and must reach to a {@link Loops#padded} count. */
    public void startSingles(double[] w, double[] z, double[] tau, float[] rho, double[] gradients, int count) {
        length = Loops.padded(count);
        if (start.length < length) {
            residual = new float[rho.length];
            start = new float[rho.length];
            low = new float[rho.length];
            high = new float[rho.length];
        }
        this.rho = rho;
        for (int k = 0; k < count; k++) {
            double held = w[k] - z[k];
            start[k] = (float) z[k];
            low[k] = (float) (-tau[k] - held);
            high[k] = (float) (tau[k] - held);
            residual[k] = (float) (gradients[k] - rho[k] * held);
        }
        Arrays.fill(low, count, length, 0);
        Arrays.fill(high, count, length, 0);
    }

    /** The same for ends, given their mates' points. */
    public void startPairs(double[] w, double[] mateW, double[] tau, float[] rho, double[] gradients, int count) {
        length = Loops.padded(count);
        if (own.length < length) {
            residual = new float[rho.length];
            own = new float[rho.length];
            other = new float[rho.length];
            norm = new float[rho.length];
            above = new float[rho.length];
            below = new float[rho.length];
            this.tau = new float[rho.length];
            held = new float[rho.length];
        }
        this.rho = rho;
        for (int k = 0; k < count; k++) {
            double size = Math.sqrt(w[k] * w[k] + mateW[k] * mateW[k]);
            double excess = size - tau[k];
            double over = 0.5 * (excess + Math.abs(excess));
            double rest = w[k] * tau[k] / (tau[k] + over + TINY);
            own[k] = (float) w[k];
            other[k] = (float) mateW[k];
            norm[k] = (float) size + TINY;
            above[k] = (float) over;
            below[k] = (float) (excess - over);
            this.tau[k] = (float) Math.min(tau[k], HUGE);
            held[k] = (float) rest;
            residual[k] = (float) (gradients[k] - rho[k] * rest);
        }
        Arrays.fill(norm, count, length, 1);
    }
}
