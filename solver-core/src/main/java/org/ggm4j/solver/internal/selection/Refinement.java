package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.Penalties;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/**
 * The default rule: a refit score chooses λ, and then each edge and near-edge of that fit is judged on its own evidence.
 *
 * <p>One λ cannot suit every pair. Shrinkage leaves part of each strong edge unexplained, which lets false edges in beside
 * it while weak true ones elsewhere wait. Tests given the fitted graph have no such bias. They are made once, and not
 * repeated to a fixed point, where chance edges would start to support each other.
 */
public final class Refinement implements Criterion {
    /** The prior variance of a true partial correlation, whose size is thus about 0.3. */
    private static final double EFFECT = 0.1;

    /** A near-edge this far below the threshold is not tested again. */
    private static final double OUT_OF_REACH = 1.5;

    private final double gamma;
    private final Penalties penalties;
    private final Sample sample;
    private final Work work;
    private final double n;
    /** M: the pairs that are neither forbidden nor unpenalised. */
    private final double optionalPairs;

    private final double usualWeight;

    public Refinement(double gamma, Penalties penalties, Sample sample, Work work) {
        this.gamma = gamma;
        this.penalties = penalties;
        this.sample = sample;
        this.work = work;
        n = (double) sample.count();
        int size = sample.size();
        double count = penalties.isUniform() ? size * (size - 1.0) / 2 : 0;

        double[] weights = new double[size];
        for (int j = 0; j < size && !penalties.isUniform(); j++) {
            penalties.weights(j, weights);
            for (int i = 0; i < j; i++) {
                if (weights[i] > 0 && weights[i] < Double.POSITIVE_INFINITY) {
                    count++;
                }
            }
        }
        optionalPairs = Math.max(1, count);
        usualWeight = Penalty.of(1, penalties, size).typical();
    }

    @Override
    public double[] score(List<? extends Fit> fits) {
        return fits.stream()
                .mapToDouble(fit -> Neighbourhood.deviance(fit.graph(), sample, work) + price(fit.graph()))
                .toArray();
    }

    @Override
    public boolean takesSketches() {
        return true;
    }

    /** The term in C(M, E) makes the first edge pay for the search over all M pairs, and later ones less. */
    public double price(Graph graph) {
        double price = 0;
        double each = Math.log1p(EFFECT * n);
        for (int count = 1; count <= graph.edgeCount(); count++) {
            // C(M, E) falls again past M/2, which would reward edges for completing the graph.
            price += each + 2 * gamma * Math.log(Math.max(1, (optionalPairs - count + 1) / count));
        }
        for (int j = 0; j < graph.variableCount(); j++) {
            // Offsets what a regression gains by chance as its degrees of freedom run out.
            double degree = graph.neighbours(j).length;
            price += degree * (degree + 1) / Math.max(1, n - degree - 2);
        }
        return graph.edgeCount() == 0 ? 0 : price * (Neighbourhood.noisyEdges(graph, sample) / graph.edgeCount());
    }

    @Override
    public Graph conclude(Fit fit) {
        Support[] neighbours = Support.columnsOf(fit.graph().weights());
        Arrays.stream(neighbours).forEach(own -> Arrays.fill(own.values, 1));
        Tests tests = new Tests(fit, neighbours);
        double threshold = tests.chooseThreshold();
        if (threshold == Double.POSITIVE_INFINITY) {
            return Neighbourhood.reweighted(correlatedEdges(fit.graph()), sample, work);
        }
        tests.apply(threshold);
        return Neighbourhood.reweighted(
                Graph.of(sample.names(), Symmetry.join(neighbours, null, (i, j, x, y) -> 1)), sample, work);
    }

    /** The tests of one fit's edges and near-edges, which change a copy of its graph. */
    private final class Tests {
        private final Support[] neighbours;
        private final Graph fitted;
        /** The two variables of each pair, weakest correlation first: of two edges that stand in for each other, the stronger survives. */
        private final int[] pairs;

