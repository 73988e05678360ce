package org.ggm4j.solver.internal.estimation;

import java.io.Serializable;
import org.ggm4j.SparseMatrix;
import org.ggm4j.internal.Entries;

/** The effects one step later: entry (i, j) is variable i's coefficient for j, with each in units of its own innovation. */
public record Lags(SparseMatrix coefficients) implements Serializable {
    /** Returns the partial directed correlations B/√(K_ii + B²), given the share of each innovation that the others explain. */
    public SparseMatrix weights(double[] predictability) {
        Entries entries = new Entries(coefficients.size());
        coefficients.forEach((i, j, b) -> entries.add(i, j, b / Math.sqrt(1 / (1 - predictability[i]) + b * b)));
        return entries.toMatrix();
    }
}
