package org.ggm4j.solver.internal.covariance;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;

/** The mean products of some columns, as the cosines between them and the root of each one's mean square. */
@SuppressWarnings("ArrayRecordComponent")
public record SecondMoments(Correlations cosines, double[] sizes) implements PairFunction {
    /** Of standardised columns. */
    public static SecondMoments of(Correlations s) {
        double[] ones = new double[s.size()];
        Arrays.fill(ones, 1);
        return new SecondMoments(s, ones);
    }

    /** Takes over the columns. */
    public static SecondMoments ofColumns(double[][] columns) {
        double[] sizes = new double[columns.length];
        for (int j = 0; j < sizes.length; j++) {
            double[] column = columns[j];
            double length = Math.sqrt(Kernels.dot(column, column, column.length));
            Arrays.setAll(column, i -> length > 0 ? column[i] / length : 0);
            sizes[j] = length / Math.sqrt(column.length);
        }
        return new SecondMoments(new ComputedCorrelations(columns), sizes);
    }

    @Override
    public double at(int i, int j) {
        return sizes[i] * sizes[j] * cosines.get(i, j);
    }

    /** Returns the mean square of a combination of the columns. */
    public double meanSquare(Support combination) {
        Support scaled = combination.copy();
        Arrays.setAll(scaled.values, k -> combination.values[k] * sizes[combination.indices[k]]);
        return cosines.quadratic(scaled);
    }
}
