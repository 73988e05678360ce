package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.SOLVER;
import static org.ggm4j.solver.Fixtures.changed;
import static org.ggm4j.solver.Fixtures.noise;
import static org.ggm4j.solver.Fixtures.sample;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.DebiasedFit;
import org.ggm4j.DebiasedTest;
import org.ggm4j.Graph;
import org.ggm4j.SelectedFit;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The result depends on the data, and not on how it is written down. */
class LawsTest {
    /** A table, with what is known of its rows. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Table(double[][] rows, int[] origins, int[] variables) {
        static Table of(double[][] rows) {
            return new Table(
                    rows,
                    IntStream.range(0, rows.length).toArray(),
                    IntStream.range(0, rows[0].length).toArray());
        }

        /** Shuffles the columns and perhaps the rows, and gives the columns other signs and units. */
        Table rewritten(boolean rowsToo, boolean unitsToo, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] order = random.ints(0, variables.length)
                    .distinct()
                    .limit(variables.length)
                    .toArray();
            int[] lines = rowsToo
                    ? random.ints(0, rows.length).distinct().limit(rows.length).toArray()
                    : origins;
            double[] units = random.doubles(order.length)
                    .map(u -> unitsToo ? (random.nextBoolean() ? 1 : -1) * Math.exp(6 * u - 3) : 1)
                    .toArray();
            return new Table(
                    Arrays.stream(lines)
                            .mapToObj(i -> IntStream.range(0, order.length)
                                    .mapToDouble(j -> units[j] * rows[i][order[j]])
                                    .toArray())
                            .toArray(double[][]::new),
                    lines,
                    order);
        }

        Data data() {
            return Data.ofIncompleteRows(rows)
                    .withNames(Arrays.stream(variables).mapToObj(j -> "v" + j).toList());
        }

        double[] numbers(IntToDoubleFunction ofRow) {
            return Arrays.stream(origins).mapToDouble(ofRow).toArray();
        }

        List<String> labels(IntUnaryOperator ofRow) {
            return Arrays.stream(origins)
                    .mapToObj(i -> "k" + ofRow.applyAsInt(i))
                    .toList();
        }
    }

    /** Three strong factors over a chain. */
    private static double[][] factors(int n, int p, long seed) {
        double[][] loadings = noise(3, p, seed);
        double[][] hidden = noise(n, 3, seed + 1);
        double[][] rows = sample(Topology.CHAIN, n, p, seed);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < 3; k++) {
                for (int j = 0; j < p; j++) {
                    rows[i][j] += hidden[i][k] * loadings[k][j];
                }
            }
        }
        return rows;
    }

    private static double[][] kind(String kind, int n, int p, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return changed(factors(n, p, seed), row -> {
            double size = Math.exp(0.4 * random.nextGaussian());
            Arrays.setAll(row, j -> switch (kind) {
                case "answers" -> Math.max(-2, Math.min(1, Math.floor(row[j] / 2)));
                case "zeros" -> j % 2 == 0 ? Math.max(0, row[j] - 1) : Math.rint(3 * row[j]);
                case "uneven" -> j % 2 == 0 ? size * row[j] : row[j];
                case "gaps" -> random.nextInt(15) == 0 ? Double.NaN : row[j];
                case "counts" -> Math.rint(Math.exp(4 + row[j] / 4) * size);
                default -> row[j];
            });
        });
    }

    private static Analysis analysis(String flags) {
        Map<String, String> settings = new HashMap<>();
        Pattern.compile(" ")
                .splitAsStream(flags)
                .filter(flag -> flag.contains("="))
                .map(flag -> flag.split("=", -1))
                .forEach(flag -> settings.put(flag[0], flag[1]));
        return Analysis.of(settings, name -> name);
    }

    private static Data data(Table table, String flags) {
        Data data = table.data();
        data = flags.contains("ADJUST")
                ? data.adjustedFor(table.numbers(i -> i * 7 % 31 / 3.0)).adjustedFor(table.labels(i -> i % 3))
                : data;
        data = flags.contains("PEOPLE") ? data.withPeople(table.labels(i -> i % 60)) : data;
        return flags.contains("WEIGHTS") ? data.withWeights(table.numbers(i -> 1 + i % 4)) : data;
    }

    private static Map<Set<String>, Double> sizes(Graph graph) {
        return graph.edges().stream()
                .collect(Collectors.toMap(
                        edge -> Set.of(
                                graph.names().get(edge.source()), graph.names().get(edge.target())),
                        edge -> Math.abs(edge.weight())));
    }

    private static void assertSame(Graph expected, Graph actual) {
        Map<Set<String>, Double> found = sizes(actual);
        assertEquals(sizes(expected).keySet(), found.keySet());
        sizes(expected).forEach((pair, size) -> assertEquals(size, found.get(pair), 1e-3, pair.toString()));
    }

    private static void assertLawful(double[][] rows, String flags, long seed) {
        Table table = Table.of(rows);
        AnalysisResult first = SOLVER.run(analysis(flags), data(table, flags));
        Table other = table.rewritten(!flags.contains("time-series"), !flags.contains("counts"), seed);
        AnalysisResult second = SOLVER.run(analysis(flags), data(other, flags));
        assertTrue(first.graph().edgeCount() > 0);
        assertEquals(first.fit().correlation(), second.fit().correlation());
        assertEquals(first.fit().observationCount(), second.fit().observationCount());
        assertEquals(first.fit().lambda(), second.fit().lambda(), 1e-7);
        assertSame(first.graph(), second.graph());
        first.confidences()
                .ifPresent(graded -> assertSame(graded, second.confidences().orElseThrow()));
    }

    static Stream<Object[]> crossed() {
        return Stream.of("plain", "answers", "zeros", "uneven", "gaps")
                .flatMap(kind -> Stream.of(
                                "",
                                "method=pr",
                                "method=gl",
                                "method=test",
                                "method=debiased",
                                "lambda=0.2",
                                "select=ebic method=gl",
                                "select=refit-ebic",
                                "refit=true",
                                "hidden=2",
                                "correlation=kendall",
                                "correlation=robust",
                                "correlation=polychoric",
                                "missing=em",
                                "time-series=true",
                                "ADJUST",
                                "PEOPLE",
                                "WEIGHTS")
                        .filter(flags -> !(kind.equals("gaps") && flags.equals("WEIGHTS")))
                        .map(flags -> new Object[] {kind, flags}));
    }

    @ParameterizedTest
    @MethodSource("crossed")
    void orderSignsAndUnitsChangeNothing(String kind, String flags) {
        long seed = (kind + flags).hashCode();
        assertLawful(kind(kind, 240, 20, seed), flags, seed);
    }

    @ParameterizedTest
    @CsvSource({"plain,60,150", "uneven,80,320", "zeros,50,200", "answers,3000,8", "uneven,1200,170", "plain,40,2600"})
    void norDoTheyInTablesOfOtherShapes(String kind, int n, int p) {
        assertLawful(kind(kind, n, p, p), "", n);
    }

    /** The factors widen its errors, by a figure from all pairs or a sample of them. */
    @ParameterizedTest
    @ValueSource(ints = {60, 260})
    void norInTheDebiasedTestOfManyVariables(int p) {
        Table table = Table.of(factors(60, p, p));
        Table other = table.rewritten(true, true, 1);
        DebiasedFit first = SOLVER.fit(DebiasedTest.of(0.05), table.data());
        DebiasedFit second = SOLVER.fit(DebiasedTest.of(0.05), other.data());
        assertSame(first.graph(), second.graph());
        for (int j = 1; j < p; j++) {
            assertEquals(first.pValue(other.variables()[0], other.variables()[j]), second.pValue(0, j), 1e-4);
        }
    }

    /** So many variables are only sketched at each λ, and a rough sketch has other weak edges in another order. */
    @Test
    void norAlongTheCurveOfAFitWithHiddenFactors() {
        Table table = Table.of(factors(70, 150, 1));
        Function<Table, List<?>> edges =
                own -> SOLVER.run(analysis("hidden=3"), own.data()).selected().orElseThrow().curve().stream()
                        .map(SelectedFit.Point::edgeCount)
                        .toList();
        assertEquals(edges.apply(table), edges.apply(table.rewritten(true, true, 1)));
    }

    @Test
    void norDoesOrderInATableOfCounts() {
        assertLawful(kind("counts", 300, 16, 1), "counts=true", 1);
    }

    @Test
    void answersKeepThePolychoricEstimateInAnyUnits() {
        double[][] thirds = changed(kind("answers", 3000, 8, 1), row -> Arrays.setAll(row, j -> row[j] / 3));
        assertEquals(
                Correlation.POLYCHORIC, SOLVER.select(Data.ofRows(thirds)).fit().correlation());
    }

    @Test
    void groupsShareTheirEvidenceInAnyOrder() {
        Table table = Table.of(factors(160, 90, 1));
        Function<Table, Map<String, AnalysisResult>> run = own -> SOLVER.runGroups(
                Analysis.standard(),
                new TreeMap<>(Map.of(
                        "a", new Table(Arrays.copyOf(own.rows(), 80), own.origins(), own.variables()).data(),
                        "b",
                                new Table(Arrays.copyOfRange(own.rows(), 80, 160), own.origins(), own.variables())
                                        .data())));
        Map<String, AnalysisResult> second = run.apply(table.rewritten(false, true, 1));
        run.apply(table).forEach((label, result) -> {
            assertTrue(result.graph().edgeCount() >= 60, result.graph().toString());
            assertSame(result.graph(), second.get(label).graph());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"select=cv", "select=stars", "select=posterior"})
    void aRuleThatDrawsAtRandomKeepsTheLawWithinItsNoise(String flags) {
        Table table = Table.of(sample(Topology.RANDOM, 400, 30, 1));
        Set<Set<String>> first =
                sizes(SOLVER.run(analysis(flags), table.data()).graph()).keySet();
        Set<Set<String>> second = sizes(SOLVER.run(
                                analysis(flags), table.rewritten(true, true, 1).data())
                        .graph())
                .keySet();
        assertTrue(first.stream().filter(second::contains).count() >= 0.85 * Math.max(first.size(), second.size()));
    }
}
