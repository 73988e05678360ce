package org.ggm4j.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ggm4j.Edge;

/** Families of graphs on p variables. */
public enum Topology {
    /** Each variable is joined to the next. */
    CHAIN,
    /** A lattice, as square as the divisors of p allow: 4 x 8 for 32. */
    GRID,
    /** The first variable is joined to all others. */
    STAR,
    /** Stars of ten variables. */
    HUB,
    /** Each pair is joined with probability 4/p. */
    RANDOM,
    /** A tree grown by preferential attachment. */
    SCALE_FREE,
    /** Groups of ten, in which each pair is joined with probability 0.4. */
    CLUSTER;

    private static final int GROUP = 10;

    List<Edge> edges(int p, Random random) {
        int rows = (int) Math.sqrt(p);
        while (p % rows != 0) {
            rows--;
        }
        List<Edge> edges = new ArrayList<>();
        for (int j = 1; j < p; j++) {
            for (int i : earlierNeighbours(j, p, p / rows, edges, random)) {
                edges.add(Edge.of(i, j));
            }
        }
        return edges;
    }

    private int[] earlierNeighbours(int j, int p, int width, List<Edge> edges, Random random) {
        int groupStart = j / GROUP * GROUP;
        return switch (this) {
            case CHAIN -> new int[] {j - 1};
            case GRID ->
                IntStream.of(j % width > 0 ? j - 1 : -1, j - width)
                        .filter(i -> i >= 0)
                        .toArray();
            case STAR -> new int[] {0};
            case HUB -> j == groupStart ? new int[0] : new int[] {groupStart};
            case RANDOM ->
                IntStream.range(0, j).filter(i -> random.nextDouble() < 4.0 / p).toArray();
            case SCALE_FREE ->
                new int[] {edges.isEmpty() ? 0 : eitherEnd(edges.get(random.nextInt(edges.size())), random)};
            case CLUSTER ->
                IntStream.range(groupStart, j)
                        .filter(i -> random.nextDouble() < 0.4)
                        .toArray();
        };
    }

    private static int eitherEnd(Edge edge, Random random) {
        return random.nextBoolean() ? edge.source() : edge.target();
    }
}
