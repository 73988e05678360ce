package org.ggm4j.solver.internal.selection;

import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * The benefit of the doubt that a pair gets in its test, in units of z. Where several pairs could stand in for each other, a few
 * rows would otherwise decide which becomes the edge. It goes to the fit's own edges, and to each variable's best correlates.
 */
final class Hysteresis {
    /** The most that a fitted edge gets, and that a best correlate does. */
    private static final double FOR_FITTED = 0.5;

    private static final double FOR_BEST = 2;
    /** A plain z this far below a variable's best gets nothing. */
    private static final double NEAR_BEST = 0.5;

    private static final int TOGETHER = 1024;

    private Hysteresis() {}

    /** Returns the allowances by pair, for those that are listed. */
    static double[] of(
            int[] listed, NearEdges pairs, double[] correlations, double threshold, Sample sample, Work work) {
        double[] plain = new double[pairs.count()];
        double[] best = new double[sample.size()];
        work.forEachOf(
                listed.length,
                TOGETHER,
                (at, worker) -> plain[listed[at]] = plain(listed[at], pairs, correlations[listed[at]], sample));
        for (int pair : listed) {
            best[pairs.first(pair)] = Math.max(best[pairs.first(pair)], plain[pair]);
            best[pairs.second(pair)] = Math.max(best[pairs.second(pair)], plain[pair]);
        }
        double[] allowances = new double[plain.length];
        work.forEachOf(
                listed.length,
                TOGETHER,
                (at, worker) -> allowances[listed[at]] =
                        allowance(listed[at], pairs, plain[listed[at]], best, threshold, sample));
        return allowances;
    }

    private static double plain(int pair, NearEdges pairs, double correlation, Sample sample) {
        return ConditionalTest.plain(pairs.first(pair), pairs.second(pair), correlation, sample) / pairs.handicap(pair);
    }

    private static double allowance(
            int pair, NearEdges pairs, double plain, double[] best, double threshold, Sample sample) {
        int i = pairs.first(pair);
        int j = pairs.second(pair);
        double nearness = Math.max(0, 1 - (Math.min(best[i], best[j]) - plain) / NEAR_BEST);
        // The fit does not know that a few coincidences can make two rare variables correlate.
        return sample.noise().isLopsided(i, j)
                ? 0
                : Math.min(FOR_FITTED, errors(pair, pairs, sample))
                        + Math.max(0, Math.min(FOR_BEST, plain - threshold)) * nearness;
    }

    /** Returns whether the fit gives a pair coefficients of at least one standard error. The tests start from those edges. */
    static boolean isFirm(int pair, NearEdges pairs, Sample sample) {
        return errors(pair, pairs, sample) >= 1;
    }

    private static double errors(int pair, NearEdges pairs, Sample sample) {
        return Math.sqrt((double) sample.count()) * pairs.coefficient(pair);
    }
}
