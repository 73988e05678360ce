package org.ggm4j.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ggm4j.Fit;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InvalidInputException;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SymmetricParallelRegression;
import org.ggm4j.Warning;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.function.Executable;

/** Data and assertions that the tests share. */
final class Fixtures {
    static final Solver SOLVER = Solver.builder().threads(2).build();

    private Fixtures() {}

    static double[][] wine() {
        return read(Path.of("../examples/wine.csv"), 1);
    }

    /** Reads what reference/make.R wrote. */
    static double[][] fromR(String name) {
        return read(Path.of("src/test/resources/reference", name + ".csv"), 0);
    }

    private static double[][] read(Path file, int skip) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(skip)
                    .map(line -> Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double[][] noise(int n, int p, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() ->
                        DoubleStream.generate(random::nextGaussian).limit(p).toArray())
                .limit(n)
                .toArray(double[][]::new);
    }

    /** Noise plus one common factor of this size. */
    static double[][] factor(int n, int p, double size, long seed) {
        return Arrays.stream(noise(n, p + 1, seed))
                .map(row -> Arrays.stream(row, 0, p)
                        .map(value -> value + size * row[p])
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[][] sample(Topology topology, int n, int p, long seed) {
        return GaussianModel.random(topology, p, seed).sample(n, seed);
    }

    static double[][] changed(double[][] rows, Consumer<double[]> change) {
        double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        Arrays.stream(copy).forEach(change);
        return copy;
    }

    static PenalisedEstimator<?> method(String name) {
        return switch (name) {
            case "gl" -> GraphicalLasso.create();
            case "pr" -> ParallelRegression.create();
            default -> SymmetricParallelRegression.create();
        };
    }

    static double[][] solution(Fit fit) {
        return (fit instanceof PrecisionFit model ? model.precision() : fit.coefficients()).toDense();
    }

    static void assertClose(double[][] expected, double[][] actual, double tolerance) {
        assertEquals(expected.length, actual.length);
        for (int i = 0; i < expected.length; i++) {
            assertArrayEquals(expected[i], actual[i], tolerance, "row " + i);
        }
    }

    static void assertOptimal(Fit fit, double[][] rows) {
        PenalisedEstimator<?> estimator = (PenalisedEstimator<?>) fit.estimator();
        double violation = Oracle.violation(estimator, solution(fit), rows);
        assertTrue(fit.converged(), fit.warnings().toString());
        assertTrue(violation <= estimator.tolerance(), fit + " violates by " + violation);
        assertTrue(
                violation <= fit.violation() + 1e-9,
                fit + " violates by " + violation + " but claims " + fit.violation());
    }

    static void rejects(Executable call, String... words) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
    }

    static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }

    static double[][] withGaps(double[][] rows, double share, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return changed(rows, row -> Arrays.setAll(row, j -> random.nextDouble() < share ? Double.NaN : row[j]));
    }
}
