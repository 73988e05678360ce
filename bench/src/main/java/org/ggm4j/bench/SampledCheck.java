package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recomputes the violation of some columns of a written solution, by plain loops that share nothing with the solver. */
final class SampledCheck {
    private static final int COLUMNS = 24;

    private final float[][] rows;
    private final double[] means;
    private final double[] lengths;
    private final List<Map<Integer, Double>> matrix;
    private final double lambda;

    SampledCheck(Field field, Path solution, double lambda) throws IOException {
        this.lambda = lambda;
        rows = IntStream.range(0, Field.ROWS).parallel().mapToObj(field::row).toArray(float[][]::new);
        means = new double[field.size()];
        lengths = new double[field.size()];
        for (float[] row : rows) {
            Arrays.setAll(means, j -> means[j] + (double) row[j] / rows.length);
        }
        for (float[] row : rows) {
            Arrays.setAll(lengths, j -> lengths[j] + (row[j] - means[j]) * (row[j] - means[j]));
        }
        Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
        matrix = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(field.size())
                .toList();
        try (Stream<String> lines = Files.lines(solution)) {
            lines.filter(line -> !line.startsWith("%"))
                    .skip(1)
                    .map(line -> line.split(" ", -1))
                    .forEach(words -> matrix.get(Integer.parseInt(words[1]) - 1)
                            .put(Integer.parseInt(words[0]) - 1, Double.parseDouble(words[2])));
        }
    }

    double violation(String method) {
        return new SplittableRandom(1)
                .ints(COLUMNS, 0, means.length)
                .parallel()
                .mapToDouble(j -> method.equals("gl") ? ofPrecision(j) : ofRegression(j, method.equals("spr")))
                .max()
                .orElseThrow();
    }

    private double unit(int i, int j) {
        return (rows[i][j] - means[j]) / lengths[j];
    }

    private double[] residual(int j, Map<Integer, Double> coefficients) {
        double[] residual = new double[rows.length];
        Arrays.setAll(residual, i -> unit(i, j));
        coefficients.forEach((k, b) -> Arrays.setAll(residual, i -> residual[i] - b * unit(i, k)));
        return residual;
    }

    private double[] correlations(double[] vector) {
        double[] sums = new double[means.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += (rows[i][j] - means[j]) * vector[i];
            }
        }
        Arrays.setAll(sums, j -> sums[j] / lengths[j]);
        return sums;
    }

    private double miss(double coefficient, double gradient) {
        return coefficient == 0 ? Math.abs(gradient) - lambda : Math.abs(gradient - Math.signum(coefficient) * lambda);
    }

    private double ofRegression(int j, boolean symmetric) {
        double[] gradient = correlations(residual(j, matrix.get(j)));
        double worst = 0;
        for (int i = 0; i < gradient.length; i++) {
            // A pair whose other gradient is the large one is met in that column.
            if (i == j
                    || (Math.abs(gradient[i]) < 0.7 * lambda && !matrix.get(j).containsKey(i))) {
                continue;
            }
            double own = matrix.get(j).getOrDefault(i, 0.0);
            double other = matrix.get(i).getOrDefault(j, 0.0);
            double[] residual = residual(i, matrix.get(i));
            double back = IntStream.range(0, rows.length)
                    .mapToDouble(row -> residual[row] * unit(row, j))
                    .sum();
            double limit = Math.sqrt(2) * lambda;
            double length = Math.hypot(own, other);
            double paired = length == 0
                    ? Math.hypot(gradient[i], back) - limit
                    : Math.hypot(gradient[i] - limit * own / length, back - limit * other / length);
            worst = Math.max(worst, symmetric ? paired : miss(own, gradient[i]));
        }
        return worst;
    }

    private double ofPrecision(int j) {
        double[] s = correlations(residual(j, Map.of()));
        double[] w = inverseColumn(j);
        return IntStream.range(0, s.length)
                .mapToDouble(
                        i -> i == j ? Math.abs(w[i] - s[i]) : miss(matrix.get(j).getOrDefault(i, 0.0), w[i] - s[i]))
                .max()
                .orElseThrow();
    }

    /** Solves Tw = e_j by relaxing every entry whose residual is above 1e-13. */
    private double[] inverseColumn(int j) {
        double[] w = new double[means.length];
        double[] residual = new double[means.length];
        residual[j] = 1;
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int k = 0; k < w.length; k++) {
                if (Math.abs(residual[k]) > 1e-13) {
                    double step = residual[k] / matrix.get(k).getOrDefault(k, 0.0);
                    w[k] += step;
                    matrix.get(k).forEach((i, value) -> residual[i] -= step * value);
                    moved = Double.isFinite(step);
                }
            }
        }
        return w;
    }
}
