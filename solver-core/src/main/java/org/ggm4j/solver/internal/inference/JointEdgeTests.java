package org.ggm4j.solver.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.selection.Conclusion;
import org.ggm4j.solver.internal.selection.ConditionalTest;
import org.ggm4j.solver.internal.selection.LikelyEdges;
import org.ggm4j.solver.internal.selection.NearEdges;
import org.ggm4j.solver.internal.selection.Neighbourhood;

/**
 * The groups' graphs as the shared evidence changes them. As in the default rule, pairs are taken one at a time, the strongest
 * correlation first, and each is tested given the graphs as they then are. Taken all at once, every proxy of a variable would enter together.
 */
final class JointEdgeTests {
    /** An edge of a group's own, which later ones may mask, keeps the score with which it came in, less this. */
    private static final double DOUBT = 0.25;

    private final List<Sample> samples;
    private final List<Graph> ownScores;
    private final Work work;
    private final List<Support[]> neighbours;
    private final List<IntFunction<ConditionalTest>> evidence;
    /** For each group and variable, the probabilities of its pairs with the earlier ones. */
    private final List<double[][]> probabilities;

    /** Starts from each group's own edges, weighted by their scores. */
    JointEdgeTests(List<Graph> ownScores, List<Sample> samples, Work work) {
        this.samples = samples;
        this.ownScores = ownScores;
        this.work = work;
        neighbours = ownScores.stream()
                .map(graph -> Support.columnsOf(graph.weights()))
                .toList();
        neighbours.stream().flatMap(Arrays::stream).forEach(own -> Arrays.fill(own.values, 1));
        evidence = IntStream.range(0, samples.size())
                .mapToObj(k -> ConditionalTest.perWorker(samples.get(k), neighbours.get(k), work))
                .toList();
        probabilities = samples.stream()
                .map(sample -> LikelyEdges.triangle(sample.size()))
                .toList();
    }

    /** Returns the z-scores in all groups of every pair, in the order of {@link #place}. */
    double[][] scores() {
        double[][] all = new double[place(0, samples.get(0).size())][];
        work.forEach(
                samples.get(0).size(),
                (j, worker) -> IntStream.range(0, j).forEach(i -> all[place(i, j)] = scores(i, j, worker)));
        return all;
    }

    private static int place(int i, int j) {
        return j * (j - 1) / 2 + i;
    }

    private double[] scores(int i, int j, int worker) {
        double[] z = new double[samples.size()];
        for (int k = 0; k < z.length; k++) {
            double now = evidence.get(k).apply(worker).signed(i, j);
            z[k] = Math.copySign(Math.max(Math.abs(now), ownScores.get(k).weight(i, j) - DOUBT), now);
        }
        return z;
    }

    /** Tests again each pair that is an edge of some group, or that these scores make likely to be. */
    void revise(double[][] scores, EdgeStates states) {
        int size = samples.get(0).size();
        work.forEach(
                "Sharing evidence",
                size,
                (j, worker) ->
                        IntStream.range(0, j).forEach(i -> note(i, j, states.probabilities(scores[place(i, j)]))));
        double[] cuts = probabilities.stream()
                .mapToDouble(own ->
                        LikelyEdges.cut(own, LikelyEdges.LEAST, samples.get(0).names()))
                .toArray();
        List<Edge> open = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < j; i++) {
                Edge pair = Edge.of(i, j);
                if (IntStream.range(0, cuts.length)
                        .anyMatch(k ->
                                isLikely(k, pair, cuts) || neighbours.get(k)[pair.source()].contains(pair.target()))) {
                    open.add(pair);
                }
            }
        }
        double[] weakness = new double[open.size()];
        for (Sample sample : samples) {
            work.forEachOf(
                    weakness.length,
                    1024,
                    (at, worker) -> weakness[at] -= Math.abs(sample.correlations()
                            .get(open.get(at).source(), open.get(at).target())));
        }
        for (int at : NearEdges.weakestLast(
                weakness,
                k -> open.get(k).source(),
                k -> open.get(k).target(),
                samples.get(0).names(),
                work)) {
            work.checkpoint();
            Edge pair = open.get(at);
            note(pair.source(), pair.target(), states.probabilities(scores(pair.source(), pair.target(), 0)));
            for (int k = 0; k < cuts.length; k++) {
                neighbours.get(k)[pair.source()].set(pair.target(), isLikely(k, pair, cuts));
                neighbours.get(k)[pair.target()].set(pair.source(), isLikely(k, pair, cuts));
            }
        }
    }

    private void note(int i, int j, double[] byGroup) {
        for (int k = 0; k < byGroup.length; k++) {
            probabilities.get(k)[j][i] = byGroup[k];
        }
    }

    private boolean isLikely(int group, Edge pair, double[] cuts) {
        return probabilities.get(group)[pair.target()][pair.source()] >= cuts[group];
    }

    Conclusion conclusion(int group) {
        Sample sample = samples.get(group);
        Graph edges = Graph.of(sample.names(), Symmetry.join(neighbours.get(group), null, (i, j, x, y) -> 1));
        return new Conclusion(
                Neighbourhood.reweighted(edges, sample, work),
                Optional.of(LikelyEdges.above(LikelyEdges.LISTED, probabilities.get(group), sample.names())),
                Optional.empty());
    }
}
