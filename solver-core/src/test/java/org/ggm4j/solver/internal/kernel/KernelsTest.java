package org.ggm4j.solver.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks this JVM's kernels against their definitions, at lengths around every register width. */
class KernelsTest {
    private static final Kernels KERNELS = Kernels.BEST;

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
        float[][] singles = Arrays.stream(rows).map(KernelsTest::single).toArray(float[][]::new);
        double[] x = rows[0];
        double[] z = rows[1];
        double dot = IntStream.range(0, length).mapToDouble(i -> x[i] * z[i]).sum();
        assertEquals(dot, KERNELS.dot(x, z, length), 0);
        assertEquals(dot, KERNELS.single().dot(singles[0], singles[1], length), 0);

        int[] found = new int[length];
        assertArrayEquals(
                IntStream.range(0, length).filter(i -> Math.abs(x[i]) > 0.5).toArray(),
                Arrays.copyOf(found, KERNELS.findAbove(x, 0.5, length, found)));
        int[] apart = IntStream.range(0, length)
                .filter(i -> Math.abs(x[i] - z[i]) > 0.5)
                .toArray();
        assertArrayEquals(apart, Arrays.copyOf(found, KERNELS.findApart(x, z, 0.5, length, found)));
        assertArrayEquals(
                apart, Arrays.copyOf(found, KERNELS.single().findApart(singles[0], singles[1], 0.5f, length, found)));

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
            float[] singleOut = single(x);
            KERNELS.combine(rows, chosen, weights, count, out, 0, length);
            KERNELS.single().combine(singles, chosen, weights, count, singleOut);
            assertArrayEquals(expected, out, 0);
            assertArrayEquals(single(expected), singleOut, 0);
        }

        double[] y = z.clone();
        KERNELS.addScaled(2, x, 1, y, length - 1);
        assertArrayEquals(
                IntStream.range(0, length)
                        .mapToDouble(i -> i < length - 1 ? z[i] + 2 * x[i + 1] : z[i])
                        .toArray(),
                y,
                0);

        double[] moved = IntStream.range(0, length)
                .mapToDouble(i -> i == 0 ? z[0] : x[i] + 1.5 * (z[i] - x[i]))
                .toArray();
        double longest = IntStream.range(1, length)
                .mapToDouble(i -> Math.abs(z[i] - x[i]))
                .max()
                .orElse(0);
        assertEquals(longest, KERNELS.single().extrapolate(singles[0], 1.5f, singles[1], 1, length));
        assertEquals(longest, KERNELS.extrapolate(x, 1.5, z, 1, length));
        assertArrayEquals(moved, z, 0);
        assertArrayEquals(single(moved), singles[1], 0);
    }
}
