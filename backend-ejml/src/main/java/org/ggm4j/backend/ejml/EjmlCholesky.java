package org.ggm4j.backend.ejml;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;

/** Solves with EJML's static triangular routines, since its solver objects hold scratch space and cannot be shared. */
final class EjmlCholesky extends Cholesky {
    private final DMatrixRMaj lower;

    EjmlCholesky(DMatrixRMaj lower) {
        super(lower.numRows);
        this.lower = lower;
    }

    @Override
    protected double diagonal(int i) {
        return lower.get(i, i);
    }

    @Override
    protected Matrix computeSolution(Matrix b) {
        int size = size();
        double[] upper = CommonOps_DDRM.transpose(lower, null).data;
        Matrix solution = Matrix.zeros(size, b.columns());
        double[] column = new double[size];
        for (int j = 0; j < b.columns(); j++) {
            System.arraycopy(b.values(), j * size, column, 0, size);
            TriangularSolver_DDRM.solveL(lower.data, column, size);
            TriangularSolver_DDRM.solveU(upper, column, size);
            System.arraycopy(column, 0, solution.values(), j * size, size);
        }
        return solution;
    }

    @Override
    public Matrix inverse() {
        DMatrixRMaj inverseFactor = lower.copy();
        TriangularSolver_DDRM.invertLower(inverseFactor.data, size());
        Matrix inverse = Matrix.zeros(size(), size());
        CommonOps_DDRM.multInner(inverseFactor, EjmlBackend.transposed(inverse));
        inverse.mirrorLower();
        return inverse;
    }
}
