package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ggm4j.Bootstrap;
import org.ggm4j.EdgeStability;
import org.ggm4j.Estimator;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Selection;
import org.ggm4j.SparseMatrix;
import org.ggm4j.Warning;
import org.ggm4j.internal.Entries;
import org.ggm4j.solver.internal.Methods;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.preparation.Prepared;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.jspecify.annotations.Nullable;

/** A bootstrap of the rows, and its result. */
public final class Bootstrapped implements EdgeStability {
    private final Bootstrap settings;
    private final int count;
    private final List<Warning> warnings;
    private final Graph frequencies;
    private final SparseMatrix lower;
    private final SparseMatrix upper;

    /** Repeats the fit and, if {@code selection} refines, the refinement. λ is not chosen again. */
    public static EdgeStability of(
            Estimator<?> estimator, @Nullable Selection selection, Bootstrap settings, Prepared data, Work work) {
        if (estimator instanceof PenalisedEstimator<?> penalised) {
            Penalty.of(
                    Methods.requireLambda(penalised),
                    penalised.penalties(),
                    data.data().variableCount());
        }
        Resampler resampler = new Resampler(data, "the bootstrap", work);

        @Nullable Graph[] graphs = new Graph[settings.resamples()];
        Double gamma = selection != null && selection.rule() == Selection.Rule.REFINED ? selection.gamma() : null;
        resampler.run(
                graphs.length,
                new Refit(estimator, gamma, settings.seed()),
                (fitted, index) -> fitted.forEach(weights -> {
                    Memory.require(
                            (12.0 * weights.entryCount() + 4.0 * weights.size()) * (graphs.length - index),
                            "keeping " + graphs.length + " resampled graphs",
                            "use fewer resamples or a larger lambda");
                    graphs[index] = Graph.of(data.data().names(), weights);
                }));
        List<Graph> found = Arrays.stream(graphs).filter(Objects::nonNull).toList();
        if (found.size() < 2) {
            throw new InvalidInputException(
                    "the bootstrap's resamples, each with about 63% of the distinct rows, have no fit: "
                            + resampler.mishaps.cause());
        }
        return new Bootstrapped(found, settings, resampler.warnings(), work);
    }

    /** Gives the weights of a resample's graph, or none if it has no fit. With a γ, the default rule refines the graph. */
    private record Refit(Estimator<?> estimator, @Nullable Double gamma, long seed)
            implements Resampler.Trial<List<SparseMatrix>> {
        @Override
        public List<SparseMatrix> run(int index, Rows rows, Mishaps mishaps, Work work) {
            Sample resample = rows.sample(rows.withReplacement(Rows.random(seed, index)), work);
            try {
                Fit fit = Methods.fit(estimator, resample, work);
                mishaps.note(fit);
                Graph graph = gamma != null && estimator instanceof PenalisedEstimator<?> penalised
                        ? new Refinement(
                                        gamma,
                                        penalised.penalties(),
                                        HiddenFactors.judged(estimator, resample, work),
                                        work)
                                .conclude(fit)
                        : fit.graph();
                return List.of(graph.weights());
            } catch (InvalidInputException e) {
                mishaps.fail(e.getMessage());
                return List.of();
            }
        }
    }

    private Bootstrapped(List<Graph> graphs, Bootstrap settings, List<Warning> warnings, Work work) {
        this.settings = settings;
        this.warnings = warnings;
        count = graphs.size();
        int size = graphs.get(0).variableCount();
        Entries shares = new Entries(size);
        Entries lows = new Entries(size);
        Entries highs = new Entries(size);
        for (int variable = 0; variable < size; variable++) {
            work.checkpoint();
            int j = variable;
            weightsToEarlier(graphs, j).forEach((i, seen) -> {
                double[] weights = Arrays.copyOf(seen.values, count);
                Arrays.sort(weights);
                shares.addPair(i, j, (double) seen.size / count);
                lows.addPair(i, j, quantile(weights, (1 - settings.level()) / 2));
                highs.addPair(i, j, quantile(weights, (1 + settings.level()) / 2));
            });
        }
        frequencies = Graph.of(graphs.get(0).names(), shares.toMatrix());
        lower = lows.toMatrix();
        upper = highs.toMatrix();
    }

    private static Map<Integer, Support> weightsToEarlier(List<Graph> graphs, int j) {
        Map<Integer, Support> byPartner = new HashMap<>();
        for (int index = 0; index < graphs.size(); index++) {
            int[] partners = graphs.get(index).neighbours(j);
            double[] weights = graphs.get(index).weights().columnValues(j);
            for (int k = 0; k < partners.length && partners[k] < j; k++) {
                byPartner.computeIfAbsent(partners[k], partner -> new Support()).add(index, weights[k]);
            }
        }
        return byPartner;
    }

    /** Interpolates between order statistics, as R and NumPy do by default. */
    private static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        int below = Math.min((int) position, sorted.length - 2);
        return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    @Override
    public double frequency(int i, int j) {
        return frequencies.weight(i, j);
    }

    @Override
    public double lower(int i, int j) {
        return lower.get(i, j);
    }

    @Override
    public double upper(int i, int j) {
        return upper.get(i, j);
    }

    @Override
    public Graph frequencies() {
        return frequencies;
    }

    @Override
    public int resampleCount() {
        return count;
    }

    @Override
    public Bootstrap bootstrap() {
        return settings;
    }

    @Override
    public List<String> warnings() {
        return warnings.stream().map(Warning::message).toList();
    }

    @Override
    public List<Warning> warningDetails() {
        return warnings;
    }
}
