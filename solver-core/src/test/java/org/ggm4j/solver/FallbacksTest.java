package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.SOLVER;
import static org.ggm4j.solver.Fixtures.assertOptimal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Data;
import org.ggm4j.Edge;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.LambdaGrid;
import org.ggm4j.LambdaPath;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Penalties;
import org.ggm4j.PrecisionFit;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways out that ordinary data never takes. The coverage profile shows that each is reached. */
class FallbacksTest {
    @Test
    void hiddenFactorsAmongManyVariablesAreSketchedAndThenProved() {
        double[][] shared = Fixtures.noise(500, 1, 2);
        GaussianModel truth = GaussianModel.uniform(Topology.CHAIN, 160, -0.3, 1);
        double[][] rows = truth.sample(500, 1);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < 160; j++) {
                rows[i][j] += shared[i][0];
            }
        }
        AnalysisResult result = SOLVER.run(AnalysisTest.of("hidden=1"), Data.ofRows(rows));
        assertTrue(result.selected().orElseThrow().curve().stream()
                        .filter(point -> point.status() == LambdaPath.Status.SKETCHED)
                        .count()
                > 2);
        assertTrue(result.converged()
                && SOLVER.certify(result.fit(), Data.ofRows(rows)).violation() <= 1e-6);
        long right = result.graph().edges().stream()
                .filter(edge -> truth.graph().hasEdge(edge.source(), edge.target()))
                .count();
        assertTrue(
                right >= 155 && result.graph().edgeCount() - right <= 8,
                right + " of " + result.graph().edgeCount());
    }

    /** A tridiagonal Toeplitz matrix is definite just if its neighbours' correlation is below about 1/2. */
    @ParameterizedTest
    @CsvSource({"0.499, true", "0.501, false"})
    void aLargeGivenMatrixIsRefusedJustIfItIsIndefinite(double neighbours, boolean definite) {
        double[][] s = new double[2001][2001];
        for (int j = 0; j < s.length; j++) {
            s[j][j] = 1;
            if (j > 0) {
                s[j][j - 1] = neighbours;
                s[j - 1][j] = neighbours;
            }
        }
        Analysis analysis = Analysis.standard()
                .withEstimator(GraphicalLasso.create().atLambda(0.6))
                .withoutChecks();
        if (definite) {
            assertEquals(
                    0,
                    SOLVER.run(analysis, Data.ofCovariance(s, 100_000)).graph().edgeCount());
        } else {
            Fixtures.rejects(() -> SOLVER.run(analysis, Data.ofCovariance(s, 100_000)), "semidefinite");
        }
    }

    @Test
    void aRefitWithCliquesTooLargeToCompleteIsSweptAndKnowsItsGap() {
        Data data = Data.ofRows(Fixtures.factor(1000, 260, 0.5, 1));
        SplittableRandom random = new SplittableRandom(1);
        Graph graph = Graph.of(
                data.names(),
                IntStream.range(0, 260)
                        .boxed()
                        .flatMap(j -> IntStream.range(0, j)
                                .filter(i -> random.nextDouble() < 0.1)
                                .mapToObj(i -> Edge.of(i, j)))
                        .toList());
        PrecisionFit exact = SOLVER.fit(GraphicalLasso.restrictedTo(graph).withTolerance(1e-11), data);
        PrecisionFit rough = SOLVER.fit(GraphicalLasso.restrictedTo(graph).withMaxIterations(4), data);
        double excess = rough.objective() - exact.objective();
        assertTrue(exact.converged() && exact.dualityGap().orElseThrow() < 1e-9);
        assertTrue(
                excess > 1e-9
                        && excess <= rough.dualityGap().orElseThrow()
                        && rough.dualityGap().orElseThrow() < 1,
                excess + " against " + rough.dualityGap());
    }

    private static List<LambdaPath.Status> statuses(Solver.Builder builder, String reason) {
        double[][] rows = GaussianModel.uniform(Topology.CHAIN, 400, -0.4, 1).sample(300, 1);
        try (Solver solver = builder.threads(1).build()) {
            List<LambdaPath.Point<PrecisionFit>> points = solver.path(
                            GraphicalLasso.create(),
                            LambdaGrid.of(0.6, 0.3, 0.2),
                            Data.ofCovariance(Oracle.correlation(rows), 300))
                    .points();
            assertOptimal(points.get(0).fit().orElseThrow(), rows);
            assertTrue(points.get(1).message().contains(reason), points.get(1).message());
            return points.stream().map(LambdaPath.Point::status).toList();
        }
    }

    @Test
    void aPathKeepsTheFitsThatItHadWhenItMetALimit() {
        List<LambdaPath.Status> expected =
                List.of(LambdaPath.Status.CONVERGED, LambdaPath.Status.FAILED, LambdaPath.Status.SKIPPED);
        assertEquals(expected, statuses(Solver.builder().memoryBudget(1_000_000), "memory"));
        // The listener uses up the time once the first point is done.
        Duration limit = Duration.ofSeconds(3);
        assertEquals(
                expected,
                statuses(
                        Solver.builder().timeLimit(limit).progress((stage, fraction) -> {
                            for (long start = System.nanoTime();
                                    stage.contains("path")
                                            && fraction < 0.5
                                            && System.nanoTime() - start < limit.toNanos(); ) {
                                LockSupport.parkNanos(limit.toNanos());
                            }
                        }),
                        "time limit"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gl", "pr", "spr"})
    void aWarmStartDropsTheEdgesThatAreNowForbidden(String method) {
        double[][] rows = Fixtures.sample(Topology.CHAIN, 300, 30, 1);
        PenalisedEstimator<?> free = Fixtures.method(method).atLambda(0.1);
        AnalysisResult earlier = SOLVER.run(Analysis.standard().withEstimator(free), Data.ofRows(rows));
        List<Edge> strongest = earlier.graph().edges().subList(0, 3);
        AnalysisResult later = SOLVER.run(
                Analysis.standard()
                        .withEstimator(free.withPenalties(Penalties.uniform().withForbidden(strongest))),
                Data.ofRows(rows),
                earlier);
        assertOptimal(later.fit(), rows);
        strongest.forEach(edge -> assertFalse(later.graph().hasEdge(edge.source(), edge.target())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gl", "pr", "spr"})
    void aWarmStartTakesAHugePenaltyAsABan(String method) {
        Data data = Data.ofRows(Fixtures.sample(Topology.CHAIN, 300, 30, 1));
        PenalisedEstimator<?> free = Fixtures.method(method).atLambda(0.1);
        AnalysisResult earlier = SOLVER.run(Analysis.standard().withEstimator(free), data);
        Edge strongest = earlier.graph().edges().get(0);
        Fit banned = SOLVER.fit(free.withPenalties(Penalties.uniform().withForbidden(List.of(strongest))), data);
        for (double huge : new double[] {10, 1e20, 1e300}) {
            double[][] weights = new double[30][30];
            Arrays.stream(weights).forEach(row -> Arrays.fill(row, 1));
            weights[strongest.source()][strongest.target()] = huge;
            weights[strongest.target()][strongest.source()] = huge;
            Fit one = SOLVER.run(
                            Analysis.standard().withEstimator(free.withPenalties(Penalties.ofWeights(weights))),
                            data,
                            earlier)
                    .fit();
            assertTrue(one.converged());
            assertEquals(banned.graph().edgeCount(), one.graph().edgeCount());
            assertFalse(one.graph().hasEdge(strongest.source(), strongest.target()));
            Fit all = SOLVER.run(Analysis.standard().withEstimator(free.atLambda(huge)), data, earlier)
                    .fit();
            assertTrue(all.converged());
            assertEquals(0, all.graph().edgeCount());
        }
    }
}
