package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.internal.Entries;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * The tests of one fit's edges and near-edges. Every pair is screened given the fitted graph, which sets the threshold. Those
 * within reach of it are then taken in turn, the strongest correlation first, so that a weak pair must add something to the strong ones.
 */
final class EdgeTests {
    /** A near-edge this far below the threshold is not tested again. */
    private static final double OUT_OF_REACH = 0.75;
    /** In simulations an edge that needed its allowance was real about as often as one this much nearer the threshold. */
    private static final double MASKED = 0.85;
    /** With one pair for so many variables in a batch, few pairs are near enough to change each other's tests. */
    private static final int VARIABLES_PER_PAIR = 64;

    private final Support[] neighbours;
    private final Sample sample;
    private final Work work;
    private final NearEdges pairs;
    private final EdgeThreshold rule;
    private final IntFunction<ConditionalTest> evidence;
    private final double searched;
    /** Whether scores are wanted for their own sake, and not only for their side of the threshold. */
    private final boolean graded;

    private final double[] bonuses;
    private final double[] screened;
    /** Each pair's score at its last test, without its allowance. */
    private final double[] scores;

    private final boolean[] joined;
    /** The last batch in which the graph changed within two steps of each variable. */
    private final int[] disturbed;

    private int batch;

    /** Screens the pairs, which were found by a search over so many. */
    EdgeTests(Fit fit, NearEdges pairs, double searched, boolean graded, Sample sample, Work work) {
        neighbours = Support.columnsOf(fit.graph().weights());
        Arrays.stream(neighbours).forEach(own -> Arrays.fill(own.values, 1));
        this.pairs = pairs;
        this.searched = searched;
        this.graded = graded;
        this.sample = sample;
        this.work = work;
        rule = new EdgeThreshold(neighbours);
        evidence = ConditionalTest.perWorker(sample, neighbours, work);
        disturbed = new int[neighbours.length];
        bonuses = new double[pairs.count()];
        scores = new double[pairs.count()];
        joined = new boolean[pairs.count()];
        screen(where(pair -> true), EdgeThreshold.LOWEST);
        screened = RowFacts.pick(scores, where(pair -> !pairs.isUnpenalised(pair)));
    }

    private void screen(int[] chosen, double low) {
        Blocks blocks = new Blocks(chosen.length, 256);
        work.forEach("Testing edges", blocks.count(), (block, worker) -> {
            for (int at = blocks.start(block); at < blocks.end(block); at++) {
                int pair = chosen[at];
                joined[pair] = pairs.isFitted(pair);
                int own = joined[pair] ? 1 : 0;
                bonuses[pair] = rule.bonus(neighbours[pairs.first(pair)].size - own)
                        + rule.bonus(neighbours[pairs.second(pair)].size - own);
                score(pair, false, joined[pair] ? Double.NEGATIVE_INFINITY : low, EdgeThreshold.HIGHEST, worker);
            }
        });
    }

    /** Outside [low, high] the evidence is only a bound, which may depend on the order of the ends, and so is not kept. */
    private void score(int pair, boolean bothEnds, double low, double high, int worker) {
        ConditionalTest given = evidence.apply(worker);
        double handicap = pairs.handicap(pair);
        double from = (low - bonuses[pair]) * handicap;
        double to = (high - bonuses[pair]) * handicap;
        double z = bothEnds
                ? given.fromBothEnds(pairs.first(pair), pairs.second(pair), from, to)
                : given.fromNearEnd(pairs.first(pair), pairs.second(pair), from, to);
        scores[pair] = z < from ? Double.NEGATIVE_INFINITY : z >= to ? high : z / handicap + bonuses[pair];
    }

    private int[] where(IntPredicate wanted) {
        return Indices.where(scores.length, wanted);
    }

