package org.ggm4j;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An undirected edge between two variables, with the smaller index first. */
public final class Edge {
    private final int source;
    private final int target;
    private final double weight;

    private Edge(int source, int target, double weight) {
        this.source = source;
        this.target = target;
        this.weight = weight;
    }

    /** Returns the edge between two different variables, with weight 1. */
    public static Edge of(int i, int j) {
        return of(i, j, 1);
    }

    /** Returns the edge between two different variables. */
    public static Edge of(int i, int j, double weight) {
        if (i == j || i < 0 || j < 0) {
            throw new InvalidInputException(
                    "an edge joins two different indices of at least 0, not " + i + " and " + j);
        }
        return new Edge(Math.min(i, j), Math.max(i, j), weight);
    }

    /** Returns the smaller index. */
    public int source() {
        return source;
    }

    /** Returns the larger index. */
    public int target() {
        return target;
    }

    /** Returns the weight, which in a fitted graph is the partial correlation. */
    public double weight() {
        return weight;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Edge that
                && source == that.source
                && target == that.target
                && Double.compare(weight, that.weight) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(source, target, weight);
    }

    @Override
    public String toString() {
        return source + " -- " + target + " (" + weight + ")";
    }
}
