package org.ggm4j.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import org.ggm4j.Graph;

/** Closeness and betweenness, by Brandes's algorithm on lengths 1/|w|. */
final class ShortestPaths {
    /** Paths whose lengths differ by less than this share are equally short, whatever rounding made of them. */
    private static final double TIE = 1e-10;

    final double[] closeness;
    final double[] betweenness;

    private final int[][] neighbours;
    private final double[][] lengths;
    private final double[] distances;
    private final double[] pathCounts;
    private final double[] dependencies;
    /** The nodes that a search has reached, nearest first. */
    private final int[] order;

    private final Frontier frontier;

    ShortestPaths(Graph graph) {
        int size = graph.variableCount();
        neighbours = new int[size][];
        lengths = new double[size][];
        Arrays.setAll(neighbours, graph::neighbours);
        Arrays.setAll(
                lengths,
                j -> Arrays.stream(graph.weights().columnValues(j))
                        .map(weight -> 1 / Math.abs(weight))
                        .toArray());
        closeness = new double[size];
        betweenness = new double[size];
        distances = new double[size];
        pathCounts = new double[size];
        dependencies = new double[size];
        order = new int[size];
        frontier = new Frontier(graph.edgeCount() + 1);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int[] reach = new int[size];
        for (int source = 0; source < size; source++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the calling thread was interrupted");
            }
            reach[source] = search(source);
            accumulate(source, reach[source]);
        }
        int largest = Arrays.stream(reach).max().orElse(0);
        Arrays.setAll(closeness, j -> reach[j] == largest && largest > 1 ? closeness[j] : Double.NaN);
    }

    /** Returns how many edges the searches will follow: each part's nodes times its edge ends. */
    static double steps(Graph graph) {
        BitSet seen = new BitSet();
        int[] queue = new int[graph.variableCount()];
        double steps = 0;
        for (int first = 0; first < queue.length; first = seen.nextClearBit(first)) {
            seen.set(first);
            queue[0] = first;
            int count = 1;
            double ends = 0;
            for (int at = 0; at < count; at++) {
                for (int next : graph.neighbours(queue[at])) {
                    ends++;
                    if (!seen.get(next)) {
                        seen.set(next);
                        queue[count++] = next;
                    }
                }
            }
            steps += count * ends;
        }
        return steps;
    }

    /** Dijkstra's search. Returns how many nodes it reached. */
    private int search(int source) {
        frontier.add(source, 0);
        distances[source] = 0;
        pathCounts[source] = 1;
        int count = 0;
        while (!frontier.isEmpty()) {
            double distance = frontier.nearestDistance();
            int node = frontier.remove();
            if (distance > distances[node]) {
                continue;
            }
            order[count++] = node;
            for (int k = 0; k < neighbours[node].length; k++) {
                int next = neighbours[node][k];
                double through = distances[node] + lengths[node][k];
                if (through < distances[next] * (1 - TIE)) {
                    distances[next] = through;
                    pathCounts[next] = pathCounts[node];
                    frontier.add(next, through);
                } else if (leadsTo(node, k)) {
                    pathCounts[next] += pathCounts[node];
                }
            }
        }
        return count;
    }

    /** Returns whether a shortest path takes a node's k-th edge. */
    private boolean leadsTo(int node, int k) {
        double there = distances[neighbours[node][k]];
        return distances[node] + lengths[node][k] <= there * (1 + TIE)
                && there > distances[node]
                && there < Double.POSITIVE_INFINITY;
    }

    /** Goes back from the farthest node, and then clears the search. */
    private void accumulate(int source, int count) {
        double total = 0;
        for (int at = count - 1; at > 0; at--) {
            int node = order[at];
            total += distances[node];
            for (int k = 0; k < neighbours[node].length; k++) {
                if (leadsTo(node, k)) {
                    int next = neighbours[node][k];
                    dependencies[node] += pathCounts[node] / pathCounts[next] * (1 + dependencies[next]);
                }
            }
            betweenness[node] += dependencies[node] / 2;
        }
        closeness[source] = 1 / total;
        for (int at = 0; at < count; at++) {
            distances[order[at]] = Double.POSITIVE_INFINITY;
            dependencies[order[at]] = 0;
        }
    }
}