        private final double[] scores;
        private final EdgeThreshold rule;
        private final IntFunction<Evidence> evidence;

        Tests(Fit fit, Support[] neighbours) {
            this.neighbours = neighbours;
            fitted = fit.graph();
            pairs = NearEdges.of(fit, penalties, usualWeight, sample, work);
            scores = new double[pairs.length / 2];
            rule = new EdgeThreshold(neighbours);
            evidence = Evidence.perWorker(sample, neighbours, work);
        }

        double chooseThreshold() {
            Blocks blocks = new Blocks(scores.length, 256);
            work.forEach("Testing edges", blocks.count(), (block, worker) -> {
                for (int pair = blocks.start(block); pair < blocks.end(block); pair++) {
                    scores[pair] = score(pair, EdgeThreshold.LOWEST, EdgeThreshold.HIGHEST, worker);
                }
            });
            return rule.choose(scores, optionalPairs);
        }

        /** Takes the pairs one at a time, each given the graph as it then is. */
        void apply(double threshold) {
            Support added = new Support();
            for (int pair = 0; pair < scores.length; pair++) {
                if (revise(pair, threshold)) {
                    added.add(pair, 0);
                }
            }
            // A pair that came in early may only have stood in for ones that came after it.
            for (int at = 0; at < added.size; at++) {
                if (!passes(added.indices[at], threshold)) {
                    toggle(added.indices[at]);
                }
            }
        }

        /** Returns whether the pair was added. */
        private boolean revise(int pair, double threshold) {
            boolean joined = fitted.hasEdge(pairs[2 * pair], pairs[2 * pair + 1]);
            boolean wanted = (joined
                            || (scores[pair] > threshold - OUT_OF_REACH
                                    && Math.max(neighbours[pairs[2 * pair]].size, neighbours[pairs[2 * pair + 1]].size)
                                            < n / 2))
                    && passes(pair, threshold);
            if (wanted != joined) {
                toggle(pair);
            }
            return wanted && !joined;
        }

        private boolean passes(int pair, double threshold) {
            work.checkpoint();
            return score(pair, threshold, threshold, 0) >= threshold;
        }

        /** A pair that the user penalised more than most, and which the fit left out, needs evidence in proportion. */
        private double score(int pair, double low, double high, int worker) {
            int i = pairs[2 * pair];
            int j = pairs[2 * pair + 1];
            int own = fitted.hasEdge(i, j) ? 1 : 0;
            double handicap = own == 1 ? 1 : Math.max(1, penalties.weight(i, j) / usualWeight);
            double bonus = rule.bonus(neighbours[i].size - own) + rule.bonus(neighbours[j].size - own);
            return evidence.apply(worker).of(i, j, (low - bonus) * handicap, (high - bonus) * handicap) / handicap
                    + bonus;
        }

        private void toggle(int pair) {
            Refinement.toggle(neighbours[pairs[2 * pair]], pairs[2 * pair + 1]);
            Refinement.toggle(neighbours[pairs[2 * pair + 1]], pairs[2 * pair]);
        }
    }

    /**
     * Where no edge stands out given the others, they are noise, or they stand in for each other and the tests cannot choose.
     * Their plain correlations tell which.
     */
    private Graph correlatedEdges(Graph fitted) {
        Evidence alone =
                Evidence.perWorker(sample, Support.empty(sample.size()), work).apply(0);
        return Graph.of(
                sample.names(),
                fitted.edges().stream()
                        .filter(edge -> penalties.weight(edge.source(), edge.target()) == 0
                                || Math.abs(alone.signed(edge.source(), edge.target()))
                                        >= EdgeThreshold.beyondNoise(optionalPairs))
                        .toList());
    }

    private static void toggle(Support own, int variable) {
        int at = own.indexOf(variable);
        if (at < 0) {
            own.add(variable, 1);
        } else {
            own.values[at] = 0;
            own.dropZeros();
        }
    }
}
