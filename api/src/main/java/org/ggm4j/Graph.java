package org.ggm4j;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ggm4j.internal.Entries;
import org.jspecify.annotations.Nullable;

/** An undirected, weighted graph over named variables. */
public final class Graph implements Serializable {
    private final List<String> names;
    private final SparseMatrix weights;

    private final @Nullable Correlation correlation;

    private Graph(List<String> names, SparseMatrix weights, @Nullable Correlation correlation) {
        this.correlation = correlation;
        this.names = names;
        this.weights = weights;
    }

    /** Returns the graph with these edges, of which none may repeat. */
    public static Graph of(List<String> names, Collection<Edge> edges) {
        Entries entries = new Entries(names.size(), 2 * edges.size());
        for (Edge edge : edges) {
            if (edge.target() >= names.size()) {
                throw new InvalidInputException(
                        "the edge " + edge + " is outside a graph of " + names.size() + " variables");
            }
            entries.addPair(edge.source(), edge.target(), edge.weight());
        }
        SparseMatrix weights = entries.toMatrix();
        if (weights.entryCount() != 2 * edges.size()) {
            throw new InvalidInputException("the same pair of variables is given as an edge twice");
        }
        return new Graph(List.copyOf(names), weights, null);
    }

    /** Returns the graph with an edge for every stored entry of a symmetric matrix that stores no diagonal. */
    public static Graph of(List<String> names, SparseMatrix weights) {
        if (names.size() != weights.size()) {
            throw new InvalidInputException(names.size() + " names were given for " + weights.size() + " variables");
        }
        weights.checkAdjacency();
        return new Graph(List.copyOf(names), weights, null);
    }

    /** Returns the same graph, as one that was found on this estimate of S. That has no part in {@link #equals}. */
    public Graph foundOn(Correlation estimate) {
        return new Graph(names, weights, Objects.requireNonNull(estimate));
    }

    /** Returns the estimate of S on which the graph was found, if a solver found it. A refit takes the same one. */
    public Optional<Correlation> correlation() {
        return Optional.ofNullable(correlation);
    }

    /** Returns the number of variables. */
    public int variableCount() {
        return names.size();
    }

    /** Returns the variables' names. */
    public List<String> names() {
        return names;
    }

    /** Returns the number of edges. */
    public int edgeCount() {
        return weights.entryCount() / 2;
    }

    /** Returns the edges in a new list, largest absolute weight first and ties by index. */
    public List<Edge> edges() {
        List<Edge> edges = new ArrayList<>(edgeCount());
        weights.forEach((i, j, weight) -> {
            if (i > j) {
                edges.add(Edge.of(j, i, weight));
            }
        });
        edges.sort((a, b) -> Double.compare(Math.abs(b.weight()), Math.abs(a.weight())));
        return edges;
    }

    /** Returns whether two variables are joined. */
    public boolean hasEdge(int i, int j) {
        return weights.find(i, j) >= 0;
    }

    /** Returns the weight of the edge between two variables, or 0 if there is none. */
    public double weight(int i, int j) {
        return weights.get(i, j);
    }

    /** Returns the ascending indices of a variable's neighbours, in a new array. */
    public int[] neighbours(int variable) {
        return weights.columnIndices(variable);
    }

    /** Returns the symmetric matrix of weights, with an entry for each end of each edge. */
    public SparseMatrix weights() {
        return weights;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Graph that && names.equals(that.names) && weights.equals(that.weights);
    }

    @Override
    public int hashCode() {
        return weights.hashCode();
    }

    @Override
    public String toString() {
        return "Graph[" + variableCount() + " variables, " + edgeCount() + " edges]";
    }
}
