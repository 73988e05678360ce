package org.ggm4j.backend.nd4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;
import org.bytedeco.openblas.global.openblas;
import org.ggm4j.backend.internal.OpenBlas;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;
import org.ggm4j.spi.Panel;
import org.nd4j.linalg.api.blas.BlasException;
import org.nd4j.linalg.api.blas.impl.BaseLapack;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Computes with ND4J's arrays and operations. {@code Nd4jTrapsTest} pins each of its faults that shaped this code. */
final class Nd4jBackend extends Backend {
    private final String description;

    private Nd4jBackend() {
        String blas = OpenBlas.build();
        OpenBlas.require(
                "cblas_dgemm",
                "cblas_sgemm",
                "LAPACKE_dpotrf",
                "LAPACKE_dpotrs_work",
                "LAPACKE_dpotri_work",
                "LAPACKE_dsyevd");
        // Starting ND4J sets OpenBLAS's thread count, which is the host's to decide.
        String device = OpenBlas.alone(() -> Nd4j.getExecutioner().type().toString());
        if (!device.equals("NATIVE_CPU")) {
            throw new IllegalStateException("ND4J is running on " + device + ", and only its CPU backend is supported");
        }
        description = "ND4J " + version() + " with " + blas;
    }

    static Backend load() {
        Backend backend = new Nd4jBackend();
        OpenBlas.verify(backend::cholesky);
        return backend;
    }

    private static String version() {
        Properties build = new Properties();
        try (InputStream in = Nd4j.class.getResourceAsStream("/META-INF/maven/org.nd4j/nd4j-api/pom.properties")) {
            if (in != null) {
                build.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return build.getProperty("version", "of an unknown version");
    }

    @Override
    public String description() {
        return description;
    }

    /** ND4J's syrk is wrong, so this is a full product. */
    @Override
    protected void computeGram(Matrix a, Matrix out) {
        try (INDArray both = OffHeap.of(a)) {
            product(both, true, both, out);
        }
        out.mirrorLower();
    }

    @Override
    protected void computeCrossProduct(Matrix a, Matrix b, Matrix out) {
        try (INDArray left = OffHeap.of(a);
                INDArray right = OffHeap.of(b)) {
            product(left, true, right, out);
        }
    }

    @Override
    protected void computeProduct(Matrix a, Matrix b, Matrix out) {
        try (INDArray left = OffHeap.of(a);
                INDArray right = OffHeap.of(b)) {
            product(left, false, right, out);
        }
    }

    private static void product(INDArray a, boolean transposed, INDArray b, Matrix out) {
        try (INDArray product = OffHeap.blank(DataType.DOUBLE, out.rows(), out.columns())) {
            multiply(a, transposed, b, product);
            OffHeap.doubles(product).get(out.values());
        }
    }

    private static void multiply(INDArray a, boolean transposed, INDArray b, INDArray out) {
        OpenBlas.alone(() -> Nd4j.gemm(a, b, out, transposed, false, 1, 0));
    }

    @Override
    protected Panel computePanel(int rows, int columns, float[] values) {
        return new Nd4jPanel(rows, columns, values);
    }

    /** ND4J factors. The binding solves with the factor, since ND4J has no potrs or potri, and its trsm is wrong. */
    @Override
    protected Optional<Cholesky> computeCholesky(Matrix a) {
        int size = a.rows();
        try (INDArray array = OffHeap.of(a)) {
            // Shown more than the first column, ND4J goes on to clear the other triangle a row at a time, which takes
            // far longer than the factorisation.
            INDArray start = Nd4j.create(array.data(), new long[] {size, 1}, new long[] {1, size}, 0, 'f');
            OpenBlas.runAlone(
                    () -> ((BaseLapack) Nd4j.getBlasWrapper().lapack()).dpotrf((byte) 'L', size, start, start));
            Matrix factor = Matrix.zeros(size, size);
            OffHeap.doubles(array).get(factor.values());
            return Optional.of(new LapackeCholesky(factor));
        } catch (BlasException notDefinite) {
            return Optional.empty();
        }
    }

    /** Calls the binding, since ND4J has no syevd and its syev takes many times as long. */
    @Override
    protected double[] computeEigen(Matrix a, Matrix vectors) {
        int size = a.rows();
        double[] values = new double[size];
        System.arraycopy(a.values(), 0, vectors.values(), 0, size * size);
        OpenBlas.check(
                "dsyevd",
                OpenBlas.alone(() -> openblas.LAPACKE_dsyevd(
                        openblas.CblasColMajor, (byte) 'V', (byte) 'L', size, vectors.values(), size, values)));
        return values;
    }

    private static final class Nd4jPanel extends Panel {
        private final INDArray values;

        Nd4jPanel(int rows, int columns, float[] given) {
            super(rows, columns);
            values = OffHeap.blank(DataType.FLOAT, rows, columns);
            OffHeap.floats(values).put(given);
        }

        @Override
        protected void computeCrossProduct(Panel b, float[] out) {
            try (INDArray product = OffHeap.blank(DataType.FLOAT, columns(), b.columns())) {
                multiply(values, true, ((Nd4jPanel) b).values, product);
                OffHeap.floats(product).get(out, 0, columns() * b.columns());
            }
        }
    }
}
