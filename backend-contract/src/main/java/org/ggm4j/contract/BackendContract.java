package org.ggm4j.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;
import org.ggm4j.spi.Panel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the solver relies on in a backend, checked against plain loops and closed forms. Extend it in a JUnit Jupiter test
 * class and implement {@link #provider()}. A backend that cannot load fails every test; none is skipped.
 */
public abstract class BackendContract {
    /** For subclasses. */
    protected BackendContract() {}

    /** Returns the provider under test. */
    protected abstract BackendProvider provider();

    @Test
    void theServiceLoaderFindsItByALowerCaseName() {
        String name = provider().name();
        assertTrue(name.matches("[a-z][a-z0-9-]*") && !name.equals("auto"), name);
        assertTrue(ServiceLoader.load(BackendProvider.class).stream()
                .anyMatch(found -> found.get().name().equals(name)));
        assertFalse(provider().load().description().isBlank());
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "1,7,3", "7,1,3", "7,3,1", "2,5,5", "33,17,65", "129,64,31", "1003,9,5", "9,1003,1001"})
    void productsMatchPlainLoopsAndLeaveTheirInputs(int inner, int rows, int columns) {
        Backend backend = provider().load();
        Matrix a = random(inner, rows, 1);
        Matrix b = random(inner, columns, 2);
        Matrix expected = crossProduct(a, b);

        Matrix out = poisoned(rows, columns);
        backend.crossProduct(a, b, out);
        assertArrayEquals(expected.values(), out.values(), 1e-11);

        out = poisoned(rows, columns);
        Matrix transposed = transpose(a);
        backend.multiply(transposed, b, out);
        assertArrayEquals(expected.values(), out.values(), 1e-11);

        Matrix gram = poisoned(rows, rows);
        backend.gram(a, gram);
        assertArrayEquals(crossProduct(a, a).values(), gram.values(), 1e-10);
        assertArrayEquals(transpose(gram).values(), gram.values());

        assertArrayEquals(random(inner, rows, 1).values(), a.values());
        assertArrayEquals(transpose(a).values(), transposed.values());
        assertArrayEquals(random(inner, columns, 2).values(), b.values());
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "1,7,3", "7,1,3", "7,3,1", "33,17,65", "1003,9,5", "9,1003,101"})
    void panelsMultiplyWithinTheRoundingOfSinglePrecisionAndOutliveTheirInput(int inner, int rows, int columns) {
        Backend backend = provider().load();
        Matrix a = random(inner, rows, 1);
        Matrix b = random(inner, columns, 2);
        Panel left = packed(backend, a);
        Panel right = packed(backend, b);
        double[] expected = crossProduct(a, b).values();
        for (int use = 0; use < 2; use++) {
            float[] out = new float[expected.length + 1];
            Arrays.fill(out, Float.NaN);
            left.crossProduct(right, out);
            for (int at = 0; at < expected.length; at++) {
                assertEquals(expected[at], out[at], 2e-7 * inner);
            }
            assertTrue(Float.isNaN(out[expected.length]));
        }
        assertThrows(IllegalArgumentException.class, () -> left.crossProduct(right, new float[expected.length - 1]));
    }

    private static Panel packed(Backend backend, Matrix a) {
        float[] values = new float[a.values().length];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) a.values()[at];
        }
        Panel panel = backend.pack(a.rows(), a.columns(), values);
        Arrays.fill(values, Float.NaN);
        return panel;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 17, 64, 129, 1003})
    void choleskyMatchesTheClosedFormsOfAnAutoregression(int size) {
        Matrix a = autoregression(size);
        Cholesky cholesky = provider().load().cholesky(a).orElseThrow();
        assertEquals((size - 1) * Math.log(0.75), cholesky.logDeterminant(), 1e-10);

        Matrix inverse = cholesky.inverse();
        assertArrayEquals(transpose(inverse).values(), inverse.values());
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                double diagonal = i == 0 || i == size - 1 ? 1 : 1.25;
                double offDiagonal = Math.abs(i - j) == 1 ? -0.5 : 0;
                assertEquals((i == j ? diagonal : offDiagonal) / 0.75, inverse.get(i, j), 1e-12);
            }
        }

        Matrix b = random(size, 3, 3);
        assertArrayEquals(b.values(), crossProduct(a, cholesky.solve(b)).values(), 1e-12);
        assertArrayEquals(random(size, 3, 3).values(), b.values());
        Matrix wide = random(size, 41, 4);
        assertArrayEquals(wide.values(), crossProduct(a, cholesky.solve(wide)).values(), 1e-12);
        assertArrayEquals(autoregression(size).values(), a.values());
    }

    @Test
    void aFactorisationOutlivesChangesToItsInput() {
        Matrix a = Matrix.wrap(1, 1, new double[] {4});
        Cholesky cholesky = provider().load().cholesky(a).orElseThrow();
        a.values()[0] = 9;
        assertEquals(0.25, cholesky.inverse().get(0, 0), 1e-16);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 40, 1003})
    void choleskyIsEmptyWithoutPositiveDefiniteness(int size) {
        for (double last : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            Matrix a = autoregression(size);
            a.values()[size * size - 1] = last;
            assertTrue(provider().load().cholesky(a).isEmpty(), "last entry " + last);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 33, 1003})
    void eigenpairsOfATridiagonalMatrixMatchTheirClosedForm(int size) {
        Matrix a = Matrix.zeros(size, size);
        for (int i = 1; i < size; i++) {
            a.values()[i + (i - 1) * size] = -1;
        }
        a.mirrorLower();
        Matrix original = a.copy();
        Matrix vectors = poisoned(size, size);
        double[] values = provider().load().eigen(a, vectors);
        for (int j = 0; j < size; j++) {
            double angle = Math.PI * (j + 1) / (size + 1);
            assertEquals(-2 * Math.cos(angle), values[j], 1e-11);
            double scale = Math.signum(vectors.get(0, j)) * Math.sqrt(2.0 / (size + 1));
            for (int i = 0; i < size; i++) {
                assertEquals(scale * Math.sin(angle * (i + 1)), vectors.get(i, j), 1e-8);
            }
        }
        assertArrayEquals(original.values(), a.values());
    }

    @Test
    void repeatedEigenvaluesStillGetOrthonormalVectors() {
        Matrix x = random(3, 20, 4);
        Matrix a = crossProduct(x, x);
        Matrix vectors = poisoned(20, 20);
        double[] values = provider().load().eigen(a, vectors);
        Matrix identity = crossProduct(vectors, vectors);
        Matrix image = crossProduct(a, vectors);
        for (int j = 0; j < 20; j++) {
            for (int i = 0; i < 20; i++) {
                assertEquals(i == j ? 1 : 0, identity.get(i, j), 1e-12);
                assertEquals(values[j] * vectors.get(i, j), image.get(i, j), 1e-12);
            }
        }
    }

    @Test
    void mismatchedShapesNeverReachTheLibrary() {
        Backend backend = provider().load();
        Matrix a = random(3, 2, 5);
        assertThrows(IllegalArgumentException.class, () -> backend.multiply(a, a, Matrix.zeros(3, 2)));
        assertThrows(IllegalArgumentException.class, () -> backend.gram(a, Matrix.zeros(3, 3)));
        assertThrows(IllegalArgumentException.class, () -> backend.cholesky(a));
    }

    @Test
    void concurrentCallsAgreeWithLoneOnes() throws Exception {
        Backend backend = provider().load();
        Cholesky shared = backend.cholesky(autoregression(90)).orElseThrow();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            List<Callable<double[]>> calls = new ArrayList<>();
            for (int seed = 0; seed < 100; seed++) {
                Matrix x = random(150, 90, seed);
                calls.add(() -> {
                    Matrix gram = Matrix.zeros(90, 90);
                    backend.gram(x, gram);
                    return shared.solve(backend.cholesky(gram).orElseThrow().inverse())
                            .values();
                });
            }
            List<Future<double[]>> results = pool.invokeAll(calls);
            for (int at = 0; at < calls.size(); at++) {
                assertArrayEquals(calls.get(at).call(), results.get(at).get(), 1e-12);
            }
        } finally {
            pool.shutdown();
        }
    }

    private static Matrix autoregression(int size) {
        double[] powers = IntStream.range(0, size)
                .mapToDouble(lag -> lag < 200 ? Math.pow(0.5, lag) : 0)
                .toArray();
        Matrix a = Matrix.zeros(size, size);
        Arrays.setAll(a.values(), at -> powers[Math.abs(at % size - at / size)]);
        return a;
    }

    private static Matrix random(int rows, int columns, long seed) {
        return Matrix.wrap(
                rows,
                columns,
                new SplittableRandom(seed).doubles((long) rows * columns, -1, 1).toArray());
    }

    private static Matrix poisoned(int rows, int columns) {
        Matrix out = Matrix.zeros(rows, columns);
        Arrays.fill(out.values(), Double.NaN);
        return out;
    }

    private static Matrix transpose(Matrix a) {
        Matrix out = Matrix.zeros(a.columns(), a.rows());
        Arrays.setAll(out.values(), at -> a.get(at / a.columns(), at % a.columns()));
        return out;
    }

    private static Matrix crossProduct(Matrix a, Matrix b) {
        Matrix out = Matrix.zeros(a.columns(), b.columns());
        for (int at = 0; at < out.values().length; at++) {
            for (int k = 0; k < a.rows(); k++) {
                out.values()[at] += a.get(k, at % a.columns()) * b.get(k, at / a.columns());
            }
        }
        return out;
    }
}
