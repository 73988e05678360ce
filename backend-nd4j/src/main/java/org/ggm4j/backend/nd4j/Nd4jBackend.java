package org.ggm4j.backend.nd4j;

import java.util.Optional;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;

/**
 * Calls the OpenBLAS binding that ND4J ships and itself computes with. ND4J's array layer is bypassed: its syrk is wrong,
 * it has no symmetric eigendecomposition or Cholesky solve, its product is slower, and starting it prints and leaves
 * threads. The binding frees its copy of each array before it returns, so no native memory outlives a call.
 */
final class Nd4jBackend extends Backend {
    private static final long KEPT_BYTES = 16 << 20;
    private static final byte LOWER = 'L';
    private static final byte WITH_VECTORS = 'V';
    private static final int LAYOUT = openblas_nolapack.CblasColMajor;

    static Backend load() {
        // Process-wide, as OpenBLAS has no other setting. The solver runs tiles on its own threads instead.
        openblas_nolapack.blas_set_num_threads(1);
        // glibc keeps twice the largest block that was ever freed, and returns the rest. Without this one, each
        // call's copies of its tiles would be paged in again, which can take longer than the product.
        Pointer.free(Pointer.malloc(KEPT_BYTES / 2));
        return new Nd4jBackend();
    }

    @Override
    public String description() {
        return "ND4J's binding of" + openblas_nolapack.OPENBLAS_VERSION.stripTrailing();
    }

    @Override
    protected void computeGram(Matrix a, Matrix out) {
        openblas_nolapack.cblas_dsyrk(
                LAYOUT,
                openblas_nolapack.CblasLower,
                openblas_nolapack.CblasTrans,
                a.columns(),
                a.rows(),
                1,
                a.values(),
                a.rows(),
                0,
                out.values(),
                out.rows());
        out.mirrorLower();
    }

    @Override
    protected void computeCrossProduct(Matrix a, Matrix b, Matrix out) {
        product(openblas_nolapack.CblasTrans, a, b, out);
    }

    @Override
    protected void computeProduct(Matrix a, Matrix b, Matrix out) {
        product(openblas_nolapack.CblasNoTrans, a, b, out);
    }

    private static void product(int form, Matrix a, Matrix b, Matrix out) {
        openblas_nolapack.cblas_dgemm(
                LAYOUT,
                form,
                openblas_nolapack.CblasNoTrans,
                out.rows(),
                out.columns(),
                b.rows(),
                1,
                a.values(),
                a.rows(),
                b.values(),
                b.rows(),
                0,
                out.values(),
                out.rows());
    }

    @Override
    protected Optional<Cholesky> computeCholesky(Matrix a) {
        Matrix factor = a.copy();
        int status = openblas.LAPACKE_dpotrf_work(LAYOUT, LOWER, a.rows(), factor.values(), a.rows());
        return status == 0 ? Optional.of(new Nd4jCholesky(factor)) : Optional.empty();
    }

    @Override
    protected double[] computeEigen(Matrix a, Matrix vectors) {
        int size = a.rows();
        double[] values = new double[size];
        System.arraycopy(a.values(), 0, vectors.values(), 0, size * size);
        check("dsyevd", openblas.LAPACKE_dsyevd(LAYOUT, WITH_VECTORS, LOWER, size, vectors.values(), size, values));
        return values;
    }

    private static void check(String routine, int status) {
        if (status != 0) {
            throw new ArithmeticException("OpenBLAS's " + routine + " failed with status " + status);
        }
    }

    private static final class Nd4jCholesky extends Cholesky {
        private final Matrix factor;

        Nd4jCholesky(Matrix factor) {
            super(factor.rows());
            this.factor = factor;
        }

        @Override
        protected double diagonal(int i) {
            return factor.get(i, i);
        }

        @Override
        protected Matrix computeSolution(Matrix b) {
            Matrix solution = b.copy();
            check(
                    "dpotrs",
                    openblas.LAPACKE_dpotrs_work(
                            LAYOUT, LOWER, size(), b.columns(), factor.values(), size(), solution.values(), size()));
            return solution;
        }

        @Override
        public Matrix inverse() {
            Matrix inverse = factor.copy();
            check("dpotri", openblas.LAPACKE_dpotri_work(LAYOUT, LOWER, size(), inverse.values(), size()));
            inverse.mirrorLower();
            return inverse;
        }
    }
}
