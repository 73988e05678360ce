package org.ggm4j.backend.ejml;

import java.util.Optional;
import org.ejml.EjmlVersion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;

/** EJML is row-major, so it sees every matrix transposed. Its parallel operations share a global pool and are not used. */
final class EjmlBackend extends Backend {
    static Backend load() {
        return new EjmlBackend();
    }

    @Override
    public String description() {
        return "EJML " + EjmlVersion.VERSION + ", pure Java";
    }

    @Override
    protected void computeCrossProduct(Matrix a, Matrix b, Matrix out) {
        // The explicit transpose pays for itself: EJML's product by rows is several times as fast as by dot products.
        MatrixMatrixMult_DDRM.mult_reorder(
                transposed(b), CommonOps_DDRM.transpose(transposed(a), null), transposed(out));
    }

    @Override
    protected void computeProduct(Matrix a, Matrix b, Matrix out) {
        MatrixMatrixMult_DDRM.mult_reorder(transposed(b), transposed(a), transposed(out));
    }

    @Override
    protected Optional<Cholesky> computeCholesky(Matrix a) {
        // Named directly, because the factory's choice for large sizes leaves the factor in block layout.
        CholeskyDecompositionInner_DDRM decomposition = new CholeskyDecompositionInner_DDRM(true);
        return decomposition.decompose(transposed(a.copy()))
                ? Optional.of(new EjmlCholesky(decomposition.getT()))
                : Optional.empty();
    }

    @Override
    protected double[] computeEigen(Matrix a, Matrix vectors) {
        return computeEigen(a, vectors, () -> {});
    }

    @Override
    protected double[] computeEigen(Matrix a, Matrix vectors, Runnable checkpoint) {
        return EjmlEigen.decompose(a, vectors, checkpoint);
    }

    static DMatrixRMaj transposed(Matrix a) {
        return DMatrixRMaj.wrap(a.columns(), a.rows(), a.values());
    }
}
