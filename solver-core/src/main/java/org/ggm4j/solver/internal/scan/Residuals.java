package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.kernel.SingleKernels;
import org.ggm4j.solver.internal.lasso.Support;
import org.jspecify.annotations.Nullable;

/**
 * The residuals x_j - X b_j of a B that changes, and how far each has moved since its last pass. The columns of X have unit length, so no
 * gradient has moved further. Different columns may be followed on different threads.
 */
final class Residuals {
    final double[][] columns;

    /** Infinite before a column's first pass. */
    final double[] drifts;

    private final double[][] x;
    private final Support[] coefficients;

    /** Each residual at its last pass, or null if that was the column of X. */
    private final float[] @Nullable [] anchors;

    private final double[] lengths;

    Residuals(double[][] x) {
        this.x = x;
        columns = x.clone();
        coefficients = Support.empty(x.length);
        anchors = new float[x.length][];
        drifts = new double[x.length];
        Arrays.fill(drifts, Double.POSITIVE_INFINITY);

        lengths = new double[x.length];
    }

    /** Returns the rounding that suits all the residuals. */
    Rounding rounding() {
        double longest = 1;
        for (double length : lengths) {
            longest = length > longest ? length : longest;
        }
        return new Rounding(x[0].length, longest < 1 + 1e-9 ? 1 : longest);
    }

    int degree(int j) {
        return coefficients[j].size;
    }

    /** Notes that a column has just had its pass. */
    void anchor(int j) {
        if (coefficients[j].size == 0) {
            anchors[j] = null;
        } else {
            float[] old = anchors[j];
            float[] anchor = old == null ? new float[x[j].length] : old;
            SingleKernels.narrow(columns[j], anchor, anchor.length);
            anchors[j] = anchor;
        }
        drifts[j] = 0;
    }

    /** Brings a residual up to date, with the help of an array of its length. */
    void follow(int j, Support b, double[] scratch) {
        Support old = coefficients[j];
        if (Arrays.equals(old.indices, 0, old.size, b.indices, 0, b.size)
                && Arrays.equals(old.values, 0, old.size, b.values, 0, b.size)) {
            return;
        }
        Correlations.formResidual(x, j, b, scratch);

        lengths[j] = Math.sqrt(Kernels.dot(scratch, scratch, scratch.length));
        float[] anchor = anchors[j];
        if (drifts[j] < Double.POSITIVE_INFINITY) {
            // The margin covers the anchor's single precision.
            drifts[j] =
                    anchor == null ? distance(scratch, x[j]) : 1.000001 * distance(scratch, anchor) + 1e-7 * lengths[j];
        }
        columns[j] = columns[j] == x[j] ? new double[scratch.length] : columns[j];
        System.arraycopy(scratch, 0, columns[j], 0, scratch.length);
        old.resize(b.size);
        System.arraycopy(b.indices, 0, old.indices, 0, b.size);
        System.arraycopy(b.values, 0, old.values, 0, b.size);
    }

    private static double distance(double[] x, double[] z) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += (x[i] - z[i]) * (x[i] - z[i]);
        }
        return Math.sqrt(squares);
    }

    private static double distance(double[] x, float[] z) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += (x[i] - z[i]) * (x[i] - z[i]);
        }
        return Math.sqrt(squares);
    }
}
