package org.ggm4j.backend.jblas;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;
import org.ggm4j.spi.Panel;
import org.jblas.NativeBlas;
import org.jblas.util.Logger;

/** jblas's OpenBLAS is built without locks, so the whole process makes one call into it at a time. */
final class JblasBackend extends Backend {
    private static final Object NATIVE = new Object();
    private static final int PROBE_LENGTH = 1 << 19;

    static Backend load() {
        // At its default level jblas reports its clean-up on standard error.
        Logger.getLogger().setLevel(Logger.ERROR);
        File folder = new File(System.getProperty("java.io.tmpdir"));
        if (!folder.isDirectory() || !folder.canWrite()) {
            throw new IllegalStateException("jblas unpacks itself to the temp folder " + folder
                    + " (java.io.tmpdir), which is missing or read-only");
        }
        try { // jblas swallows a failure to load, which then shows only in a real call. This one frees a large copy,
            // after which glibc keeps twice as much for later calls, instead of paging their copies in each time.
            synchronized (NATIVE) {
                NativeBlas.dscal(1, 1, new double[PROBE_LENGTH], 0, 1);
            }
        } catch (UnsatisfiedLinkError e) {
            throw new IllegalStateException(
                    "jblas has no binary for this platform, or cannot find libgfortran.so.5 (Debian: libgfortran5)", e);
        }
        return new JblasBackend();
    }

    @Override
    public String description() {
        return "jblas " + version() + " with its bundled BLAS, which does not name its kernels; one call at a time";
    }

    @Override
    protected void computeCrossProduct(Matrix a, Matrix b, Matrix out) {
        product('T', a, b, out);
    }

    @Override
    protected void computeProduct(Matrix a, Matrix b, Matrix out) {
        product('N', a, b, out);
    }

    private static void product(char form, Matrix a, Matrix b, Matrix out) {
        synchronized (NATIVE) {
            NativeBlas.dgemm(
                    form,
                    'N',
                    out.rows(),
                    out.columns(),
                    b.rows(),
                    1,
                    a.values(),
                    0,
                    a.rows(),
                    b.values(),
                    0,
                    b.rows(),
                    0,
                    out.values(),
                    0,
                    out.rows());
        }
    }

    @Override
    protected Panel computePanel(int rows, int columns, float[] values) {
        return new JblasPanel(rows, columns, values);
    }

    @Override
    protected Optional<Cholesky> computeCholesky(Matrix a) {
        Matrix factor = a.copy();
        int size = a.rows();
        synchronized (NATIVE) {
            if (NativeBlas.dpotrf('L', size, factor.values(), 0, size) != 0) {
                return Optional.empty();
            }
        }
        return Optional.of(new JblasCholesky(a.copy(), factor));
    }

    @Override
    protected double[] computeEigen(Matrix a, Matrix vectors) {
        int size = a.rows();
        double[] values = new double[size];
        System.arraycopy(a.values(), 0, vectors.values(), 0, size * size);
        synchronized (NATIVE) {
            check("dsyevd", NativeBlas.dsyevd('V', 'L', size, vectors.values(), 0, size, values, 0));
        }
        return values;
    }

    private static void check(String routine, int status) {
        if (status != 0) {
            throw new ArithmeticException("jblas's " + routine + " failed with status " + status);
        }
    }

    /** jblas has no triangular solve, so each solve factors the matrix again. */
    private static final class JblasCholesky extends Cholesky {
        private final Matrix matrix;
        private final Matrix factor;

        JblasCholesky(Matrix matrix, Matrix factor) {
            super(matrix.rows());
            this.matrix = matrix;
            this.factor = factor;
        }

        @Override
        protected double diagonal(int i) {
            return factor.get(i, i);
        }

        @Override
        protected Matrix computeSolution(Matrix b) {
            Matrix solution = b.copy();
            double[] scratch = matrix.values().clone();
            synchronized (NATIVE) {
                check(
                        "dposv",
                        NativeBlas.dposv('L', size(), b.columns(), scratch, 0, size(), solution.values(), 0, size()));
            }
            return solution;
        }
    }

    /** JNI copies whole arrays for every call, so there is nothing to gain from packing but their precision. */
    private static final class JblasPanel extends Panel {
        private final float[] values;

        JblasPanel(int rows, int columns, float[] values) {
            super(rows, columns);
            this.values = values.clone();
        }

        @Override
        protected void computeCrossProduct(Panel b, float[] out) {
            synchronized (NATIVE) {
                NativeBlas.sgemm(
                        'T',
                        'N',
                        columns(),
                        b.columns(),
                        rows(),
                        1,
                        values,
                        0,
                        rows(),
                        ((JblasPanel) b).values,
                        0,
                        rows(),
                        0,
                        out,
                        0,
                        columns());
            }
        }
    }

    /** jblas's own constant is a version behind. */
    private static String version() {
        Properties build = new Properties();
        try (InputStream in = NativeBlas.class.getResourceAsStream("/META-INF/maven/org.jblas/jblas/pom.properties")) {
            build.load(in == null ? InputStream.nullInputStream() : in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return build.getProperty("version", "of an unknown version");
    }
}
