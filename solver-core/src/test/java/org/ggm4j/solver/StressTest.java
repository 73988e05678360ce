package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.SOLVER;
import static org.ggm4j.solver.Fixtures.assertOptimal;
import static org.ggm4j.solver.Fixtures.factor;
import static org.ggm4j.solver.Fixtures.method;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.LambdaGrid;
import org.ggm4j.LambdaPath;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Penalties;
import org.ggm4j.SymmetricParallelRegression;
import org.ggm4j.internal.Names;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.method.Noise;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.regression.RegressionMethod;
import org.ggm4j.solver.internal.runtime.Backends;
import org.ggm4j.solver.internal.runtime.Work;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Fits seeded, ill-conditioned problems with every combination of options, and checks each fit independently. */
class StressTest {
    enum Shape {
        FACTORS,
        NEAR_COPIES,
        CHAIN,
        TWO_VALUES,
        EXTREME_ROW
    }

    enum Prior {
        UNIFORM,
        WEIGHTS,
        FORBIDDEN,
        UNPENALISED,
        MIXED
    }

    static Stream<Arguments> combinations() {
        return Stream.of("pr", "spr", "gl", "gl diagonal", "gl own", "gl own diagonal")
                .flatMap(options -> Arrays.stream(Prior.values())
                        .flatMap(prior -> Stream.of(false, true).map(path -> Arguments.of(options, prior, path))));
    }

    @ParameterizedTest(name = "{0}, {1}, path {2}")
    @MethodSource("combinations")
    void everyFitIsOptimalOrHasNoOptimum(String options, Prior prior, boolean path) {
        SplittableRandom random = new SplittableRandom((options + prior + path).hashCode());
        for (int round = 0; round < 20; round++) {
            double[][] rows =
                    rows(List.of(Shape.values()).get(round % Shape.values().length), options.contains("own"), random);
            Penalties penalties = penalties(prior, rows[0].length, random);
            PenalisedEstimator<?> estimator = (options.startsWith("gl")
                            ? GraphicalLasso.create()
                                    .withStandardised(!options.contains("own"))
                                    .withDiagonalPenalised(options.contains("diagonal"))
                            : method(options))
                    .withPenalties(penalties);
            double lambda = between(1e-3, 1, random);
            LambdaGrid grid = path ? LambdaGrid.of(lambda, 3 * lambda, 10 * lambda) : LambdaGrid.of(lambda);
            for (LambdaPath.Point<?> point :
                    SOLVER.path(estimator, grid, Data.ofRows(rows)).points()) {
                if (point.fit().isPresent()) {
                    assertOptimal(point.fit().get(), rows);
                } else {
                    boolean mayHaveNone = options.startsWith("gl")
                            && !options.contains("diagonal")
                            && (prior == Prior.UNPENALISED || prior == Prior.MIXED);
                    assertTrue(mayHaveNone && point.message().contains("no maximum-likelihood"), point.message());
                }
            }
        }
    }

    /** Only thousands of variables go without a stored S by themselves, which is too many for so many problems. */
    @ParameterizedTest
    @EnumSource(Prior.class)
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void regressionsAreAsReliableWithNoStoredMatrix(Prior prior) {
        SplittableRandom random = new SplittableRandom(prior.name().hashCode());
        Work work = Work.alone(Backends.discover().choose("ejml", 0));
        for (int round = 0; round < 150; round++) {
            double[][] rows = rows(List.of(Shape.values()).get(round % Shape.values().length), false, random);
            int p = rows[0].length;
            Standardised x = Standardised.of(((Observations) Data.ofRows(rows)).columns(), work);
            Sample sample = new Sample(
                    ComputedCorrelations.withSparseColumns(x.columns(), work),
                    x::deviations,
                    rows.length,
                    Noise.of(rows.length, p),
                    Correlation.PEARSON,
                    Names.numbered(p),
                    List.of());
            Penalties penalties = penalties(prior, p, random);
            double lambda = between(1e-4, round % 2 == 0 ? 1e-3 : 1, random);
            for (RegressionMethod method : List.of(
                    RegressionMethod.plain(ParallelRegression.create().withPenalties(penalties)),
                    RegressionMethod.symmetric(
                            SymmetricParallelRegression.create().withPenalties(penalties)))) {
                assertOptimal(method.start(sample, false, work).fit(lambda), rows);
            }
        }
    }

    private static double between(double low, double high, SplittableRandom random) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static double[][] rows(Shape shape, boolean ownUnits, SplittableRandom random) {
        int n = (int) between(2, 100, random);
        int p = (int) between(2, 24, random);
        double[][] rows = factor(n, p, shape == Shape.FACTORS ? between(1, 100, random) : 1, random.nextLong());
        double gap = between(1e-5, 0.1, random);
        double extreme = between(10, 1e4, random);
        for (int j = 0; j < p; j++) {
            double unit = ownUnits ? between(0.01, 100, random) : 1;
            for (int i = 0; i < n; i++) {
                double[] row = rows[i];
                row[j] = unit
                        * switch (shape) {
                            case FACTORS -> row[j];
                            case NEAR_COPIES -> j % 3 == 1 ? row[j - 1] + gap * row[j] : row[j];
                            case CHAIN -> j > 0 && !ownUnits ? 0.99 * row[j - 1] + 0.1 * row[j] : row[j];
                            case TWO_VALUES -> i < 2 ? (i + j) % 2 : Math.signum(row[j]);
                            case EXTREME_ROW -> i == 0 && j % 2 == 0 ? extreme * row[j] : row[j];
                        };
            }
        }
        return rows;
    }

    private static Penalties penalties(Prior prior, int p, SplittableRandom random) {
        if (prior == Prior.UNIFORM) {
            return Penalties.uniform();
        }
        double[][] weights = new double[p][p];
        for (int j = 0; j < p; j++) {
            for (int i = 0; i < j; i++) {
                double weight = prior == Prior.WEIGHTS || prior == Prior.MIXED ? between(0.1, 10, random) : 1;
                weight = (prior == Prior.UNPENALISED || prior == Prior.MIXED) && random.nextInt(p) == 0 ? 0 : weight;
                weights[i][j] = (prior == Prior.FORBIDDEN || prior == Prior.MIXED) && random.nextInt(4) == 0
                        ? Double.POSITIVE_INFINITY
                        : weight;
                weights[j][i] = weights[i][j];
            }
        }
        return Penalties.ofWeights(weights);
    }
}
