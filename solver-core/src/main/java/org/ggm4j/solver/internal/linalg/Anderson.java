package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;

/**
 * Anderson's acceleration of an iteration v ← v + f(v): the next point is the mixture of the last few whose steps f cancel best. A mixture that
 * lengthens the step too much is taken back. The caller keeps a ring of the changes of f and of v + f, and this class needs only their products.
 */
public final class Anderson {
    public static final int MEMORY = 7; // Within the usual range of 5 to 10.

    /** How much of each change of v + f to subtract from it. */
    public final double[] weights = new double[MEMORY];

    /** How many slots have one. */
    public int weighed;

    private final double growth;
    private final double ridge;
    private final double[][] gram = new double[MEMORY][MEMORY];

    /** The products of f with each of its changes. */
    private final double[] targets = new double[MEMORY];

    private final SmallCholesky cholesky = new SmallCholesky();
    private double lastSquare;
    private int steps;

    /**
     * @param growth by how many times a mixture may raise |f|²
     * @param ridge as a share of |f|², which keeps a steady drift from being extrapolated without end
     */
    public Anderson(double growth, double ridge) {
        this.growth = growth;
        this.ridge = ridge;
    }

    /** Forgets the earlier points, as it must when f changes. */
    public void reset() {
        steps = 0;
    }

    /** Returns the slot for the newest changes. */
    public int newest() {
        return (steps + MEMORY - 1) % MEMORY;
    }

    /** Returns how many slots are in use, with that one. The first step has no change. */
    public int inUse() {
        return Math.min(steps, MEMORY);
    }

    /** Sets the weights of the slots in use. It takes the products of the newest change of f with each one, and after all slots those of f with that change and with itself. */
    public void weigh(double[] products) {
        int count = inUse();
        int newest = newest();
        double square = products[MEMORY + 1];
        if (steps++ > 1 && !(square <= growth * lastSquare)) {
            Arrays.fill(weights, 0);
            weights[newest] = 1;
            reset();
        } else if (count > 0) {
            double[][] lower = cholesky.prepare(count);
            for (int k = 0; k < count; k++) {
                gram[newest][k] = products[k];
                gram[k][newest] = products[k];
                targets[k] = k == newest ? products[MEMORY] : targets[k] + products[k];
            }
            for (int k = 0; k < count; k++) {
                System.arraycopy(gram[k], 0, lower[k], 0, count);
                lower[k][k] *= 1 + 1e-5;
                weights[k] = targets[k];
            }
            cholesky.factor(ridge * square + Double.MIN_NORMAL);
            cholesky.solve(weights);
        }
        lastSquare = square;
        weighed = count;
    }
}
