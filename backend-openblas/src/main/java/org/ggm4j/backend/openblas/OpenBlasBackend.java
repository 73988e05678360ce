package org.ggm4j.backend.openblas;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import java.util.Optional;
import org.ggm4j.backend.internal.OpenBlas;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;
import org.ggm4j.spi.Panel;

/** Calls OpenBLAS through JavaCPP, which frees its copy of each array before the call returns. */
final class OpenBlasBackend extends Backend {

    private final String build = OpenBlas.build();

    static Backend load() {
        OpenBlas.require("cblas_dsyrk", "cblas_dgemm", "cblas_sgemm", "dpotrf_", "dpotrs_", "dpotri_", "dsyevd_");
        Backend backend = new OpenBlasBackend();
        OpenBlas.verify(backend::cholesky);
        return backend;
    }

    @Override
    public String description() {
        return build;
    }

    @Override
    protected void computeGram(Matrix a, Matrix out) {
        int size = a.columns();
        int inner = a.rows();
        OpenBlas.runAlone(() -> cblas_dsyrk(
                CblasColMajor, CblasLower, CblasTrans, size, inner, 1, a.values(), inner, 0, out.values(), size));
        out.mirrorLower();
    }

    @Override
    protected void computeCrossProduct(Matrix a, Matrix b, Matrix out) {
        product(CblasTrans, a, b, out);
    }

    @Override
    protected void computeProduct(Matrix a, Matrix b, Matrix out) {
        product(CblasNoTrans, a, b, out);
    }

    private static void product(int form, Matrix a, Matrix b, Matrix out) {
        OpenBlas.runAlone(() -> cblas_dgemm(
                CblasColMajor,
                form,
                CblasNoTrans,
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
                out.rows()));
    }

    @Override
    protected Panel computePanel(int rows, int columns, float[] values) {
        return new OpenBlasPanel(rows, columns, values);
    }

    @Override
    protected Optional<Cholesky> computeCholesky(Matrix a) {
        return Lapack.cholesky(a);
    }

    @Override
    protected double[] computeEigen(Matrix a, Matrix vectors) {
        return Lapack.eigen(a, vectors);
    }
}
