package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ggm4j.Analysis;
import org.ggm4j.Data;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Scores;
import org.ggm4j.simulation.Topology;
import org.ggm4j.solver.Solver;

/** Edge probabilities against R's BDgraph, in the graph that they find and in time. */
final class PosteriorRace {
    private static final int ROWS = 200;
    private static final int SIZE = 50;

    private PosteriorRace() {}

    static void run(boolean quick, Results results) throws IOException {
        Path file = Files.createDirectories(Results.FOLDER).resolve("posterior-input.csv");
        try (Solver solver = Solver.create()) {
            for (Topology topology : quick ? List.of(Topology.RANDOM) : List.of(Topology.values())) {
                GaussianModel truth = GaussianModel.random(topology, SIZE, 1);
                double[][] rows = truth.sample(ROWS, 1);
                long start = System.nanoTime();
                Graph found = solver.run(Analysis.standard().withPosterior(1), Data.ofRows(rows))
                        .graph();
                report(
                        topology,
                        "posterior",
                        Scores.of(found, truth.graph()).mcc(),
                        (System.nanoTime() - start) / 1e9,
                        results);
                Workload.write(file, rows, 1);
                for (String peer : List.of("bdgraph", "bdgraph.mpl")) {
                    Child.run(Child.script("posterior.R", List.of(file, peer)), Map.of(), 600)
                            .result()
                            .ifPresent(numbers -> {
                                List<Edge> edges = Arrays.stream(numbers)
                                        .skip(1)
                                        .mapToObj(at -> Edge.of((int) at % SIZE, (int) at / SIZE))
                                        .toList();
                                report(
                                        topology,
                                        peer,
                                        Scores.of(Graph.of(found.names(), edges), truth.graph())
                                                .mcc(),
                                        numbers[0],
                                        results);
                            });
                }
            }
        }
    }

    private static void report(Topology topology, String method, double mcc, double seconds, Results results) {
        results.add("graph", topology.name(), "method", method, "mcc", mcc, "seconds", seconds);
        System.out.printf("%-11s %-12s MCC %.3f in %6.2f s%n", topology, method, mcc, seconds);
    }
}
