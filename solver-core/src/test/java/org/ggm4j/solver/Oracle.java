package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.factor;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PenalisedEstimator;

/** The mathematics in its plainest form, sharing no code with the solver. */
final class Oracle {
    private Oracle() {}

    static double[][] correlation(double[][] rows) {
        int p = rows[0].length;
        double[][] z = new double[p][];
        for (int column = 0; column < p; column++) {
            int j = column;
            double[] shifted =
                    Arrays.stream(rows).mapToDouble(row -> row[j] - rows[0][j]).toArray();
            double mean = Arrays.stream(shifted).average().orElseThrow();
            double length = Math.sqrt(Arrays.stream(shifted)
                    .map(value -> (value - mean) * (value - mean))
                    .sum());
            z[j] = Arrays.stream(shifted).map(value -> (value - mean) / length).toArray();
        }
        double[][] s = new double[p][p];
        for (int i = 0; i < p; i++) {
            for (int j = 0; j < p; j++) {
                for (int k = 0; k < rows.length; k++) {
                    s[i][j] += z[i][k] * z[j][k];
                }
            }
        }
        return s;
    }

    /** Inverts in place by Gauss-Jordan, fails unless the matrix is positive definite, and returns its log determinant. */
    static double invert(double[][] a) {
        double logDeterminant = 0;
        for (int k = 0; k < a.length; k++) {
            double pivot = a[k][k];
            assertTrue(pivot > 0, "not positive definite");
            logDeterminant += Math.log(pivot);
            a[k][k] = 1;
            for (int j = 0; j < a.length; j++) {
                a[k][j] /= pivot;
            }
            for (int i = 0; i < a.length; i++) {
                double factor = a[i][k];
                if (i != k && factor != 0) {
                    a[i][k] = 0;
                    for (int j = 0; j < a.length; j++) {
                        a[i][j] -= factor * a[k][j];
                    }
                }
            }
        }
        return logDeterminant;
    }

    static double[][] inverse(double[][] a) {
        double[][] copy = Fixtures.changed(a, row -> {});
        invert(copy);
        return copy;
    }

    /** Returns each column's standard deviation, with divisor n. */
    static double[] deviations(double[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToDouble(j -> {
                    double mean = Arrays.stream(rows)
                            .mapToDouble(row -> row[j])
                            .average()
                            .orElseThrow();
                    return Math.sqrt(Arrays.stream(rows)
                            .mapToDouble(row -> Math.pow(row[j] - mean, 2))
                            .average()
                            .orElseThrow());
                })
                .toArray();
    }

    /** Returns the violation on the correlation scale, whatever the estimator's own. */
    static double violation(PenalisedEstimator<?> estimator, double[][] m, double[][] rows) {
        double[][] s = correlation(rows);
        boolean ownUnits = estimator instanceof GraphicalLasso lasso && !lasso.isStandardised();
        double[] deviations = deviations(rows);
        double lambda = estimator.lambda().orElseThrow();
        double[][] inverse = estimator instanceof GraphicalLasso ? inverse(m) : null;
        double[][] g = inverse == null ? gradients(s, m) : null;
        double worst = 0;
        for (int i = 0; i < s.length; i++) {
            for (int j = 0; j < s.length; j++) {
                double weight = i == j ? 0 : estimator.penalties().weight(i, j);
                if (weight == Double.POSITIVE_INFINITY) {
                    assertEquals(0, m[i][j]);
                } else if (estimator instanceof GraphicalLasso lasso) {
                    assertEquals(m[i][j], m[j][i]);
                    double unit = ownUnits ? deviations[i] * deviations[j] : 1;
                    double rounding = 1e-15 * Math.sqrt(inverse[i][i] * inverse[j][j]);
                    worst = Math.max(
                            worst,
                            (group(
                                                    inverse[i][j] - unit * s[i][j],
                                                    0,
                                                    m[i][j],
                                                    0,
                                                    lambda * (i == j && lasso.isDiagonalPenalised() ? 1 : weight))
                                            - rounding)
                                    / unit);
                } else if (i == j) {
                    assertEquals(0, m[i][i]);
                } else if (estimator instanceof ParallelRegression) {
                    worst = Math.max(worst, group(g[j][i], 0, m[i][j], 0, lambda * weight));
                } else {
                    assertEquals(m[i][j] == 0, m[j][i] == 0);
                    worst = Math.max(worst, group(g[j][i], g[i][j], m[i][j], m[j][i], Math.sqrt(2) * lambda * weight));
                }
            }
        }
        return worst;
    }

    private static double group(double g, double h, double a, double b, double penalty) {
        double size = Math.sqrt(a * a + b * b);
        return size == 0
                ? Math.max(0, Math.sqrt(g * g + h * h) - penalty)
                : Math.hypot(g - penalty * a / size, h - penalty * b / size);
    }

    /** Returns S - SB by column, passing over B's zeros. */
    private static double[][] gradients(double[][] s, double[][] b) {
        double[][] g = Arrays.stream(s).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < s.length; k++) {
            for (int j = 0; j < s.length; j++) {
                for (int i = 0; b[k][j] != 0 && i < s.length; i++) {
                    g[j][i] -= s[k][i] * b[k][j];
                }
            }
        }
        return g;
    }

    static double gradient(double[][] s, double[][] b, int i, int j) {
        double gradient = s[i][j];
        for (int k = 0; k < s.length; k++) {
            gradient -= s[i][k] * b[k][j];
        }
        return gradient;
    }

    /** The paper's algorithm: the exact step for each pair in turn, until B stops changing. */
    static double[][] cyclicSpr(double[][] s, double lambda) {
        double[][] b = new double[s.length][s.length];
        for (double change = 1; change > 1e-13; ) {
            change = 0;
            for (int i = 0; i < s.length; i++) {
                for (int j = i + 1; j < s.length; j++) {
                    double x = gradient(s, b, i, j) + b[i][j];
                    double y = gradient(s, b, j, i) + b[j][i];
                    double shrink = Math.max(0, 1 - Math.sqrt(2) * lambda / Math.hypot(x, y));
                    change = Math.max(change, Math.hypot(shrink * x - b[i][j], shrink * y - b[j][i]));
                    b[i][j] = shrink * x;
                    b[j][i] = shrink * y;
                }
            }
        }
        return b;
    }
}
