package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.List;
import org.ggm4j.Graph;
import org.ggm4j.Remedy;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;

/** The matrix B as it is being solved for, with each regression's residual variance. */
public final class Coefficients {
    private static final double LEAST_VARIANCE = 1e-16; // The rounding of a unit variance.

    public final Support[] columns;
    public final double[] variances;

    public Coefficients(Support[] columns) {
        this(columns, new double[columns.length]);
        Arrays.fill(variances, 1);
    }

    Coefficients(Support[] columns, double[] variances) {
        this.columns = columns;
        this.variances = variances;
    }

    /** Returns the least-squares solution, B_ij = -K_ij/K_jj with K = S⁻¹. */
    static Coefficients unpenalised(Sample sample, Work work) {
        double[][] k = sample.invert("lambda = 0", "Use a positive lambda", Remedy.LAMBDA, work)
                .matrix();
        Coefficients b = new Coefficients(Support.empty(k.length));
        for (int j = 0; j < k.length; j++) {
            b.variances[j] = 1 / k[j][j];
            for (int i = 0; i < k.length; i++) {
                if (i != j && k[j][i] != 0) {
                    b.columns[j].add(i, -k[j][i] / k[j][j]);
                }
            }
        }
        return b;
    }

    /** Returns the graph of pairs with one coefficient or, if {@code both} are asked for, with two. */
    public Graph toGraph(List<String> names, boolean both) {
        double[] deviations = new double[columns.length];
        for (int j = 0; j < deviations.length; j++) {
            deviations[j] = Math.sqrt(Math.max(variances[j], LEAST_VARIANCE));
        }
        return Graph.of(names, Symmetry.join(columns, null, (i, j, bij, bji) -> {
            if (both && (bij == 0 || bji == 0)) {
                return Double.NaN;
            }
            double weight = (bij * deviations[i] / deviations[j] + bji * deviations[j] / deviations[i]) / 2;
            return weight > 1 ? 1 : weight < -1 ? -1 : weight;
        }));
    }
}
