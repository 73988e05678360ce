package org.ggm4j.network;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;

/** The {@link Measure}s of each node of a graph. */
public final class NodeMeasures {
    /** A few seconds' worth. */
    private static final double MOST_STEPS = 2e8;

    final Communities communities;
    /** What the shortest paths cost. */
    final double steps;

    private final Map<Measure, double[]> values;

    private NodeMeasures(Communities communities, double steps, Map<Measure, double[]> values) {
        this.communities = communities;
        this.steps = steps;
        this.values = values;
    }

    /** Measures a graph. Closeness and betweenness are left out if they would take over 2e8 steps. */
    public static NodeMeasures of(Graph graph, Communities communities) {
        return of(graph, communities, MOST_STEPS);
    }

    /** As {@link #of(Graph, Communities)}, with another limit. The steps are the sum, over the graph's parts, of their nodes times twice their edges. */
    public static NodeMeasures of(Graph graph, Communities communities, double mostSteps) {
        if (communities.variableCount() != graph.variableCount()) {
            throw new InvalidInputException("the communities are of " + communities.variableCount()
                    + " variables, but the graph has " + graph.variableCount());
        }
        double[][] sums = new double[5][graph.variableCount()];
        graph.weights().forEach((i, j, weight) -> {
            double bridging = communities.groupOf(i) == communities.groupOf(j) ? 0 : weight;
            sums[0][j]++;
            sums[1][j] += Math.abs(weight);
            sums[2][j] += weight;
            sums[3][j] += Math.abs(bridging);
            sums[4][j] += bridging;
        });
        Map<Measure, double[]> values = new EnumMap<>(Map.of(
                Measure.DEGREE,
                sums[0],
                Measure.STRENGTH,
                sums[1],
                Measure.EXPECTED_INFLUENCE,
                sums[2],
                Measure.BRIDGE_STRENGTH,
                sums[3],
                Measure.BRIDGE_EXPECTED_INFLUENCE,
                sums[4]));
        double steps = ShortestPaths.steps(graph);
        if (steps <= mostSteps) {
            ShortestPaths paths = new ShortestPaths(graph);
            values.put(Measure.CLOSENESS, paths.closeness);
            values.put(Measure.BETWEENNESS, paths.betweenness);
        }
        return new NodeMeasures(communities, steps, values);
    }

    /** Returns these measures with a copy of each variable's predictability, as {@code Solver.predictability} gives it. */
    public NodeMeasures withPredictability(double[] shares) {
        if (shares.length != communities.variableCount()) {
            throw new InvalidInputException(
                    shares.length + " shares were given for " + communities.variableCount() + " variables");
        }
        Map<Measure, double[]> more = new EnumMap<>(values);
        more.put(Measure.PREDICTABILITY, shares.clone());
        return new NodeMeasures(communities, steps, more);
    }

    /** Returns the measures that are there, in their order. */
    public List<Measure> measures() {
        return List.copyOf(values.keySet());
    }

    /** Returns a node's measure, or NaN if that was left out or is undefined. */
    public double value(Measure measure, int variable) {
        double[] all = values.get(measure);
        return all == null ? Double.NaN : all[variable];
    }

    /** Returns a measure of every node, with 0 for the closeness of one that the others cannot reach. */
    double[] comparable(Measure measure) {
        return IntStream.range(0, communities.variableCount())
                .mapToDouble(j -> Double.isNaN(value(measure, j)) ? 0 : value(measure, j))
                .toArray();
    }
}
