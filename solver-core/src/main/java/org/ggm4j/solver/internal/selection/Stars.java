package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Selection;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.run.Memory;

/** The stability approach to regularisation selection, of Liu, Roeder and Wasserman. */
final class Stars implements Criterion {
    private final Selection selection;
    private final PenalisedEstimator<?> estimator;
    private final Resampler resampler;
    private final int rows;

    /** Above this λ, chance hardly ever gives a subsample an edge. */
    private final double chanceLambda;

    Stars(Selection selection, PenalisedEstimator<?> estimator, Resampler resampler, Penalty unit) {
        this.selection = selection;
        this.estimator = estimator;
        this.resampler = resampler;
        int n = resampler.data.rowCount();
        rows = (int) Math.min(10 * Math.sqrt(n), 0.8 * n);
        if (rows < 3) {
            throw new InvalidInputException("StARS needs at least 4 rows, but n = " + n);
        }
        int p = resampler.data.variableCount();
        chanceLambda = EdgeThreshold.quantile(0.05 / Math.max(1, p * (p - 1.0) / 2)) / Math.sqrt(rows) / unit.typical();
    }

    @Override
    public int batch() {
        return resampler.batch();
    }

    @Override
    public List<Warning> warnings() {
        return resampler.warnings();
    }

    @Override
    public boolean improves(double score, double best) {
        return Double.isNaN(best) || score <= selection.instability();
    }

    /** Real edges flicker too as λ passes their size, which in a small graph is enough to exceed the limit for a while. */
    @Override
    public boolean ends(double score, double lambda) {
        return score > selection.instability() && lambda <= chanceLambda;
    }

    @Override
    public double[] score(List<? extends Fit> fits) {
        List<Tally> tallies = Stream.generate(Tally::new).limit(fits.size()).toList();
        resampler.forEach(
                selection.resamples(),
                index -> Arrays.stream(resampler.shuffled(Resampler.random(selection.seed(), index)))
                        .limit(rows)
                        .sorted()
                        .toArray(),
                (index, subsample, quiet) -> resampler.walk(
                        estimator,
                        fits,
                        subsample,
                        quiet,
                        (at, fit) -> tallies.get(at).add(fit.graph())));
        double pairs = Math.max(1, resampler.data.variableCount() * (resampler.data.variableCount() - 1.0) / 2);
        return tallies.stream()
                .mapToDouble(tally -> tally.disagreement() / pairs)
                .toArray();
    }

    /** How often each edge was seen at one λ. Sorted arrays, since a map of millions of edges would not fit. */
    private static final class Tally {
        private long[] keys = new long[0];
        private int[] counts = new int[0];
        private int graphs;

        synchronized void add(Graph graph) {
            Memory.require(
                    24.0 * (keys.length + graph.edgeCount()),
                    "counting edges for StARS",
                    "give a grid of larger lambdas");
            long[] mergedKeys = new long[keys.length + graph.edgeCount()];
            int[] mergedCounts = new int[mergedKeys.length];
            int size = 0;
            int old = 0;
            for (int j = 0; j <= graph.variableCount(); j++) {
                // A last, impossible pair flushes the old keys that are left.
                for (int i : j < graph.variableCount() ? graph.neighbours(j) : new int[1]) {
                    long key = (long) j << 32 | i;
                    for (; i < j && old < keys.length && keys[old] < key; old++) {
                        mergedKeys[size] = keys[old];
                        mergedCounts[size++] = counts[old];
                    }
                    if (i < j && j < graph.variableCount()) {
                        mergedKeys[size] = key;
                        mergedCounts[size++] = 1 + (old < keys.length && keys[old] == key ? counts[old++] : 0);
                    }
                }
            }
            keys = Arrays.copyOf(mergedKeys, size);
            counts = Arrays.copyOf(mergedCounts, size);
            graphs++;
        }

        /** Returns Σ 2θ(1 - θ), or NaN if fewer than two graphs were seen. */
        synchronized double disagreement() {
            long total = 0;
            for (int count : counts) {
                total += 2L * count * (graphs - count);
            }
            return graphs < 2 ? Double.NaN : (double) total / graphs / graphs;
        }
    }
}
