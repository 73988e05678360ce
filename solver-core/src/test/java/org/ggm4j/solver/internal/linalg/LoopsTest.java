package org.ggm4j.solver.internal.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector loops give the bits of the plain ones, at lengths around every register width. */
class LoopsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static Loops twins() {
        assumeTrue(Simd.isUsable(), Simd::describe);
        return VectorSupport.load();
    }

    private static float[] floats(int length, DoubleSupplier next) {
        float[] values = new float[length];
        IntStream.range(0, length).forEach(i -> values[i] = (float) next.getAsDouble());
        return values;
    }

    private float[][] signed(int count, int length) {
        return Stream.generate(() -> floats(length, random::nextGaussian))
                .limit(count)
                .toArray(float[][]::new);
    }

    private static void assertTwins(Function<Loops, Object> outcome) {
        assertArrayEquals(new Object[] {outcome.apply(Loops.PLAIN)}, new Object[] {outcome.apply(twins())});
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 15, 16, 17, 33, 100})
    void productsAndUpdatesAgree(int size) {
        int padded = Loops.padded(size);
        float[] m = signed(1, padded * padded)[0];
        float[][] x = signed(2, padded);
        assertTwins(loops -> {
            float[] updated = m.clone();
            float[] product = new float[padded];
            float[] next = new float[padded];
            loops.update(updated, padded, size, x[0], -0.7f, x[1], next);
            loops.product(updated, padded, size, x[0], product, 0);
            double first = IntStream.range(0, size)
                    .mapToDouble(row -> updated[Loops.place(row, 0, padded)] * x[0][row])
                    .sum();
            assertEquals(first, product[0], 1e-3);
            return new float[][] {Arrays.copyOf(product, size), Arrays.copyOf(next, size)};
        });
    }

    @Test
    void unpackedUpdatesGiveTheBitsOfThoseInPanels() {
        Updates unpacked = new Updates();
        // A smaller matrix meets what a larger one has left.
        for (int size : new int[] {48, 101, 64, 41, 127, 128}) {
            int padded = Loops.padded(size);
            PanelMatrix expected = new PanelMatrix();
            PanelMatrix actual = new PanelMatrix();
            expected.enlarge(size, 0);
            actual.enlarge(size, 0);
            unpacked.open(actual, Loops.PLAIN, size, 7);
            for (int reached = size - 6; reached <= size; reached++) {
                float[] t = Arrays.copyOf(signed(1, reached)[0], padded);
                float[] x = signed(1, padded)[0];
                float[][] y = new float[2][padded];
                Loops.PLAIN.update(expected.values, expected.rows, reached, t, 0.7f, x, y[0]);
                unpacked.update(reached, t, 0.7f, x, y[1]);
                assertArrayEquals(y[0], y[1]);
            }
            unpacked.close(size);
            assertArrayEquals(expected.values, actual.values);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 9, 17, 33})
    void eliminationLeavesTheSchurComplement(int size) {
        int padded = Loops.padded(size);
        float[] m = signed(1, padded * padded)[0];
        int pivot = size / 2;
        m[Loops.place(pivot, pivot, padded)] = 2;
        assertTwins(loops -> {
            float[] left = m.clone();
            loops.eliminate(left, padded, size, pivot, signed(1, padded)[0]);
            float[] entries = new float[size * size];
            for (int at = 0; at < entries.length; at++) {
                int place = Loops.place(at / size, at % size, padded);
                entries[at] = left[place];
                assertEquals(
                        m[place]
                                - m[Loops.place(pivot, at / size, padded)]
                                        * m[Loops.place(pivot, at % size, padded)]
                                        / 2,
                        left[place],
                        1e-5);
            }
            return entries;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 112})
    void elementwiseLoopsAndSearchesAgree(int length) {
        float[][] x = signed(7, length);
        double[][] z = Stream.generate(() -> random.doubles(length - 3, -1, 1).toArray())
                .limit(5)
                .toArray(double[][]::new);
        assertTwins(loops -> {
            float[][] out = {new float[length], x[5].clone(), new float[length], x[6].clone()};
            loops.addFour(x[0], 0.3f, x[1], -1.7f, x[2], 2.1f, x[3], 0.9f, x[4], out[0], length);
            float longest = loops.advance(1.75f, x[0], out[1], out[3], length);
            assertEquals(x[6][3] + (x[5][3] - x[0][3]) * 1.75f, out[3][3]);
            loops.dotParts(x[0], x[1], length, out[2]);
            double[][] wide = new double[2][length];
            loops.subtractFour(z[0], 0.3, z[1], -1.7, z[2], 2.1, z[3], 0.9, z[4], wide[0], length - 3);
            loops.dots(z[0], z, new int[] {3, 1, 4, 0, 2, 1}, 1, 6, wide[1], 2);
            int[] found = new int[length + 1];
            return new Object[] {
                out,
                wide,
                longest,
                loops.largest(x[0], length),
                loops.count(x[0], length, 1),
                Arrays.copyOf(found, loops.list(x[0], 3, length - 1, 1, found)),
                Arrays.copyOf(found, loops.list(z[0], length - 3, 0.8, new double[length], found))
            };
        });
    }

    @ParameterizedTest
    @CsvSource({"false,0.5", "true,0.5", "false,0", "true,0"})
    void aReflectionFollowsTheThresholdHoweverShortTheMove(boolean pairs, double threshold) {
        int count = 101;
        int length = Loops.padded(count);
        double[] w = random.doubles(count, -1, 1).toArray();
        double[] mates = pairs ? random.doubles(count, -1, 1).toArray() : new double[count];
        w[1] = 0.75;
        mates[1] = pairs ? 1 : 0;
        w[0] = 0;
        mates[0] = 0;
        double[] tau = DoubleStream.generate(() -> threshold).limit(count).toArray();
        double[] z = IntStream.range(0, count)
                .mapToDouble(i -> shrunk(w[i], mates[i], threshold))
                .toArray();
        double[] gradients = random.doubles(count, -1, 1).toArray();
        float[] rho = floats(length, random::nextDouble);
        float[][] moves = new float[2][length];
        for (int i = 1; i < count; i++) {
            moves[0][i] = (float) (random.nextGaussian() * Math.pow(10, -(i % 8)));
            moves[1][i] = pairs ? (float) (random.nextGaussian() * Math.pow(10, -(i % 8))) : 0;
        }
        // One lands on the origin, where its length gives no direction.
        moves[0][1] = (float) -w[1];
        moves[1][1] = (float) -mates[1];
        assertTwins(loops -> {
            float[][] out = {moves[1].clone(), new float[length]};
            Reflection start = new Reflection();
            if (pairs) {
                start.startPairs(w, mates, tau, rho, gradients, count);
                loops.reflectPairs(start, moves[0], out[0], out[1]);
            } else {
                start.startSingles(w, z, tau, rho, gradients, count);
                loops.reflect(start, moves[0], out[0], out[1]);
            }
            for (int i = 0; i < count; i++) {
                double change = shrunk(w[i] + moves[0][i], mates[i] + moves[1][i], threshold) - z[i];
                assertEquals(change, out[0][i], 1e-5 * Math.hypot(moves[0][i], moves[1][i]));
                assertEquals(gradients[i] + rho[i] * (z[i] - w[i] + 2 * change - moves[0][i]), out[1][i], 1e-5);
            }
            assertArrayEquals(new float[length - count], Arrays.copyOfRange(out[0], count, length), 0);
            return out;
        });
    }

    private static double shrunk(double own, double mate, double threshold) {
        double length = Math.hypot(own, mate);
        return length > threshold ? own * (1 - threshold / length) : 0;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 31, 32, 33, 200})
    void marksAreListed(int length) {
        float[] marks = floats(length, () -> random.nextInt(9) == 0 ? random.nextDouble() : 0);
        marks[length / 2] = Float.NaN;
        for (Loops loops : List.of(Loops.PLAIN, twins())) {
            int[] found = new int[length + 1];
            assertArrayEquals(
                    IntStream.range(0, length).filter(i -> marks[i] != 0).toArray(),
                    Arrays.copyOf(found, loops.listMarked(marks, length, found)));
        }
    }

    @Test
    void noSearchDropsANaN() {
        float[] x = new float[32];
        x[19] = Float.NaN;
        for (Loops loops : List.of(Loops.PLAIN, twins())) {
            int[] found = new int[33];
            assertEquals(Float.NaN, loops.largest(x, 32));
            assertEquals(1, loops.count(x, 32, 1));
            assertArrayEquals(new int[] {19}, Arrays.copyOf(found, loops.list(x, 0, 32, 1, found)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "7,3,65", "200,130,6", "33,64,64"})
    void panelsMultiplyWholeNumbersExactly(int rows, int left, int right) {
        float[] a = floats(rows * left, () -> random.nextInt(-9, 9));
        float[] b = floats(rows * right, () -> random.nextInt(-9, 9));
        float[] expected = new float[left * right];
        for (int at = 0; at < expected.length; at++) {
            for (int k = 0; k < rows; k++) {
                expected[at] += a[k + at % left * rows] * b[k + at / left * rows];
            }
        }
        float[] out = new float[expected.length];
        twins().pack(rows, left, a, null).crossProduct(twins().pack(rows, right, b, null), out);
        assertArrayEquals(expected, out, 0);
    }
}
