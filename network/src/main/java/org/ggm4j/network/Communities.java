package org.ggm4j.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import org.ggm4j.Graph;
import org.jspecify.annotations.Nullable;

/** A division of the variables into groups, which are numbered from 0, the largest first. */
public final class Communities {
    private static final int MOST_STARTS = 20;
    /** A large graph gets fewer starts, which together visit about this many nodes and edges. */
    private static final int EFFORT = 200_000;

    private static final int ITERATIONS = 3;

    private final int[] membership;
    private final List<String> labels;

    private Communities(int[] membership, List<String> labels) {
        this.membership = membership;
        this.labels = labels;
    }

    /**
     * Finds groups that are joined more strongly inside than between them, by the Leiden algorithm of Traag, Waltman and van Eck. It maximises the
     * absolute weight within groups, less the mean weight for each of their pairs (the constant Potts model). Modularity, which expects more of
     * well-connected variables, misplaces more items of a questionnaire. A seed always gives the same groups, which are labelled from "1". A variable without edges is alone.
     */
    public static Communities find(Graph graph, long seed) {
        int size = graph.variableCount();
        int[] found = IntStream.range(0, size).toArray();
        if (graph.edgeCount() > 0) {
            found = leiden(graph, seed);
        }
        Communities ranked = of(Arrays.stream(found).mapToObj(Integer::toString).toList());
        return new Communities(
                ranked.membership,
                IntStream.rangeClosed(1, ranked.count())
                        .mapToObj(Integer::toString)
                        .toList());
    }

    private static int[] leiden(Graph graph, long seed) {
        int[][] ends = new int[2][2 * graph.edgeCount()];
        double[] weights = new double[ends[0].length];
        int[] next = new int[1];
        graph.weights().forEach((i, j, weight) -> {
            ends[0][next[0]] = j;
            ends[1][next[0]] = i;
            weights[next[0]++] = Math.abs(weight);
        });
        // The algorithm's randomness suits weights of about 1.
        double mean =
                Math.max(Double.MIN_NORMAL, Arrays.stream(weights).average().orElseThrow());
        Arrays.setAll(weights, at -> Math.max(1e-12, weights[at] / mean));
        Network network = new Network(graph.variableCount(), false, ends, weights, true, false);
        double joined = (double) IntStream.range(0, graph.variableCount())
                .filter(j -> network.getNNeighbors(j) > 0)
                .count();
        LeidenAlgorithm leiden = new LeidenAlgorithm(
                weights.length / joined / joined, ITERATIONS, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(seed));
        Clustering best = leiden.findClustering(network);
        for (int start = 1;
                start < Math.min(MOST_STARTS, EFFORT / (graph.variableCount() + graph.edgeCount()));
                start++) {
            Clustering other = leiden.findClustering(network);
            best = leiden.calcQuality(network, other) > leiden.calcQuality(network, best) + 1e-12 ? other : best;
        }
        return best.getClusters();
    }

    /** Takes groups that are known already, as a label for each variable. Groups of equal size keep their order. */
    public static Communities of(List<String> labelOfEach) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        labelOfEach.forEach(label -> sizes.merge(Objects.requireNonNull(label), 1, Integer::sum));
        List<String> labels = sizes.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
        Map<String, Integer> numbers = new HashMap<>();
        labels.forEach(label -> numbers.put(label, numbers.size()));
        return new Communities(
                labelOfEach.stream()
                        .mapToInt(label -> Objects.requireNonNull(numbers.get(label)))
                        .toArray(),
                labels);
    }

    /** Returns the number of variables. */
    public int variableCount() {
        return membership.length;
    }

    /** Returns the number of groups. */
    public int count() {
        return labels.size();
    }

    /** Returns the number of a variable's group. */
    public int groupOf(int variable) {
        return membership[variable];
    }

    /** Returns the groups' labels, by number. */
    public List<String> labels() {
        return labels;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Communities that
                && labels.equals(that.labels)
                && Arrays.equals(membership, that.membership);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(membership);
    }

    @Override
    public String toString() {
        return "Communities[" + count() + " among " + variableCount() + " variables]";
    }
}
