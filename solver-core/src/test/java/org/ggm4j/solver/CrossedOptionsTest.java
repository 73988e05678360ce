package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.SOLVER;
import static org.ggm4j.solver.Fixtures.noise;
import static org.ggm4j.solver.Fixtures.withGaps;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ggm4j.Data;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.simulation.Scores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Crosses kinds of data with options that should change nothing: the covariates are noise, the rows independent, and the gaps random.
 * So noise must give no edges, and a chain about the graph of the plain run. A new option joins {@link #OPTIONS}.
 */
class CrossedOptionsTest {
    private static final int ROWS = 600;
    private static final int SIZE = 12;

    static final Map<String, DoubleUnaryOperator> KINDS = new TreeMap<>(Map.of(
            "gaussian", z -> z,
            "lognormal", z -> Math.exp(1.2 * z),
            "binary", z -> z > 0.4 ? 1 : 0,
            "floor", z -> DoubleStream.of(0.5, 1.2, 1.8).filter(cut -> z > cut).count(),
            "likert",
                    z -> DoubleStream.of(-1.2, -0.4, 0.4, 1.2)
                            .filter(cut -> z > cut)
                            .count(),
            "zeros", z -> z < -0.12 ? 0 : Math.ceil(Math.exp(1.5 * z))));

    /** Settings of an analysis, beside the words for what travels with the rows. */
    static final List<String> OPTIONS = List.of(
            "age",
            "site",
            "time-series",
            "time-series age site",
            "gaps missing=em",
            "gaps age",
            "gaps missing=em time-series",
            "hidden=auto site",
            "correlation=polychoric age",
            "correlation=kendall site time-series",
            "correlation=robust age",
            "keep-constants constant age time-series",
            "people gaps",
            "people days time-series site",
            "weights age",
            "weights people");

    static Graph graph(String kind, double rho, String option, long seed) {
        double[][] rows = noise(ROWS, SIZE + 1, seed);
        for (double[] row : rows) {
            for (int j = 1; j < SIZE; j++) {
                row[j] = rho * row[j - 1] + Math.sqrt(1 - rho * rho) * row[j];
            }
            Arrays.setAll(row, j -> j == SIZE ? 1 : KINDS.get(kind).applyAsDouble(row[j]));
        }
        List<String> words = new ArrayList<>(List.of(option.split(" ", -1)));
        SplittableRandom random = new SplittableRandom(seed);
        Data data = Data.ofIncompleteRows(words.remove("gaps") ? withGaps(rows, 0.08, seed) : rows);
        data = words.remove("constant") ? data : data.withVariables(data.names().subList(0, SIZE));
        data = words.remove("age")
                ? data.adjustedFor(
                        "age", random.ints(ROWS, 18, 80).asDoubleStream().toArray())
                : data;
        data = words.remove("site")
                ? data.adjustedFor(
                        random.ints(ROWS, 0, 4).mapToObj(String::valueOf).toList())
                : data;
        data = words.remove("people")
                ? data.withPeople(
                        IntStream.range(0, ROWS).mapToObj(i -> "p" + i / 20).toList())
                : data;
        data = words.remove("days")
                ? data.withDays(
                        IntStream.range(0, ROWS).mapToObj(i -> "d" + i / 10).toList())
                : data;
        data = words.remove("weights")
                ? data.withWeights(random.doubles(ROWS, 0.2, 3).toArray())
                : data;
        return SOLVER.run(AnalysisTest.of(String.join(" ", words)), data).graph();
    }

    static double mcc(Graph found) {
        return Scores.of(
                        found,
                        Graph.of(
                                found.names(),
                                IntStream.range(1, SIZE)
                                        .mapToObj(j -> Edge.of(j - 1, j))
                                        .toList()))
                .mcc();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "lognormal", "binary", "floor", "likert", "zeros"})
    void noOptionInventsOrLosesEdges(String kind) {
        double plain = mcc(graph(kind, 0.5, "", 1));
        for (String option : OPTIONS) {
            assertTrue(graph(kind, 0, option, 1).edgeCount() <= 2, option + " finds edges in noise");
            assertTrue(mcc(graph(kind, 0.5, option, 1)) >= 0.8 * plain, option + " loses the chain");
        }
    }
}
