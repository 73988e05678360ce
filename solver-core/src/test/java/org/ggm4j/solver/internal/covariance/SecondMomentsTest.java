package org.ggm4j.solver.internal.covariance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.ggm4j.solver.internal.lasso.Support;
import org.junit.jupiter.api.Test;

class SecondMomentsTest {
    private static final Support COMBINATION = new Support(new int[] {2, 0, 1}, new double[] {5, -1, 2});

    @Test
    void columnsKeepTheirOwnSizesAndOneOfZerosAddsNothing() {
        SecondMoments moments = SecondMoments.ofColumns(new double[][] {{1, 2, 3}, {4, 0, -1}, {0, 0, 0}});
        assertEquals(14 / 3.0, moments.at(0, 0), 1e-14);
        assertEquals(1 / 3.0, moments.at(0, 1), 1e-14);
        assertEquals(0, moments.at(2, 2));
        assertEquals((7 * 7 + 2 * 2 + 5 * 5) / 3.0, moments.meanSquare(COMBINATION), 1e-13);
    }

    @Test
    void aConstantVariableOfAStandardisedTableHasUnitVarianceWhetherOrNotSIsStored() {
        Correlations computed = new ComputedCorrelations(new double[][] {{1, 0}, {0.6, 0.8}, {0, 0}});
        Correlations stored = new StoredCorrelations(new double[][] {{1, 0.6, 0}, {0.6, 1, 0}, {0, 0, 1}});
        double expected = 25 + 1 + 4 - 2 * 2 * 0.6;
        assertEquals(expected, SecondMoments.of(computed).meanSquare(COMBINATION), 1e-13);
        assertEquals(expected, SecondMoments.of(stored).meanSquare(COMBINATION), 1e-13);
    }
}
