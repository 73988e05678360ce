package org.ggm4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceAccumulatorTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 128, 500, 1001})
    void mergedPartsMatchTheClosedFormUnderAHugeMean(int split) {
        int n = 1001;
        CovarianceAccumulator first = CovarianceAccumulator.of(2);
        CovarianceAccumulator second = CovarianceAccumulator.of(2);
        for (int i = 0; i < n; i++) {
            (i < split ? first : second).add(new double[] {1e14 + i, -2.0 * i});
        }
        first.merge(second);
        double variance = (n * n - 1) / 12.0;
        assertEquals(n, first.count());
        assertArrayEquals(new double[] {1e14 + 500, -1000}, first.means(), 1e-9);
        assertArrayEquals(new double[] {variance, -2 * variance}, first.covariance()[0], 1e-8);
        assertEquals(4 * variance, first.covariance()[1][1], 1e-8);
    }

    @Test
    void aRejectedRowLeavesNoTrace() {
        CovarianceAccumulator sums = CovarianceAccumulator.of(2);
        assertThrows(InvalidInputException.class, () -> sums.add(new double[] {7, Double.NaN}));
        sums.add(new double[] {1, 0.1});
        assertThrows(InvalidInputException.class, () -> sums.add(new double[] {7}));
        sums.add(new double[] {3, 0.1});
        assertArrayEquals(new double[][] {{1, 0}, {0, 0}}, sums.covariance());
    }
}
