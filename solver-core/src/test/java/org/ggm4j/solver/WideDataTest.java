package org.ggm4j.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ggm4j.AnalysisResult;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.LambdaGrid;
import org.ggm4j.PenalisedEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wide tables whose columns share strong factors, as real ones do, so that S is not stored and no bound clears a column. */
class WideDataTest {
    private static final double[][] ROWS = Fixtures.factor(24, 2600, 1, 5);

    @ParameterizedTest
    @ValueSource(strings = {"pr", "spr"})
    void aFitIsOptimalAndTheSameOnOneThreadAndOnACluster(String method) {
        Data data = Data.ofRows(ROWS);
        PenalisedEstimator<?> estimator = Fixtures.method(method).atLambda(0.75);
        Fit fit = Fixtures.SOLVER.fit(estimator, data);
        assertTrue(fit.graph().edgeCount() > 500);
        Fixtures.assertOptimal(fit, ROWS);
        try (Solver other =
                Solver.builder().threads(1).cluster(new ClusterTest.Copying()).build()) {
            assertEquals(fit.graph().edges(), other.fit(estimator, data).graph().edges());
        }
    }

    @Test
    void theChosenFitIsProvedThoughOthersAreSketched() {
        AnalysisResult result = Fixtures.SOLVER.run(AnalysisTest.of("correlation=pearson"), Data.ofRows(ROWS));
        assertTrue(result.fit().converged());
        Fixtures.assertOptimal(result.fit(), ROWS);
    }

    @Test
    void hiddenFactorsAreTakenOutOfAWideTable() {
        double[][] rows = Fixtures.noise(60, 1600, 3);
        double[][] batch = Fixtures.noise(60, 1, 4);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j += 2) {
                rows[i][j + 1] = rows[i][j] + 0.5 * rows[i][j + 1] + (1 + j % 3) * batch[i][0];
                rows[i][j] += (2 - j % 5) * batch[i][0];
            }
        }
        AnalysisResult result = Fixtures.SOLVER.run(AnalysisTest.of("hidden=auto"), Data.ofRows(rows));
        long paired = result.graph().edges().stream()
                .filter(edge -> edge.source() / 2 == edge.target() / 2)
                .count();
        assertTrue(
                paired > 750 && paired > 0.9 * result.graph().edgeCount(),
                paired + " of " + result.graph().edgeCount());
        assertTrue(Fixtures.codes(result.warnings()).contains("principal-factors"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pr", "spr"})
    void aLongStepDownAPathMissesNothingBelowTheShortlists(String method) {
        Fit last = Fixtures.SOLVER
                .path(Fixtures.method(method), LambdaGrid.of(0.95, 0.55), Data.ofRows(ROWS))
                .points()
                .get(1)
                .fit()
                .orElseThrow();
        Fixtures.assertOptimal(last, ROWS);
    }
}
