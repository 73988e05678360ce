package org.ggm4j.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Data;
import org.ggm4j.Edge;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.LambdaGrid;
import org.ggm4j.LambdaPath;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Penalties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @Test
    void hiddenFactorsInventNoEdgesAmongColumnsOfMostlyZeros() {
        double[][] rows = Fixtures.noise(100, 1600, 3);
        for (double[] row : rows) {
            Arrays.setAll(row, j -> row[j] > 0.8 + j % 10 / 16.0 ? Math.exp(row[j]) : 0);
        }
        AnalysisResult result = Fixtures.SOLVER.run(AnalysisTest.of("hidden=2"), Data.ofRows(rows));
        assertEquals(0, result.graph().edgeCount());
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

    /** Such a weight is below the rounding of a pass, so that no shortlist can clear its columns. */
    @ParameterizedTest
    @CsvSource({"pr, 0", "spr, 0", "spr, 0.0001"})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aMatrixOfWeightsMayLeaveAPairUnpenalised(String method, double weight) {
        double[][] weights = new double[ROWS[0].length][ROWS[0].length];
        Arrays.stream(weights).forEach(row -> Arrays.fill(row, 1));
        weights[3][7] = weight;
        weights[7][3] = weight;
        Fit fit = Fixtures.SOLVER.fit(
                Fixtures.method(method).atLambda(0.85).withPenalties(Penalties.ofWeights(weights)), Data.ofRows(ROWS));
        Fixtures.assertOptimal(fit, ROWS);
        assertTrue(fit.graph().hasEdge(3, 7));
    }

    /** Counts of single cells: some genes are mostly zero, and those seen in the same one row are copies, in sets of 2 to 40. */
    private static double[][] counts() {
        double[][] rows = Fixtures.factor(24, 2600, 1, 6);
        for (int j = 0; j < 900; j++) {
            for (int i = 0; i < rows.length; i++) {
                boolean seen = j < 120 ? i == (int) Math.log1p(j * j / 4.0) : j % 24 == i || (i * 7 + j / 24) % 8 == 0;
                rows[i][j] = !seen ? 0 : j % 5 == 0 ? -1 - j : Math.exp(rows[i][j]);
            }
        }
        for (double[] row : rows) {
            row[2000] = -3 * row[1000];
            row[2001] = row[1001] + 1;
            row[2002] = row[1001] * 2;
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(strings = {"pr", "spr"})
    void copiesAndColumnsOfZerosAreSolvedAsExactlyAsOthers(String method) {
        double[][] rows = counts();
        Data data = Data.ofRows(rows);
        LambdaPath<?> path = Fixtures.SOLVER.path(Fixtures.method(method), LambdaGrid.of(0.9, 0.7), data);
        path.points().forEach(point -> Fixtures.assertOptimal(point.fit().orElseThrow(), rows));
        PenalisedEstimator<?> estimator = Fixtures.method(method).atLambda(0.7);
        Fit fit = Fixtures.SOLVER.fit(estimator, data);
        Fixtures.assertOptimal(fit, rows);
        assertEquals(-0.3, fit.coefficients().get(1000, 2000), 0.1);
        try (Solver other =
                Solver.builder().threads(1).cluster(new ClusterTest.Copying()).build()) {
            assertEquals(fit.graph().edges(), other.fit(estimator, data).graph().edges());
        }
    }

    @Test
    void neighboursThatAreCopiesExplainWhatOneOfThemDoes() {
        double[][] rows = counts();
        Data data = Data.ofRows(rows);
        Graph graph =
                Fixtures.SOLVER.fit(Fixtures.method("spr").atLambda(0.7), data).graph();
        double[] explained = Fixtures.SOLVER.predictability(graph, data);
        int partly = 0;
        for (int j = 0; j < explained.length; j++) {
            int[] members = IntStream.concat(IntStream.of(j), Arrays.stream(graph.neighbours(j)))
                    .toArray();
            double[][] s = Oracle.correlation(Arrays.stream(rows)
                    .map(row -> Arrays.stream(members).mapToDouble(i -> row[i]).toArray())
                    .toArray(double[][]::new));
            IntStream.range(0, s.length).forEach(k -> s[k][k] += 1e-8);
            assertEquals(1 - 1 / Oracle.inverse(s)[0][0], explained[j], 1e-4);
            partly += explained[j] < 0.99 && graph.hasEdge(j, 60) && graph.hasEdge(j, 61) ? 1 : 0;
        }
        assertTrue(partly > 0 && explained[2000] > 0.999999);
    }

    @Test
    void aFitAmongCopiesIsProvedWhenItIsChosenAndWhenPairsAreForbidden() {
        double[][] rows = counts();
        AnalysisResult result = Fixtures.SOLVER.run(AnalysisTest.of("correlation=pearson"), Data.ofRows(rows));
        Fixtures.assertOptimal(result.fit(), rows);
        assertTrue(Fixtures.codes(result.warnings()).contains("collinear"));
        Fit informed = Fixtures.SOLVER.fit(
                Fixtures.method("spr")
                        .atLambda(0.85)
                        .withPenalties(Penalties.uniform().withForbidden(List.of(Edge.of(1000, 2000)))),
                Data.ofRows(rows));
        Fixtures.assertOptimal(informed, rows);
        assertEquals(0, informed.coefficients().get(1000, 2000));
    }
}
