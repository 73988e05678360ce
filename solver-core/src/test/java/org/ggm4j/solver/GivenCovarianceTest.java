package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.SOLVER;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.Data;
import org.ggm4j.Edge;
import org.ggm4j.Fit;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.internal.Moments;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Covariances that are lent, or too large to be proved semidefinite as a whole. */
class GivenCovarianceTest {
    private static final double[][] ROWS = Fixtures.sample(Topology.RANDOM, 120, 720, 3);
    private static final double[][] S = Oracle.correlation(ROWS);

    private static double[][] inUnits(double step) {
        double[][] s = new double[S.length][S.length];
        for (int i = 0; i < s.length; i++) {
            for (int j = 0; j < s.length; j++) {
                s[i][j] = S[i][j] * ((1 + i * step) * (1 + j * step));
            }
        }
        return s;
    }

    @ParameterizedTest
    @CsvSource({"pr,0", "spr,0", "gl,0", "pr,0.5", "spr,0.5", "gl,0.5"})
    void aLentMatrixGivesTheOptimumAndIsLeftAsItWas(String method, double step) {
        double[][] lent = inUnits(step);
        PenalisedEstimator<?> estimator = Fixtures.method(method).atLambda(0.25);
        Fit fit = SOLVER.fit(estimator, Data.ofLentCovariance(lent, 120));
        Fixtures.assertOptimal(fit, ROWS);
        Fixtures.assertClose(
                Fixtures.solution(SOLVER.fit(estimator, Data.ofCovariance(lent, 120))), Fixtures.solution(fit), 1e-5);
        assertArrayEquals(inUnits(step), lent);
    }

    @Test
    void aLentMatrixServesAWholeAnalysis() {
        assertEquals(
                SOLVER.run(Analysis.standard(), Data.ofCovariance(inUnits(0.5), 120))
                        .graph()
                        .edgeCount(),
                SOLVER.run(Analysis.standard(), Data.ofLentCovariance(inUnits(0.5), 120))
                        .graph()
                        .edgeCount());
    }

    @Test
    void aLentMatrixThatIsNotSymmetricIsRefused() {
        double[][] s = inUnits(0);
        s[700][3] += 0.01;
        Fixtures.rejects(() -> Data.ofLentCovariance(s, 120), "symmetric");
    }

    @ParameterizedTest
    @CsvSource({"pr,0.9", "spr,0.9", "gl,0.9", "pr,0.6", "spr,0.6"})
    void anImpossibleTriangleInALargeMatrixIsRefused(String method, double size) {
        double[][] s = new double[300][300];
        IntStream.range(0, 300).forEach(j -> s[j][j] = 1);
        s[5][80] = s[80][5] = s[5][250] = s[250][5] = size;
        s[80][250] = s[250][80] = -size;
        Fixtures.rejects(
                () -> SOLVER.fit(Fixtures.method(method).atLambda(0.05), Data.ofLentCovariance(s, 1000)),
                "semidefinite");
    }

    @ParameterizedTest
    @CsvSource({"pr,false", "pr,true", "spr,false", "spr,true"})
    void aDenseFitWarnsJustIfItMeetsCollinearVariables(String method, boolean collinear) {
        double[][] rows = Fixtures.changed(
                Fixtures.noise(500, 210, 4), row -> row[9] = row[3] + row[150] + (collinear ? 0 : row[9]));
        Fit fit = SOLVER.fit(
                Fixtures.method(method).atLambda(0.02), Data.ofLentCovariance(Oracle.correlation(rows), 500));
        assertTrue(fit.coefficients().entryCount() > 60 * 210);
        Fixtures.assertOptimal(fit, rows);
        assertEquals(collinear, Fixtures.codes(fit.warningDetails()).contains("collinear"));
    }

    @ParameterizedTest
    @CsvSource({"pr,0.02,true", "spr,0.02,true", "pr,0.1,false", "spr,0.1,false"})
    void allOfAMatrixIsCheckedJustIfTheGraphIsDense(String method, double lambda, boolean dense) {
        Data data = Data.ofLentCovariance(Oracle.correlation(Fixtures.noise(500, 210, 4)), 500);
        SOLVER.fit(Fixtures.method(method).atLambda(lambda), data);
        assertEquals(dense, ((Moments) data).checked().semidefinite);
    }

    /** At the finer tolerance, single precision can only rank the candidates. */
    @ParameterizedTest
    @CsvSource({"pr,1e-4", "pr,1e-9", "spr,1e-4", "spr,1e-9"})
    void aLargeMatrixWithACommonFactorIsSolvedThoughMostPairsViolateAtFirst(String method, double tolerance) {
        double[][] rows = Fixtures.factor(40, 1210, 3, 5);
        Fixtures.assertOptimal(
                SOLVER.fit(
                        Fixtures.method(method).withTolerance(tolerance).atLambda(0.6),
                        Data.ofLentCovariance(Oracle.correlation(rows), 40)),
                rows);
    }

    @Test
    void theGraphicalLassoHasTheSameBitsHoweverItsColumnsFallToThreads() {
        // A common factor joins the columns within a batch, so that they wait for each other.
        Data data = Data.ofCovariance(Oracle.correlation(Fixtures.factor(80, 260, 1, 1)), 80);
        GraphicalLasso lasso = GraphicalLasso.create().atLambda(0.3);
        List<Edge> expected = SOLVER.fit(lasso, data).graph().edges();
        for (int threads : new int[] {1, 3, 8}) {
            try (Solver other = Solver.builder().threads(threads).build()) {
                assertEquals(expected, other.fit(lasso, data).graph().edges());
            }
        }
    }
}
