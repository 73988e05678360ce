package org.ggm4j.backend.ejml;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.ggm4j.spi.Matrix;

/** EJML's symmetric eigendecomposition, driven stage by stage so that a checkpoint can run before each O(p²) step. */
final class EjmlEigen {
    private EjmlEigen() {}

    static double[] decompose(Matrix a, Matrix vectors, Runnable checkpoint) {
        int size = a.rows();
        Reduction reduction = new Reduction(checkpoint);
        reduction.decompose(EjmlBackend.transposed(a.copy()));
        double[] diagonal = new double[size];
        double[] offDiagonal = new double[size - 1];
        reduction.getDiagonal(diagonal, offDiagonal);

        DMatrixRMaj rows = reduction.getQ(null, true);
        SymmetricQREigenHelper_DDRM state = new SymmetricQREigenHelper_DDRM();
        state.init(diagonal, offDiagonal, size);
        state.setQ(rows);
        Iteration iteration = new Iteration(state, checkpoint);
        if (!iteration.process(size, null, null)) {
            throw new ArithmeticException("EJML's eigendecomposition did not converge at size " + size);
        }

        Integer[] order = new Integer[size];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(iteration::getEigenvalue));
        double[] values = new double[size];
        for (int j = 0; j < size; j++) {
            values[j] = iteration.getEigenvalue(order[j]);
            System.arraycopy(rows.data, order[j] * size, vectors.values(), j * size, size);
        }
        return values;
    }

    private static final class Reduction extends TridiagonalDecompositionHouseholder_DDRM {
        private final Runnable checkpoint;

        Reduction(Runnable checkpoint) {
            this.checkpoint = checkpoint;
        }

        @Override
        public void householderSymmetric(int row, double gamma) {
            checkpoint.run();
            super.householderSymmetric(row, gamma);
        }

        @Override
        protected void rank1UpdateMultL(DMatrixRMaj q, double gamma, int column, int from, int to) {
            checkpoint.run();
            super.rank1UpdateMultL(q, gamma, column, from, to);
        }
    }

    private static final class Iteration extends SymmetricQrAlgorithm_DDRM {
        private final Runnable checkpoint;

        Iteration(SymmetricQREigenHelper_DDRM state, Runnable checkpoint) {
            super(state);
            this.checkpoint = checkpoint;
        }

        @Override
        public void performStep() {
            checkpoint.run();
            super.performStep();
        }
    }
}
