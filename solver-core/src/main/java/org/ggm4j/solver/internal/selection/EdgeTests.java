package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.Penalties;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** The tests of one fit's edges and near-edges, which change a copy of its graph. */
final class EdgeTests {
    /** A near-edge this far below the threshold is not tested again. */
    private static final double OUT_OF_REACH = 1.5;

    /** With one pair for so many variables in a batch, few pairs are near enough to change each other's tests. */
    private static final int VARIABLES_PER_PAIR = 64;

    private final Support[] neighbours;
    private final Penalties penalties;
    private final double usualWeight;
    private final Sample sample;
    private final Work work;

    /** The two variables of each pair. */
    private final int[] pairs;

    private final boolean[] fitted;
    private final boolean[] joined;
    private final double[] scores;
    private final EdgeThreshold rule;
    private final IntFunction<Evidence> evidence;

    /** The last batch in which the graph changed within two steps of each variable. */
    private final int[] disturbed;

    private int batch;

    EdgeTests(Fit fit, Penalties penalties, double usualWeight, Sample sample, Work work) {
        neighbours = Support.columnsOf(fit.graph().weights());
        Arrays.stream(neighbours).forEach(own -> Arrays.fill(own.values, 1));
        this.penalties = penalties;
        this.usualWeight = usualWeight;
        this.sample = sample;
        this.work = work;
        pairs = NearEdges.of(fit, neighbours, penalties, usualWeight, sample, work);
        scores = new double[pairs.length / 2];
        fitted = new boolean[scores.length];
        joined = new boolean[scores.length];
        rule = new EdgeThreshold(neighbours);
        evidence = Evidence.perWorker(sample, neighbours, work);
        disturbed = new int[neighbours.length];
    }

    /** Returns the threshold for a search over so many pairs, which is infinite if nothing stands out. */
    double chooseThreshold(double searched) {
        Blocks blocks = new Blocks(scores.length, 256);
        work.forEach("Testing edges", blocks.count(), (block, worker) -> {
            for (int pair = blocks.start(block); pair < blocks.end(block); pair++) {
                fitted[pair] = neighbours[pairs[2 * pair]].contains(pairs[2 * pair + 1]);
                joined[pair] = fitted[pair];
                scores[pair] = score(pair, EdgeThreshold.LOWEST, EdgeThreshold.HIGHEST, worker);
            }
        });
        return rule.choose(scores, searched);
    }

    /** Returns the edges that pass. The weakest correlation goes first: of two edges that stand in for each other, the stronger survives. */
    Graph apply(double threshold) {
        int[] order = NearEdges.weakestFirst(
                IntStream.range(0, scores.length)
                        .filter(pair -> fitted[pair] || scores[pair] > threshold - OUT_OF_REACH)
                        .toArray(),
                pairs,
                sample.correlations(),
                work);
        revise(order, threshold);
        // A pair that came in early may only have stood in for ones that came after it.
        revise(
                Arrays.stream(order)
                        .filter(pair -> joined[pair] && !fitted[pair])
                        .toArray(),
                threshold);
        return Graph.of(sample.names(), Symmetry.join(neighbours, null, (i, j, x, y) -> 1));
    }

    /** Takes pairs in turn, each given the graph as it then is. A batch is tested ahead on all threads, and again where that went out of date. */
    private void revise(int[] order, double threshold) {
        Blocks batches = new Blocks(order.length, 1 + neighbours.length / VARIABLES_PER_PAIR);
        boolean[] wanted = new boolean[order.length];
        for (int turn = 0; turn < batches.count(); turn++) {
            int start = batches.start(turn);
            batch++;
            work.forEachOf(
                    batches.length(turn),
                    16,
                    (at, worker) -> wanted[start + at] = isWanted(order[start + at], threshold, worker));
            for (int at = start; at < batches.end(turn); at++) {
                int pair = order[at];
                boolean stale = disturbed[pairs[2 * pair]] == batch || disturbed[pairs[2 * pair + 1]] == batch;
                if ((stale ? isWanted(pair, threshold, 0) : wanted[at]) != joined[pair]) {
                    joined[pair] = !joined[pair];
                    toggle(pairs[2 * pair], pairs[2 * pair + 1]);
                    toggle(pairs[2 * pair + 1], pairs[2 * pair]);
                }
            }
        }
    }

    private boolean isWanted(int pair, double threshold, int worker) {
        return (joined[pair]
                        || 2L * Math.max(neighbours[pairs[2 * pair]].size, neighbours[pairs[2 * pair + 1]].size)
                                < sample.count())
                && score(pair, threshold, threshold, worker) >= threshold;
    }

    /** A pair that the user penalised more than most, and which the fit left out, needs evidence in proportion. */
    private double score(int pair, double low, double high, int worker) {
        int i = pairs[2 * pair];
        int j = pairs[2 * pair + 1];
        int own = fitted[pair] ? 1 : 0;
        double handicap = own == 1 ? 1 : Math.max(1, penalties.weight(i, j) / usualWeight);
        double bonus = rule.bonus(neighbours[i].size - own) + rule.bonus(neighbours[j].size - own);
        return evidence.apply(worker).of(i, j, (low - bonus) * handicap, (high - bonus) * handicap) / handicap + bonus;
    }

    private void toggle(int variable, int other) {
        Support own = neighbours[variable];
        int at = own.indexOf(other);
        if (at < 0) {
            own.add(other, 1);
        } else {
            own.values[at] = 0;
            own.dropZeros();
        }
        disturbed[variable] = batch;
        for (int k = 0; k < own.size; k++) {
            disturbed[own.indices[k]] = batch;
        }
    }
}
