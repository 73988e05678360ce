package org.ggm4j.solver.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ggm4j.Graph;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.ggm4j.solver.internal.selection.Evidence;
import org.ggm4j.solver.internal.selection.LikelyEdges;

/** Judges each pair in each group by its evidence in all of them, as far as the groups turn out to agree. */
public final class SharedEvidence {
    public static final int MOST_VARIABLES = 1000;
    public static final int MOST_GROUPS = 40;

    private static final int ROUNDS = 2;

    /** With a smaller gain in log-likelihood the scores could be noise, in which any probabilities would find a few edges. */
    private static final double BEYOND_NOISE = 7;

    private static final double[] EFFECTS = {2, 2.3, 2.6, 3, 3.5, 4.1, 5, 6};

    /** About so many of the pairs that look like noise stand for them all. */
    private static final int QUIET_PAIRS = 2000;

    private SharedEvidence() {}

    /** Returns each group's graph, given those that they have by themselves. */
    public static List<Graph> of(List<Graph> separate, List<Sample> samples, Work work) {
        List<Graph> graphs = separate;
        double rows = samples.stream().mapToLong(Sample::count).average().orElseThrow();
        // An edge's z grows as the root of its group's n.
        List<double[]> effects = Arrays.stream(EFFECTS)
                .mapToObj(effect -> samples.stream()
                        .mapToDouble(sample -> effect * Math.sqrt((double) sample.count() / rows))
                        .toArray())
                .toList();
        int size = samples.get(0).size();
        work.require(
                (double) samples.size() * Memory.ofSquare(size),
                "sharing evidence among " + samples.size() + " groups",
                "use fewer variables");
        for (int round = 0; round < ROUNDS && size > 1; round++) {
            List<double[][]> table = new ArrayList<>();
            for (int k = 0; k < samples.size(); k++) {
                table.add(scores(graphs.get(k), samples.get(k), work));
            }
            States states = learn(table, effects, work);
            if (round == 0 && states.gain < BEYOND_NOISE) {
                return separate;
            }
            effects = List.of(states.effects);
            // Each pair's scores make way for its probabilities.
            work.forEach("Sharing evidence", size, (j, worker) -> {
                for (int i = 0; i < j; i++) {
                    double[] own = states.probabilities(pair(table, i, j));
                    for (int k = 0; k < own.length; k++) {
                        table.get(k)[j][i] = own[k];
                    }
                }
            });
            graphs = IntStream.range(0, samples.size())
                    .mapToObj(k -> LikelyEdges.of(table.get(k), LikelyEdges.LEAST, samples.get(k), work))
                    .toList();
        }
        return graphs;
    }

    private static double[][] scores(Graph graph, Sample sample, Work work) {
        Support[] neighbours = Support.columnsOf(graph.weights());
        IntFunction<Evidence> evidence = Evidence.perWorker(sample, neighbours, work);
        double[][] z = LikelyEdges.triangle(sample.size());
        work.forEach(
                z.length,
                (j, worker) -> Arrays.setAll(z[j], i -> evidence.apply(worker).signed(i, j)));
        return z;
    }

    private static double[] pair(List<double[][]> table, int i, int j) {
        double[] z = new double[table.size()];
        for (int k = 0; k < z.length; k++) {
            z[k] = table.get(k)[j][i];
        }
        return z;
    }

    /** Returns the states with the likeliest of these effects. */
    private static States learn(List<double[][]> table, List<double[]> effects, Work work) {
        int size = table.get(0).length;
        int stride = 1 + size * (size - 1) / 2 / QUIET_PAIRS;
        double loud = table.size() + 3 * Math.sqrt(2.0 * table.size());
        List<double[]> pairs = new ArrayList<>();
        DoubleStream.Builder counts = DoubleStream.builder();
        for (int j = 0, quiet = 0; j < size; j++) {
            for (int i = 0; i < j; i++) {
                double[] z = pair(table, i, j);
                boolean clear = Kernels.dot(z, z, z.length) > loud;
                if (clear || quiet++ % stride == 0) {
                    pairs.add(z);
                    counts.add(clear ? 1 : stride);
                }
            }
        }
        double[] weights = counts.build().toArray();
        States[] tried = new States[effects.size()];
        work.forEach(tried.length, (at, worker) -> tried[at] = new States(effects.get(at), pairs, weights));
        return Arrays.stream(tried)
                .max(Comparator.comparingDouble(states -> states.gain))
                .orElseThrow();
    }
}
