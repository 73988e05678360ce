package org.ggm4j.backend.nd4j;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;

import org.bytedeco.openblas.global.openblas;
import org.ggm4j.backend.internal.OpenBlas;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;

/** Solves and inverts with a lower Cholesky factor, which it takes over. */
final class LapackeCholesky extends Cholesky {
    private static final byte LOWER = 'L';
    private final Matrix factor;

    LapackeCholesky(Matrix factor) {
        super(factor.rows());
        this.factor = factor;
    }

    @Override
    protected double diagonal(int i) {
        return factor.get(i, i);
    }

    @Override
    protected Matrix computeSolution(Matrix b) {
        Matrix x = b.copy();
        OpenBlas.check(
                "dpotrs",
                OpenBlas.alone(() -> openblas.LAPACKE_dpotrs_work(
                        CblasColMajor, LOWER, size(), b.columns(), factor.values(), size(), x.values(), size())));
        return x;
    }

    @Override
    public Matrix inverse() {
        Matrix inverse = factor.copy();
        OpenBlas.check(
                "dpotri",
                OpenBlas.alone(
                        () -> openblas.LAPACKE_dpotri_work(CblasColMajor, LOWER, size(), inverse.values(), size())));
        inverse.mirrorLower();
        return inverse;
    }
}
