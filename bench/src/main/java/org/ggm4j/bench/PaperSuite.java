package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.LambdaRule;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Scores;
import org.ggm4j.simulation.Topology;
import org.ggm4j.solver.Solver;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.BoxChart;
import org.knowm.xchart.BoxChartBuilder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.BoxStyler;

/** The experiment of De Canditiis and Guardasole: three graphs on 32 variables, with n = 32 and 16, at λ = log(p)/n. */
final class PaperSuite {
    static final List<String> GRAPHS = List.of("chain", "grid", "star");
    static final List<Integer> SIZES = List.of(32, 16);

    private static final int P = 32;

    private PaperSuite() {}

    static void run(int dataSets, Results results) throws IOException {
        measure(dataSets, 0.02, results);
        System.out.println("graph   n  method  accuracy     F1    MCC  median ms  empty graph's accuracy");
        for (String graph : GRAPHS) {
            for (int n : SIZES) {
                for (String method : Methods.ALL) {
                    Object[] cell = {"graph", graph, "n", n, "method", method};
                    double[] times = Arrays.stream(results.column("milliseconds", cell))
                            .sorted()
                            .toArray();
                    System.out.printf(
                            "%-6s %2d  %-6s  %8.3f  %5.3f  %5.3f  %9.2f  %5.3f%n",
                            graph,
                            n,
                            method,
                            results.mean("accuracy", cell),
                            results.mean("f1", cell),
                            results.mean("mcc", cell),
                            times[times.length / 2],
                            results.mean("empty_accuracy", cell));
                }
            }
        }
        for (String score : List.of("accuracy", "milliseconds", "f1", "mcc")) {
            plot(score, results);
        }
    }

    /** Each fit is repeated for {@code budget} seconds, since one takes about a millisecond. */
    static void measure(int dataSets, double budget, Results results) {
        long seed = 0;
        try (Solver solver = Solver.builder().threads(1).build()) {
            Methods.ALL.forEach(method -> Methods.fastest(
                    100 * budget,
                    () -> solver.fit(Methods.named(method).atLambda(0.1), Data.ofRows(Workload.chain(P, P)))));
            for (String graph : GRAPHS) {
                GaussianModel model = GaussianModel.uniform(
                        Topology.valueOf(graph.toUpperCase(Locale.ROOT)), P, graph.equals("star") ? 0.1 : 0.2, 1);
                double empty = Scores.of(Graph.of(model.graph().names(), List.of()), model.graph())
                        .accuracy();
                for (int n : SIZES) {
                    for (int dataSet = 1; dataSet <= dataSets; dataSet++) {
                        Data data = Data.ofRows(model.sample(n, ++seed));
                        for (String method : Methods.ALL) {
                            PenalisedEstimator<?> estimator =
                                    Methods.named(method).atLambda(LambdaRule.PAPER.lambda(data));
                            Fit fit = solver.fit(estimator, data);
                            Scores scores = Scores.of(fit.graph(), model.graph());
                            results.add(
                                    "graph",
                                    graph,
                                    "n",
                                    n,
                                    "data_set",
                                    dataSet,
                                    "method",
                                    method,
                                    "accuracy",
                                    scores.accuracy(),
                                    "f1",
                                    scores.f1(),
                                    "mcc",
                                    scores.mcc(),
                                    "empty_accuracy",
                                    empty,
                                    "milliseconds",
                                    1000 * Methods.fastest(budget, () -> solver.fit(estimator, data)),
                                    "converged",
                                    fit.converged());
                        }
                    }
                }
            }
        }
    }

    @SuppressWarnings("rawtypes") // XChart's encoder takes a raw list.
    private static void plot(String score, Results results) throws IOException {
        List<Chart> panels = new ArrayList<>();
        for (int n : SIZES) {
            for (String graph : GRAPHS) {
                String baseline = score.equals("accuracy")
                        ? String.format(" (empty graph: %.3f)", results.mean("empty_accuracy", "graph", graph))
                        : "";
                BoxChart chart = new BoxChartBuilder()
                        .width(340)
                        .height(260)
                        .title(graph + ", n = " + n + baseline)
                        .yAxisTitle(score)
                        .build();
                chart.getStyler()
                        .setBoxplotCalCulationMethod(BoxStyler.BoxplotCalCulationMethod.N_LESS_1_PLUS_1)
                        .setChartBackgroundColor(java.awt.Color.WHITE)
                        .setChartTitleFont(new java.awt.Font("SansSerif", java.awt.Font.BOLD, 13));
                Methods.ALL.forEach(method ->
                        chart.addSeries(method, results.column(score, "graph", graph, "n", n, "method", method)));
                panels.add(chart);
            }
        }
        Path file = Files.createDirectories(Results.FOLDER)
                .resolve("paper-" + score.replace("milliseconds", "time") + ".png");
        BitmapEncoder.saveBitmap(panels, SIZES.size(), GRAPHS.size(), file.toString(), BitmapEncoder.BitmapFormat.PNG);
        System.out.println("Wrote " + file);
    }
}
