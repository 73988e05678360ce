package org.ggm4j.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PaperSuiteTest {
    /** Mean accuracies of gl, pr and spr at the exact optima, from an independent NumPy solver on 200 data sets. */
    private static final double[][] EXPECTED = {
        {0.550, 0.560, 0.597},
        {0.672, 0.724, 0.752},
        {0.575, 0.587, 0.620},
        {0.674, 0.722, 0.745},
        {0.530, 0.537, 0.573},
        {0.658, 0.710, 0.737}
    };

    @Test
    void meanAccuraciesMatchAnIndependentSolver() {
        Results results = new Results("paper", false);
        PaperSuite.measure(20, 0, results);
        for (int at = 0; at < 18; at++) {
            Object[] cell = {
                "graph",
                PaperSuite.GRAPHS.get(at / 6),
                "n",
                PaperSuite.SIZES.get(at / 3 % 2),
                "method",
                Methods.ALL.get(at % 3)
            };
            assertEquals(EXPECTED[at / 3][at % 3], results.mean("accuracy", cell), 0.015, Arrays.toString(cell));
        }
    }
}
