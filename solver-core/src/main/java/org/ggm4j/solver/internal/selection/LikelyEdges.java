package org.ggm4j.solver.internal.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** Turns the probabilities of edges into the graph with the best expected Matthews correlation. */
public final class LikelyEdges {
    /** Where nothing is likely, the best expectation would still take the least unlikely pairs. */
    public static final double LEAST = 0.3;

    private LikelyEdges() {}

    /** Takes, for each variable, the probabilities of its pairs with the earlier ones, and the least that an edge may have. */
    public static Graph of(double[][] probabilities, double least, Sample sample, Work work) {
        double pairs = sample.size() * (sample.size() - 1.0) / 2;
        double expected =
                Arrays.stream(probabilities).flatMapToDouble(Arrays::stream).sum();
        List<Edge> ranked = above(least, probabilities, sample.names()).edges();
        int kept = 0;
        double found = 0;
        double best = 0;
        for (int count = 1; count <= ranked.size(); count++) {
            found += ranked.get(count - 1).weight();
            double merit = (found - expected * count / pairs) / Math.sqrt(count * (pairs - count + 0.5));
            // An edge that is nearly certain is kept even where nearly all pairs are edges.
            if (merit > best || ranked.get(count - 1).weight() > 0.75) {
                best = Math.max(best, merit);
                kept = count;
            }
        }
        return Neighbourhood.reweighted(Graph.of(sample.names(), ranked.subList(0, kept)), sample, work)
                .foundOn(sample.estimate());
    }

    /** Returns the pairs that are at least so likely, weighted by their probability. */
    public static Graph above(double least, double[][] probabilities, List<String> names) {
        List<Edge> edges = new ArrayList<>();
        for (int j = 0; j < probabilities.length; j++) {
            for (int i = 0; i < j; i++) {
                if (probabilities[j][i] >= least) {
                    edges.add(Edge.of(i, j, Math.min(1, probabilities[j][i])));
                }
            }
        }
        return Graph.of(names, edges);
    }

    /** Returns zeros in the shape that the probabilities have. */
    public static double[][] triangle(int size) {
        return IntStream.range(0, size).mapToObj(double[]::new).toArray(double[][]::new);
    }
}
