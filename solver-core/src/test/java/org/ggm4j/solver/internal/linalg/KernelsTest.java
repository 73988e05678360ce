package org.ggm4j.solver.internal.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the kernels against their definitions, at lengths around every register width. */
class KernelsTest {

    private static float[] padded(double[] values) {
        return Arrays.copyOf(single(values), Loops.padded(values.length));
    }

    private static float[] single(double[] values) {
        float[] out = new float[values.length];
        IntStream.range(0, out.length).forEach(i -> out[i] = (float) values[i]);
        return out;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 100})
    void kernelsMatchTheirDefinitions(int length) {
        SplittableRandom random = new SplittableRandom(length);
        // Sixteenths are exact in both precisions, so every order of summation gives one result.
        double[][] rows = Stream.generate(() -> random.ints(length, -16, 17)
                        .mapToDouble(value -> value / 16.0)
                        .toArray())
                .limit(6)
                .toArray(double[][]::new);
        float[][] singles = Arrays.stream(rows).map(KernelsTest::padded).toArray(float[][]::new);
        double[] x = rows[0];
        double[] z = rows[1];
        double dot = IntStream.range(0, length).mapToDouble(i -> x[i] * z[i]).sum();
        assertEquals(dot, Kernels.dot(x, z, length), 0);
        assertEquals(dot, SingleKernels.dot(singles[0], singles[1], length), 0);
        assertEquals(dot, SingleKernels.dot(singles[0], singles[1], singles[0].length, new float[Loops.WIDTH]), 0);

        int[] found = new int[length + 1];
        assertArrayEquals(
                IntStream.range(0, length).filter(i -> Math.abs(x[i]) > 0.5).toArray(),
                Arrays.copyOf(found, Kernels.findAbove(x, 0.5, length, new double[found.length], found)));
        int[] apart = IntStream.range(0, length)
                .filter(i -> Math.abs(x[i] - z[i]) > 0.5)
                .toArray();
        assertArrayEquals(
                apart, Arrays.copyOf(found, Kernels.findApart(x, z, 0.5, length, new double[found.length], found)));
        assertArrayEquals(
                apart,
                Arrays.copyOf(
                        found,
                        SingleKernels.findApart(singles[0], singles[1], 0.5f, length, new float[found.length], found)));

        int[] chosen = {5, 0, 3, 1, 4, 2};
        double[] weights = {1, -2, 0.5, 3, -1, 0.25};
        for (int count = 0; count <= 6; count++) {
            int used = count;
            double[] expected = IntStream.range(0, length)
                    .mapToDouble(i -> IntStream.range(0, used)
                            .mapToDouble(k -> weights[k] * rows[chosen[k]][i])
                            .sum())
                    .toArray();
            double[] out = x.clone();
            float[] singleOut = padded(x);
            Kernels.combine(rows, chosen, weights, count, out, 0, length);
            SingleKernels.combine(
                    new float[singleOut.length], 1, singles, chosen, weights, count, singleOut, singleOut.length);
            assertArrayEquals(expected, out, 0);
            assertArrayEquals(padded(expected), singleOut, 0);
        }

        double[] y = z.clone();
        Kernels.addScaled(2, x, 1, y, length - 1);
        assertArrayEquals(
                IntStream.range(0, length)
                        .mapToDouble(i -> i < length - 1 ? z[i] + 2 * x[i + 1] : z[i])
                        .toArray(),
                y,
                0);

        double[] moved = IntStream.range(0, length)
                .mapToDouble(i -> i == 0 ? z[0] : x[i] + 1.5 * (z[i] - x[i]))
                .toArray();
        double[] expectedLongest = IntStream.range(0, length)
                .mapToDouble(i -> i == 0 ? 0.5 : Math.max(0.5, Math.abs(z[i] - x[i])))
                .toArray();
        double[] longest = DoubleStream.generate(() -> 0.5).limit(length).toArray();
        float[] singleLongest = single(longest);
        SingleKernels.extrapolate(singles[0], 1.5f, singles[1], singleLongest, 1, length);
        Kernels.extrapolate(x, 1.5, z, longest, 1, length);
        assertArrayEquals(expectedLongest, longest, 0);
        assertArrayEquals(single(expectedLongest), singleLongest, 0);
        assertArrayEquals(moved, z, 0);
        assertArrayEquals(padded(moved), singles[1], 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 100})
    void conversionsGathersAndViolationsMatchTheirDefinitions(int length) {
        SplittableRandom random = new SplittableRandom(length);
        double[] x = random.doubles(length).toArray();
        float[] narrow = new float[length];
        SingleKernels.narrow(x, narrow, length);
        assertArrayEquals(single(x), narrow, 0);
        double[] wide = new double[length + 1];
        SingleKernels.widen(narrow, 1, length - 1, wide, 2);
        IntStream.range(1, length).forEach(i -> assertEquals(narrow[i], wide[i + 1], 0));

        double[][] matrix = IntStream.range(0, 211)
                .mapToObj(i ->
                        IntStream.range(0, 211).mapToDouble(j -> i * j + i + j).toArray())
                .toArray(double[][]::new);
        float[][] singles = Arrays.stream(matrix).map(KernelsTest::single).toArray(float[][]::new);
        int[] indices = IntStream.range(0, length).map(k -> 37 * k % 211).toArray();
        double[][][] grams = new double[2][length + 3][length + 3];
        Gathering.symmetric(matrix, indices, length, grams[0]);
        Gathering.symmetric(singles, indices, length, grams[1]);
        for (int precision = 0; precision < 2; precision++) {
            for (int a = 0; a < length; a++) {
                double[] row = matrix[indices[a]];
                assertArrayEquals(
                        Arrays.stream(indices).mapToDouble(i -> row[i]).toArray(),
                        Arrays.copyOf(grams[precision][a], length));
            }
        }

        int padded = Kernels.padded(length);
        double[] penalties = new double[padded];
        Arrays.fill(penalties, 0.5);
        // Coefficient, gradient and violation.
        for (double[] known : new double[][] {
            {0, 0.25, 0}, {0, -2, 1.5}, {0, 1, 0.5}, {3, 0.25, 0.25}, {3, 2, 1.5}, {-3, 0.25, 0.75}, {-3, -2, 1.5}
        }) {
            double[] coefficients = new double[padded];
            double[] gradients = new double[padded];
            coefficients[length - 1] = known[0];
            gradients[length - 1] = known[1];
            assertEquals(known[2], Kernels.violation(coefficients, gradients, penalties, padded), 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 17, 32})
    void noKernelDropsANaN(int at) {
        double[] zeros = new double[48];
        double[] x = new double[48];
        x[at] = Double.NaN;
        int[] found = new int[48];
        assertArrayEquals(
                new int[] {at}, Arrays.copyOf(found, Kernels.findAbove(x, 1, 33, new double[found.length], found)));
        assertArrayEquals(
                new int[] {at},
                Arrays.copyOf(found, Kernels.findApart(x, zeros, 1, 33, new double[found.length], found)));
        assertArrayEquals(
                new int[] {at},
                Arrays.copyOf(
                        found,
                        SingleKernels.findApart(single(x), single(zeros), 1, 33, new float[found.length], found)));
        assertEquals(Double.NaN, Kernels.violation(zeros, x, zeros, 48));
        assertEquals(Double.NaN, Kernels.violation(x, zeros, zeros, 48));
        double[] longest = new double[48];
        float[] singleLongest = new float[48];
        Kernels.extrapolate(zeros, 1, x.clone(), longest, 0, 33);
        SingleKernels.extrapolate(single(zeros), 1, single(x), singleLongest, 0, 33);
        assertEquals(List.of(Double.NaN, Float.NaN), List.of(longest[at], singleLongest[at]));
    }

    @Test
    void aSumRoundsInOneFixedOrderBeforeAndAfterItIsCompiled() {
        double[] x = new SplittableRandom(1).doubles(43, -1, 1).toArray();
        double[] parts = new double[8];
        IntStream.range(0, 40).forEach(i -> parts[i % 8] += x[i] * x[i]);
        double expected = DoubleStream.concat(
                        Arrays.stream(parts), Arrays.stream(x, 40, 43).map(value -> value * value))
                .reduce(0, Double::sum);
        float[] narrow = single(x);
        double first = SingleKernels.dot(narrow, narrow, 43);
        for (int call = 0; call < 200_000; call++) {
            assertEquals(expected, Kernels.dot(x, x, 43));
            assertEquals(first, SingleKernels.dot(narrow, narrow, 43));
        }
    }
}
