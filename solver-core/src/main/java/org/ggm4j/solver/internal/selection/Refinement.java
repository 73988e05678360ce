package org.ggm4j.solver.internal.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.ggm4j.Edge;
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
    /** Near-edges are sought down to where chance alone gives each variable this many. */
    private static final int NEAR_EDGES = 16;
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
        for (int count = 1; count <= graph.edgeCount(); count++) {
            // C(M, E) falls again past M/2, which would reward edges for completing the graph.
            price += Math.log1p(EFFECT * n) + 2 * gamma * Math.log(Math.max(1, (optionalPairs - count + 1) / count));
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
        List<Edge> pairs = candidates(fit);
        EdgeThreshold rule = new EdgeThreshold(neighbours);
        IntFunction<Evidence> evidence = work.perWorker(() -> new Evidence(sample, neighbours));
        double[] scores = new double[pairs.size()];
        Blocks blocks = new Blocks(scores.length, 64);
        work.forEach("Testing edges", blocks.count(), (block, worker) -> {
            for (int at = blocks.start(block); at < blocks.end(block); at++) {
                scores[at] = score(pairs.get(at), fit.graph(), neighbours, evidence.apply(worker), rule);
            }
        });
        double threshold = rule.choose(scores, optionalPairs);
        if (threshold == Double.POSITIVE_INFINITY) {
            return Neighbourhood.reweighted(correlatedEdges(fit.graph()), sample, work);
        }
        List<Edge> added = new ArrayList<>();
        // One at a time, weakest correlation first: of two edges that stand in for each other, the stronger survives.
        for (int at = 0; at < scores.length; at++) {
            Edge pair = pairs.get(at);
            boolean joined = fit.graph().hasEdge(pair.source(), pair.target());
            if (joined || scores[at] > threshold - OUT_OF_REACH) {
                work.checkpoint();
                boolean room = Math.max(neighbours[pair.source()].size, neighbours[pair.target()].size) < n / 2;
                boolean wanted =
                        (joined || room) && score(pair, fit.graph(), neighbours, evidence.apply(0), rule) >= threshold;
                if (wanted != joined) {
                    toggle(neighbours, pair);
                    if (wanted) {
                        added.add(pair);
                    }
                }
            }
        }
        // A pair that came in early may only have stood in for ones that came after it.
        for (Edge pair : added) {
            work.checkpoint();
            if (score(pair, fit.graph(), neighbours, evidence.apply(0), rule) < threshold) {
                toggle(neighbours, pair);
            }
        }
        return Neighbourhood.reweighted(
                Graph.of(sample.names(), Symmetry.join(neighbours, null, (i, j, x, y) -> 1)), sample, work);
    }

    /**
     * Where no edge stands out given the others, they are noise, or they stand in for each other and the tests cannot choose.
     * Their plain correlations tell which.
     */
    private Graph correlatedEdges(Graph fitted) {
        Evidence alone = new Evidence(sample, Support.empty(sample.size()));
        return Graph.of(
                sample.names(),
                fitted.edges().stream()
                        .filter(edge -> penalties.weight(edge.source(), edge.target()) == 0
                                || alone.of(edge.source(), edge.target()) >= EdgeThreshold.beyondNoise(optionalPairs))
                        .toList());
    }

    /** A pair that the user penalised more than most, and which the fit left out, needs evidence in proportion. */
    private double score(Edge pair, Graph fitted, Support[] neighbours, Evidence evidence, EdgeThreshold rule) {
        int own = fitted.hasEdge(pair.source(), pair.target()) ? 1 : 0;
        double handicap = own == 1 ? 1 : Math.max(1, penalties.weight(pair.source(), pair.target()) / usualWeight);
        return evidence.of(pair.source(), pair.target()) / handicap
                + rule.bonus(neighbours[pair.source()].size - own)
                + rule.bonus(neighbours[pair.target()].size - own);
    }

    private static void toggle(Support[] neighbours, Edge pair) {
        toggle(neighbours[pair.source()], pair.target());
        toggle(neighbours[pair.target()], pair.source());
    }

    private static void toggle(Support own, int variable) {
        for (int k = 0; k < own.size; k++) {
            if (own.indices[k] == variable) {
                own.values[k] = 0;
                own.dropZeros();
                return;
            }
        }
        own.add(variable, 1);
    }

    /**
     * Returns the fit's penalised edges, and for each variable the pairs that explain most of what it leaves over.
     */
    private List<Edge> candidates(Fit fit) {
        Support[] b = Support.columnsOf(fit.coefficients());
        Support[] found = Support.empty(b.length);
        double noise = EdgeThreshold.quantile((double) NEAR_EDGES / b.length) / Math.sqrt(n);
        sample.scans()
                .scanWorst(
                        j -> true,
                        b,
                        Penalty.of(noise / usualWeight, penalties, b.length),
                        NEAR_EDGES,
                        work,
                        (j, near) -> near.admit(NEAR_EDGES + b[j].size, found[j]));
        for (int j = 0; j < b.length; j++) {
            for (int k = 0; k < b[j].size; k++) {
                found[j].add(b[j].indices[k], 0);
            }
            Arrays.fill(found[j].values, 1);
        }
        List<Edge> pairs = Graph.of(sample.names(), Symmetry.join(found, null, (i, j, x, y) -> {
                    double weight = penalties.weight(i, j);
                    boolean open = weight > 0 && weight < Double.POSITIVE_INFINITY;
                    return open ? sample.correlations().get(i, j) : Double.NaN;
                }))
                .edges();
        Collections.reverse(pairs);
        return pairs;
    }
}
