package org.ggm4j.solver.internal.precision;

import java.util.OptionalDouble;
import org.ggm4j.Certificate;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.dense.Elimination;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.result.Verdict;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** Recomputes the optimality of any T from T and S alone, by inverting it. */
public final class PrecisionCertificate {
    private static final Certificate OUTSIDE_DOMAIN =
            new Verdict(Double.POSITIVE_INFINITY, OptionalDouble.of(Double.POSITIVE_INFINITY));

    private PrecisionCertificate() {}

    public static Certificate of(GraphicalLasso estimator, SparseMatrix precision, Sample sample, Work work) {
        Scaling scaling = new Scaling(estimator, estimator.lambda().orElseThrow(), sample);
        Components components = Components.of(precision);
        components.joinCorrelated(sample, scaling.onCorrelations(), work);
        Penalty onTarget = scaling.onTarget();
        double violation = 0;
        double gap = 0;
        // Between these components T⁻¹ is 0 and S is within its penalty, which adds to neither measure.
        for (int[] members : components.list()) {
            double[][] t = Components.dense(precision, members);
            Memory.require(
                    scaling.copies(sample.correlations(), members) * Memory.ofSquare(members.length),
                    "certifying a component of " + members.length + " variables",
                    "rely on the fit's own bound");
            double[][] s = scaling.target(sample.correlations(), members, work);
            Penalty penalty = onTarget.among(members);
            if (!rescale(t, members, scaling)) {
                return OUTSIDE_DOMAIN;
            }
            SparseMatrix block = SparseMatrix.ofDense(t);
            OptionalDouble logDeterminant = Elimination.invert(t, work);
            if (logDeterminant.isEmpty()) {
                return OUTSIDE_DOMAIN;
            }
            violation = Math.max(violation, violation(block, t, s, penalty));
            gap += Terms.of(block, s, penalty).sum() - logDeterminant.getAsDouble() - dualValue(t, s, penalty, work);
        }
        return new Verdict(violation * scaling.violationFactor, OptionalDouble.of(Math.max(0, gap)));
    }

    /** Brings a block of T to the solver's scale, and returns whether it is symmetric. */
    private static boolean rescale(double[][] t, int[] members, Scaling scaling) {
        for (int j = 0; j < t.length; j++) {
            for (int i = 0; i <= j; i++) {
                if (t[j][i] != t[i][j]) {
                    return false;
                }
                t[j][i] /= scaling.factors[members[i]] * scaling.factors[members[j]];
                t[i][j] = t[j][i];
            }
        }
        return true;
    }

    /** Returns the exact violation on one component, which is infinite if T is not positive definite. */
    static double violation(SparseMatrix precision, double[][] s, Penalty penalty, Work work) {
        Memory.require(
                Memory.ofSquare(s.length), "checking a component of " + s.length + " variables", "use a larger lambda");
        double[][] inverse = precision.toDense();
        return Elimination.invert(inverse, work).isPresent()
                ? violation(precision, inverse, s, penalty)
                : Double.POSITIVE_INFINITY;
    }

    private static double violation(SparseMatrix precision, double[][] inverse, double[][] s, Penalty penalty) {
        Penalty.Columns penalties = penalty.columns();
        double worst = 0;
        for (int j = 0; j < s.length; j++) {
            double[] limits = penalties.of(j);
            int[] rows = precision.columnIndices(j);
            double[] values = precision.columnValues(j);
            for (int i = 0, k = 0; i <= j; i++) {
                double entry = k < rows.length && rows[k] == i ? values[k++] : 0;
                worst = Math.max(worst, Penalty.violation(entry, inverse[j][i] - s[j][i], i == j ? 0 : limits[i]));
            }
        }
        return worst;
    }

    /** Returns log det W + p for the nearest feasible W to T⁻¹, which is overwritten. */
    private static double dualValue(double[][] inverse, double[][] s, Penalty penalty, Work work) {
        Penalty.Columns penalties = penalty.columns();
        for (int j = 0; j < s.length; j++) {
            double[] limits = penalties.of(j);
            for (int i = 0; i < s.length; i++) {
                double limit = i == j ? 0 : limits[i];
                inverse[j][i] = s[j][i] + Math.max(-limit, Math.min(limit, inverse[j][i] - s[j][i]));
            }
        }
        return Elimination.logDeterminant(inverse, work).orElse(Double.NEGATIVE_INFINITY) + s.length;
    }
}
