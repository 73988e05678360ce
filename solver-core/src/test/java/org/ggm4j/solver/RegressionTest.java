package org.ggm4j.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Penalties;
import org.ggm4j.SymmetricParallelRegression;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PR and SPR on problems that are nearly singular, and when they are stopped early. */
class RegressionTest {
    private static Data nearDuplicates(int n, int p, long seed) {
        return nearDuplicates(n, p, 4, 1e-3, seed);
    }

    /** After the independent columns come ones that differ from the first four by a little noise. */
    private static Data nearDuplicates(int n, int p, int independent, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = new double[n][p];
        for (double[] row : rows) {
            Arrays.setAll(
                    row, j -> j < independent ? random.nextGaussian() : row[j % 4] + noise * random.nextGaussian());
        }
        return pearson(rows);
    }

    private static Data pearson(double[][] rows) {
        return Data.ofRows(rows).withCorrelation(Correlation.PEARSON);
    }

    private static List<PenalisedEstimator<?>> methods(double lambda) {
        return List.of(
                ParallelRegression.create().atLambda(lambda),
                SymmetricParallelRegression.create().atLambda(lambda));
    }

    @ParameterizedTest
    @CsvSource({"8, 17, 0.0002", "44, 12, 0.02", "5, 30, 0.001", "100, 20, 0.0001"})
    void degenerateProblemsAreSolved(int n, int p, double lambda) {
        Data data = nearDuplicates(n, p, n);
        for (PenalisedEstimator<?> method : methods(lambda)) {
            assertSolved(method.withTolerance(1e-6), data, n);
        }
    }

    /** Rounding spoils the inverses here, and variables leave and return. */
    @Test
    void nearlyEqualColumnsAreSolvedAtATinyLambda() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] rows = new double[seed % 2 == 0 ? 20 : 70][45];
            for (double[] row : rows) {
                double common = random.nextGaussian();
                Arrays.setAll(row, j -> common + 0.03 * random.nextGaussian());
            }
            assertSolved(ParallelRegression.create().atLambda(1.5e-4), pearson(rows), seed);
        }
    }

    /** A far row leaves valleys that are almost flat, along which unpenalised coefficients must go a long way. */
    @Test
    void unpenalisedPairsAreSolvedBesideAFarRow() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] rows = new double[7][12];
            for (double[] row : rows) {
                Arrays.setAll(row, j -> random.nextGaussian());
            }
            Arrays.setAll(rows[0], j -> (j % 2 == 0 ? 1e4 : 1) * rows[0][j]);
            double[][] weights = new double[12][12];
            for (int j = 0; j < weights.length; j++) {
                int column = j;
                Arrays.setAll(weights[j], i -> Math.abs(i - column) <= 2 ? 0 : 1);
            }
            for (PenalisedEstimator<?> method : methods(0.1)) {
                assertSolved(method.withPenalties(Penalties.ofWeights(weights)), pearson(rows), seed);
            }
        }
    }

    /** All of a coefficient must pass to the better of two such columns, down a slope that is hardly above the tolerance. */
    @Test
    void columnsThatDifferInTheirLastDigitsAreSolvedToAFineTolerance() {
        for (int seed = 0; seed < 4; seed++) {
            for (PenalisedEstimator<?> method : methods(0.003)) {
                assertSolved(method.withTolerance(1e-10), nearDuplicates(30, 40, 20, 1e-7, seed), seed);
                assertSolved(method.withTolerance(1e-10), nearDuplicates(30, 40, 20, 1e-6, seed), seed);
            }
        }
    }

    /** The third variable's coefficients on two nearly equal ones are in the thousands, and so is their rounding. */
    @Test
    void theViolationCoversTheRoundingOfHugeCoefficients() {
        Penalties free = Penalties.ofWeights(new double[][] {{0, 1, 0}, {1, 0, 0}, {0, 0, 0}});
        for (double c = 0.3; c < 0.6; c += 0.03) {
            double[][] s = {{1, 1 - 1e-8, c}, {1 - 1e-8, 1, c + 5e-5}, {c, c + 5e-5, 1}};
            for (PenalisedEstimator<?> method : methods(2)) {
                Fit fit =
                        Fixtures.SOLVER.fit(method.withPenalties(free).withTolerance(1e-14), Data.ofCovariance(s, 100));
                BigDecimal exact = new BigDecimal(c);
                for (int k = 0; k < 2; k++) {
                    exact = exact.subtract(new BigDecimal(s[0][k])
                            .multiply(new BigDecimal(fit.coefficients().get(k, 2))));
                }
                assertTrue(Math.abs(exact.doubleValue()) <= fit.violation(), fit::toString);
                assertTrue(fit.violation() < 1e-11 && fit.iterations() < 20, fit::toString);
            }
        }
    }

    /** Runs of twelve columns are the same but for their sign and scale, as markers are between two crossovers. */
    @ParameterizedTest
    @ValueSource(ints = {60, 1260})
    void manyCopiesGetFewEdgesWhateverTheirOrder(int p) {
        double[][] distinct = Fixtures.sample(Topology.CHAIN, 200, p / 12, 1);
        double[][] rows = new double[distinct.length][p];
        double[][] reversed = new double[distinct.length][p];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < p; j++) {
                rows[i][j] = (j % 12 - 5.5) * distinct[i][j / 12];
                reversed[i][p - 1 - j] = rows[i][j];
            }
        }
        Data data = pearson(rows)
                .withNames(IntStream.range(0, p).mapToObj(j -> "m" + j).toList());
        Data turned = pearson(reversed)
                .withNames(
                        IntStream.range(0, p).mapToObj(j -> "m" + (p - 1 - j)).toList());
        for (PenalisedEstimator<?> method : methods(0.05)) {
            Fit fit = Fixtures.SOLVER.fit(method, data);
            Fixtures.assertOptimal(fit, rows);
            assertEquals(p, fit.graph().edgeCount(), "a ring in each run");
            Graph other = Fixtures.SOLVER.fit(method, turned).graph();
            assertTrue(fit.graph().edges().stream()
                    .allMatch(edge -> other.hasEdge(p - 1 - edge.source(), p - 1 - edge.target())));
        }
    }

    private static void assertSolved(PenalisedEstimator<?> method, Data data, int seed) {
        Fit fit = Fixtures.SOLVER.fit(method, data);
        assertTrue(fit.converged(), seed + ": " + fit);
        assertTrue(Fixtures.SOLVER.certify(fit, data).violation() <= method.tolerance(), seed + ": " + fit);
    }

    @Test
    void moreRoundsNeverGiveAWorseFit() {
        Data data = nearDuplicates(9, 24, 3);
        for (PenalisedEstimator<?> method : methods(0.001)) {
            double best = Double.POSITIVE_INFINITY;
            for (int rounds = 1; rounds < 20; rounds++) {
                Fit fit = Fixtures.SOLVER.fit(method.withTolerance(1e-11).withMaxIterations(rounds), data);
                assertTrue(Fixtures.SOLVER.certify(fit, data).violation() <= fit.violation() + 1e-12);
                assertTrue(fit.violation() <= best, rounds + " rounds: " + fit);
                best = fit.violation();
            }
        }
    }
}
