package org.ggm4j.bench;

import java.util.Arrays;

/** The paper's algorithm as a baseline: the exact step for every pair in turn, with G = S - SB kept up to date. */
final class CyclicSpr {
    private CyclicSpr() {}

    /** Returns the seconds that its sweeps took, and their violation. The checks between sweeps are not timed. */
    static double[] run(double[][] s, double lambda, double target, double limitSeconds) {
        long start = System.nanoTime();
        double[][] b = new double[s.length][s.length];
        double[][] g = Arrays.stream(s).map(double[]::clone).toArray(double[][]::new);
        double threshold = Math.sqrt(2) * lambda;
        double seconds = 0;
        double violation = Double.POSITIVE_INFINITY;
        while (violation > target && seconds < limitSeconds) {
            for (int j = 0; j < s.length; j++) {
                for (int i = 0; i < j; i++) {
                    double x = g[j][i] + b[j][i];
                    double y = g[i][j] + b[i][j];
                    double shrink = Math.max(0, 1 - threshold / Math.sqrt(x * x + y * y));
                    move(b[j], g[j], i, shrink * x, s[i]);
                    move(b[i], g[i], j, shrink * y, s[j]);
                }
            }
            seconds += (System.nanoTime() - start) / 1e9;
            violation = violation(b, g, threshold);
            start = System.nanoTime();
        }
        return new double[] {seconds, violation};
    }

    private static void move(double[] column, double[] gradient, int i, double value, double[] correlations) {
        double step = value - column[i];
        if (step != 0) {
            column[i] = value;
            for (int k = 0; k < gradient.length; k++) {
                gradient[k] -= step * correlations[k];
            }
        }
    }

    private static double violation(double[][] b, double[][] g, double threshold) {
        double worst = 0;
        for (int j = 0; j < b.length; j++) {
            for (int i = 0; i < j; i++) {
                double size = Math.sqrt(b[j][i] * b[j][i] + b[i][j] * b[i][j]);
                double pull = size == 0 ? 0 : threshold / size;
                double x = g[j][i] - pull * b[j][i];
                double y = g[i][j] - pull * b[i][j];
                worst = Math.max(worst, Math.sqrt(x * x + y * y) - (size == 0 ? threshold : 0));
            }
        }
        return worst;
    }
}
