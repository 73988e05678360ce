package org.ggm4j.solver.internal.kernel;

/** Runs every branch of every kernel on small arrays, until the JVM has compiled them. */
final class Rehearsal {
    private static final int LONGEST = 256;
    private static final int SHORTEST = 16;
    private static final int ENOUGH_ROUNDS = 8000;

    private final Kernels kernels;
    private final Kernels rival;
    private final double[][] rows = new double[6][LONGEST];
    private final float[][] singles = new float[3][LONGEST];
    private final float[] brief = new float[SHORTEST + 1];
    private final double[][] columns = new double[8][SHORTEST];
    private final int[] found = new int[LONGEST];
    private final int[] starts = {0, 2};
    private final int[] indices = {0, 1};
    private int round;
    private int turns;

    Rehearsal(Kernels kernels, Kernels rival) {
        this.kernels = kernels;
        this.rival = rival;
        rows[0][3] = 1;
        singles[0][3] = 1;
    }

    Kernels kernels() {
        return kernels;
    }

    /** Rehearses for so long, and returns whether the kernels now beat their rival, which one that is not compiled would prevent. */
    boolean run(long nanos) {
        long start = System.nanoTime();
        // Once the compiler has been asked, more rounds would only take the processor from it.
        long allowed = round < ENOUGH_ROUNDS ? nanos : nanos / 16;
        do {
            round++;
            drill(kernels, SHORTEST + round % 3, round % 2 == 0);
        } while (System.nanoTime() - start < allowed);
        return round >= ENOUGH_ROUNDS && ++turns % 8 == 0 && time(kernels) < time(rival);
    }

    private long time(Kernels timed) {
        drill(timed, LONGEST, true);
        long start = System.nanoTime();
        drill(timed, LONGEST, false);
        return System.nanoTime() - start;
    }

    private void drill(Kernels run, int length, boolean flip) {
        double[] x = rows[0];
        double[] z = rows[1];
        double[] y = rows[2];
        int from = flip ? 0 : length - 3;
        rows[5][0] = run.dot(x, z, length) + run.violation(z, x, z, length & -Kernels.PARTS);
        run.addScaled(0, x, 0, y, length);
        run.addFour(flip, 0, x, 0, z, 0, x, 0, z, y, 0, length);
        run.findAbove(x, 0.5, length, found);
        run.findApart(x, z, 0.5, length, found);
        run.extrapolate(z, 1, y, from, length);
        run.eliminateFour(columns, 4, flip ? 0 : 2, 2, 0, SHORTEST);
        run.multiplyPanel(starts, indices, z, x, rows[3]);

        float[] a = singles[0];
        float[] b = singles[1];
        rows[5][1] = run.dot(a, b, length);
        run.addFour(flip, 0, a, 0, b, 0, a, 0, b, length == LONGEST ? singles[2] : brief);
        run.findApart(a, b, 0.5f, length, found);
        run.findAbove(a, 0.5f, length, found);
        run.extrapolate(b, 1, singles[2], from, length);
    }
}
