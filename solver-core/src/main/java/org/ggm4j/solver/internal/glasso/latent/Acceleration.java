package org.ggm4j.solver.internal.glasso.latent;

import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.Kernels;

/** What {@link Anderson} needs remembered of an iteration in double precision. */
final class Acceleration {
    private final Anderson anderson = new Anderson(1, 1e-4);

    /** The differences between consecutive residuals, and between the plain steps' targets. */
    private final double[][] residualChanges;

    private final double[][] targetChanges;
    private final double[] lastResidual;
    private final double[] lastTarget;

    Acceleration(int length) {
        residualChanges = new double[Anderson.MEMORY][length];
        targetChanges = new double[Anderson.MEMORY][length];
        lastResidual = new double[length];
        lastTarget = new double[length];
    }

    void reset() {
        anderson.reset();
    }

    /** Replaces v, whose residual is given, with the next point. */
    void advance(double[] v, double[] residual) {
        double[] change = residualChanges[anderson.newest()];
        double[] targetChange = targetChanges[anderson.newest()];
        for (int at = 0; at < v.length; at++) {
            v[at] += residual[at];
            change[at] = residual[at] - lastResidual[at];
            targetChange[at] = v[at] - lastTarget[at];
            lastResidual[at] = residual[at];
            lastTarget[at] = v[at];
        }
        double[] products = new double[Anderson.MEMORY + 2];
        for (int k = 0; k < anderson.inUse(); k++) {
            products[k] = Kernels.dot(residualChanges[k], change, v.length);
        }
        products[Anderson.MEMORY] = Kernels.dot(residual, change, v.length);
        products[Anderson.MEMORY + 1] = Kernels.dot(residual, residual, v.length);
        anderson.weigh(products);
        for (int k = 0; k < anderson.weighed; k++) {
            Kernels.addScaled(-anderson.weights[k], targetChanges[k], 0, v, v.length);
        }
    }
}
