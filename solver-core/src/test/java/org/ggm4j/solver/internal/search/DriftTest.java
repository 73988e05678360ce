package org.ggm4j.solver.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.junit.jupiter.api.Test;

class DriftTest {
    private static double dot(double[] x, double[] z) {
        return Kernels.dot(x, z, x.length);
    }

    /** In three dimensions a variable often comes near the bound. */
    @Test
    void noGradientPassesItsBound() {
        SplittableRandom random = new SplittableRandom(1);
        double nearest = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < 5000; trial++) {
            double[] earlier = random.doubles(3, -1, 1).toArray();
            double step = Math.pow(10, -2 * random.nextDouble());
            double[] residual = Arrays.stream(earlier)
                    .map(value -> 0.8 * value + step * random.nextGaussian())
                    .toArray();
            double[] x = random.doubles(3, -1, 1).toArray();
            double was = Math.abs(dot(x, earlier)) / Math.sqrt(dot(x, x));
            double is = Math.abs(dot(x, residual)) / Math.sqrt(dot(x, x));
            Drift drift = Drift.between(earlier, residual);
            assertTrue(is <= drift.bound(was) + 1e-7 && drift.bound(was) <= drift.bound(was + 0.1) + 1e-12);
            assertTrue(was >= drift.least(is) - 1e-7);
            nearest = Math.min(nearest, drift.bound(was) - is);
        }
        assertEquals(0, nearest, 1e-6);
    }

    @Test
    void aResidualThatOnlyShrinksHasGradientsThatShrinkWithIt() {
        Drift drift = Drift.between(new double[] {0.6, 0.8}, new double[] {0.3, 0.4});
        assertEquals(0.2, drift.bound(0.4), 1e-15);
        assertEquals(0.4, drift.least(0.2), 1e-15);
        assertEquals(0.5, drift.bound(Double.POSITIVE_INFINITY), 1e-15);
        assertEquals(0.4, drift.reset().bound(0.4), 1e-15);
    }

    /** An unpenalised pair has such a limit, and so does any pair whose margin exceeds its penalty. */
    @Test
    void anyGradientMayPassALimitThatIsNotPositive() {
        Drift drift = Drift.between(new double[] {0.6, 0.8}, new double[] {0.03, 0.04});
        assertTrue(drift.least(0) < 0);
        assertTrue(drift.least(-0.1) < 0);
    }

    @Test
    void aResidualOfZerosBoundsNothingLaterAndHasNoGradientItself() {
        assertEquals(0.5, Drift.between(new double[2], new double[] {0.3, 0.4}).bound(0), 1e-15);
        assertEquals(0, Drift.between(new double[] {0.6, 0.8}, new double[2]).bound(0.4));
        assertEquals(0, Drift.between(new double[2], new double[2]).reset().bound(0));
    }
}
