package org.ggm4j.solver.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Work;

/** What is left of each variable once it is regressed on some covariates. */
@SuppressWarnings("ArrayRecordComponent")
record Residuals(double[][] columns, int rank) {
    /** A smaller share of a column's length is rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    static Residuals of(double[][] columns, List<double[]> covariates, List<String> names, Work work) {
        int[] all = IntStream.range(0, columns[0].length).toArray();
        List<double[]> complete = basis(covariates, all);
        if (complete.size() + 3 > all.length) {
            throw new InvalidInputException("adjusting for " + (complete.size() - 1)
                    + " covariates and categories leaves nothing of " + all.length + " rows");
        }
        double[][] residuals = new double[columns.length][];
        work.forEach(columns.length, (j, worker) -> {
            int[] rows =
                    Arrays.stream(all).filter(i -> !Double.isNaN(columns[j][i])).toArray();
            double[] values = centred(columns[j], rows);
            if (!removeFrom(values, rows.length == all.length ? complete : basis(covariates, rows))) {
                throw new InvalidInputException("the covariates determine \"" + names.get(j)
                        + "\" exactly, so nothing is left of it; leave it out");
            }
            residuals[j] = columns[j].clone();
            for (int at = 0; at < rows.length; at++) {
                residuals[j][rows[at]] = values[at];
            }
        });
        return new Residuals(residuals, complete.size() - 1);
    }

    private static double[] centred(double[] column, int[] rows) {
        double mean = Arrays.stream(rows).mapToDouble(i -> column[i]).average().orElse(0);
        return Arrays.stream(rows).mapToDouble(i -> column[i] - mean).toArray();
    }

    /** Returns an orthonormal basis of a constant and the covariates on some rows. One that the others determine adds nothing. */
    private static List<double[]> basis(List<double[]> covariates, int[] rows) {
        List<double[]> basis = new ArrayList<>(List.of(
                Arrays.stream(rows).mapToDouble(i -> 1 / Math.sqrt(rows.length)).toArray()));
        for (double[] covariate : covariates) {
            double[] vector = centred(covariate, rows);
            if (removeFrom(vector, basis)) {
                double length = Math.sqrt(Kernels.best().dot(vector, vector, vector.length));
                basis.add(Arrays.stream(vector).map(value -> value / length).toArray());
            }
        }
        return basis;
    }

    /** Takes the basis out of a vector, twice over for accuracy, and returns whether anything is left. */
    private static boolean removeFrom(double[] vector, List<double[]> basis) {
        double before = Kernels.best().dot(vector, vector, vector.length);
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(unit -> Kernels.best()
                    .addScaled(-Kernels.best().dot(unit, vector, vector.length), unit, 0, vector, vector.length));
        }
        return Kernels.best().dot(vector, vector, vector.length) > NEGLIGIBLE * NEGLIGIBLE * before;
    }
}