    /** Returns the edges that pass. */
    Graph apply() {
        double threshold = rule.choose(screened, searched);
        if (threshold == Double.POSITIVE_INFINITY) {
            keepCorrelated();
        } else {
            if (threshold - OUT_OF_REACH < EdgeThreshold.LOWEST) {
                screen(where(pair -> scores[pair] == Double.NEGATIVE_INFINITY), threshold - OUT_OF_REACH);
            }
            int[] listed = where(
                    pair -> (joined[pair] || scores[pair] > threshold - OUT_OF_REACH) && !pairs.isUnpenalised(pair));
            double[] correlations = pairs.correlations(listed, work);
            int[] order = pairs.strongestFirst(listed, correlations, work);
            double[] needed = Hysteresis.of(listed, pairs, correlations, threshold, sample, work);
            Arrays.setAll(needed, pair -> threshold - needed[pair]);
            Arrays.stream(order).forEach(pair -> set(pair, Hysteresis.isFirm(pair, pairs, sample)));

            revise(order, needed);
            // A pair that came in early may only have stood in for ones that came after it.
            revise(
                    Arrays.stream(order)
                            .filter(pair -> joined[pair] && !pairs.isFitted(pair))
                            .toArray(),
                    needed);
            for (int pair : where(pair -> joined[pair] && !pairs.isUnpenalised(pair) && scores[pair] < threshold)) {
                scores[pair] += MASKED * (threshold - scores[pair]);
            }
        }
        return Graph.of(sample.names(), Symmetry.join(neighbours, null, (i, j, x, y) -> 1));
    }

    /**
     * Where no edge stands out given the others, they are noise, or they stand in for each other and the tests cannot choose.
     * Their plain correlations tell which.
     */
    private void keepCorrelated() {
        double beyondNoise = EdgeThreshold.beyondNoise(searched);
        for (int pair : where(pair -> joined[pair] && !pairs.isUnpenalised(pair))) {
            int i = pairs.first(pair);
            int j = pairs.second(pair);
            set(pair, ConditionalTest.plain(i, j, sample.correlations().get(i, j), sample) >= beyondNoise);
        }
    }

    /** Takes pairs in turn, each given the graph as it then is. A batch is tested ahead on all threads, and again where that went out of date. */
    private void revise(int[] order, double[] needed) {
        Blocks batches = new Blocks(order.length, 1 + neighbours.length / VARIABLES_PER_PAIR);
        for (int turn = 0; turn < batches.count(); turn++) {
            int start = batches.start(turn);
            batch++;
            work.forEachOf(batches.length(turn), 16, (at, worker) -> test(order[start + at], needed, worker));
            for (int at = start; at < batches.end(turn); at++) {
                int pair = order[at];
                if (disturbed[pairs.first(pair)] == batch || disturbed[pairs.second(pair)] == batch) {
                    test(pair, needed, 0);
                }
                set(pair, scores[pair] >= needed[pair]);
            }
        }
    }

    private void test(int pair, double[] needed, int worker) {
        int i = pairs.first(pair);
        int j = pairs.second(pair);
        if (!joined[pair] && 2L * Math.max(neighbours[i].size, neighbours[j].size) >= sample.count()) {
            scores[pair] = Double.NEGATIVE_INFINITY;
            return;
        }
        score(
                pair,
                true,
                needed[pair] - (graded ? OUT_OF_REACH : 0),
                graded ? Math.max(EdgeThreshold.HIGHEST, needed[pair]) : needed[pair],
                worker);
    }

    private void set(int pair, boolean wanted) {
        if (joined[pair] != wanted) {
            joined[pair] = wanted;
            link(pairs.first(pair), pairs.second(pair), wanted);
            link(pairs.second(pair), pairs.first(pair), wanted);
        }
    }

    private void link(int variable, int other, boolean wanted) {
        Support own = neighbours[variable];
        own.set(other, wanted);
        disturbed[variable] = batch;
        for (int k = 0; k < own.size; k++) {
            disturbed[own.indices[k]] = batch;
        }
    }

    /** Returns, once the tests have been applied, the edges and the pairs that just missed, weighted by their confidence. */
    Graph confidences() {
        Confidence confidence = new Confidence(screened, searched, rule);
        double least = confidence.scoreFor(LikelyEdges.LISTED);
        return graph(pair -> joined[pair] || scores[pair] >= least, confidence::of);
    }

    /** Returns the edges, weighted by their scores. */
    Graph scores() {
        return graph(pair -> joined[pair], score -> score);
    }

    private Graph graph(IntPredicate wanted, DoubleUnaryOperator weight) {
        Entries entries = new Entries(neighbours.length);
        for (int pair : where(wanted)) {
            entries.addPair(pairs.first(pair), pairs.second(pair), weight.applyAsDouble(scores[pair]));
        }
        return Graph.of(sample.names(), entries.toMatrix());
    }
}
