package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.Noise;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * How strongly two variables depend on each other given a graph, as a z-score, on one thread.
 *
 * <p>Conditioning on all the neighbours of either variable is always valid, and the smaller set costs less power.
 * Conditioning only on those that lie on a short path between the two costs less still, but overlooks long paths. What
 * those add to z grows as √n, so that score is trusted to within min(1, 12/√n) of the first.
 */
public final class ConditionalTest {
    private static final double TRUST = 12;
    /** The far end can raise the near end's score by so much, which spares most pairs its larger factor. */
    private static final double FAR_END = 0.5;

    private final Sample sample;
    private final Support[] neighbours;
    /** Threads may race to an entry, since all write the same immutable value. */
    private final @Nullable MarkovBlanket[] blankets;

    private final double trust;
    /** The places, in a blanket, of the variables that are conditioned on. */
    private final Support given = new Support();

    /** The other variable's correlations with a blanket's members. */
    private double[] across = new double[0];

    private double[] row = new double[0];
    private double[] factor = new double[0];
    private final boolean[] besideOther;
    /** Of the last partial correlation. */
    private double sign;

    private ConditionalTest(Sample sample, Support[] neighbours, @Nullable MarkovBlanket[] blankets) {
        this.sample = sample;
        this.neighbours = neighbours;
        this.blankets = blankets;
        trust = Math.min(1, TRUST / Math.sqrt((double) sample.count()));
        besideOther = new boolean[neighbours.length];
    }

    /** Returns one for each worker, which share what they find. The graph may change between calls that are not concurrent. */
    public static IntFunction<ConditionalTest> perWorker(Sample sample, Support[] neighbours, Work work) {
        @Nullable MarkovBlanket[] blankets = new MarkovBlanket[neighbours.length];
        return work.perWorker(() -> new ConditionalTest(sample, neighbours, blankets));
    }

    /** Returns z with the sign of the partial correlation. */
    public double signed(int i, int j) {
        int near = nearer(i, j);
        double first = Math.copySign(from(near, i + j - near, 0, Double.POSITIVE_INFINITY), sign);
        double second = Math.copySign(from(i + j - near, near, 0, Double.POSITIVE_INFINITY), sign);
        return Math.copySign(Math.min(Math.abs(first + second) / 2, Math.abs(first) + reach(i, j)), first + second);
    }

    /** Returns |z| for a pair's plain correlation. */
    static double plain(int i, int j, double correlation, Sample sample) {
        Noise noise = sample.noise();
        return noise.isObserved(i, j)
                ? score(
                        i,
                        j,
                        correlation,
                        1 / (1 / Math.max(1e-9, noise.rows(i, j) - 2.5) + noise.excess(i, j, 0)),
                        noise)
                : 0;
    }

    /** Returns |z| from the end with fewer neighbours, or from both if neither has. Outside [low, high] it may only be a bound on that side. */
    double fromNearEnd(int i, int j, double low, double high) {
        int near = nearer(i, j);
        return neighbours[i].size == neighbours[j].size
                ? fromBothEnds(i, j, low, high)
                : from(near, i + j - near, low, high);
    }

    /** The same for the mean of both ends. */
    double fromBothEnds(int i, int j, double low, double high) {
        int near = nearer(i, j);
        double reach = reach(i, j);
        double first = from(near, i + j - near, low - reach, 2 * high);
        if (first + reach < low || first > 2 * high) {
            return first > 2 * high ? first / 2 : first + reach;
        }
        double second = from(i + j - near, near, 2 * low - first, 2 * Math.min(high, first + reach) - first);
        return Math.min((first + second) / 2, first + reach);
    }

    private int nearer(int i, int j) {
        return neighbours[i].size <= neighbours[j].size ? i : j;
    }

    private double reach(int i, int j) {
        return neighbours[i].size == neighbours[j].size ? Double.POSITIVE_INFINITY : FAR_END;
    }

    /** Returns |z| given the neighbours of {@code near}, whether or not the graph joins the pair. */
    private double from(int near, int far, double low, double high) {
        if (!sample.noise().isObserved(near, far)) {
            return 0;
        }
        MarkovBlanket blanket = blanketOf(near);
        int count = neighbours[near].size;
        int place = blanket.placeOf(far);
        if (across.length < count + 2) {
            across = new double[2 * count + 2];
            row = new double[across.length];
            factor = new double[MarkovBlanket.start(across.length)];
        }
        if (place < 0) {
            sample.correlations().gather(far, blanket.members, count + 1, across, 0);
        }
        for (int k = 0; k <= count && place >= 0; k++) {
            across[k] = blanket.at(place, k);
        }
        double valid = givenAll(near, far, blanket, place);
        // Excess noise only lowers a score.
        if (sample.noise().hasExcess() && valid + trust >= low) {
            given.size = 0;
            for (int k = 0; k < count; k++) {
                if (k != place) {
                    given.add(k, 0);
                }
            }
            valid = givenSome(near, far, blanket);
        }
        if (valid + trust < low || valid - trust > high) {
            return valid + trust < low ? valid + trust : valid - trust;
        }
        neighbours[far].mark(besideOther, true);
        besideOther[near] = false;
        given.size = 0;
        for (int k = 0; k < count; k++) {
            if (k != place && leadsToOther(blanket.members[k])) {
                given.add(k, 0);
            }
        }
        neighbours[far].mark(besideOther, false);
        return given.size == (place < 0 ? count : count - 1)
                ? valid
                : Math.max(valid - trust, Math.min(valid + trust, givenSome(near, far, blanket)));
    }

    private MarkovBlanket blanketOf(int variable) {
        MarkovBlanket known = blankets[variable];
        if (known == null || !known.isOf(neighbours[variable])) {
            known = new MarkovBlanket(variable, neighbours[variable], sample.correlations(), known);
            blankets[variable] = known;
        }
        return known;
    }

    /** Conditions on all the neighbours but {@code far}, which has this place among them or none. It leaves out any excess noise. */
    private double givenAll(int near, int far, MarkovBlanket blanket, int place) {
        int count = blanket.members.length - 1;

        if (place < 0) {
            System.arraycopy(across, 0, row, 0, count + 1);
            MarkovBlanket.extend(blanket.factor, count + 1, row, 0);
            return score(
                    near,
                    far,
                    cosine(row[count], row[count + 1]),
                    sample.noise().rows(near, far) - count - 2.5);
        }
        // With w = L⁻¹e, the inverse has |w|² for the neighbour, and w's last entry gives that of the pair.
        Arrays.fill(row, place, count + 1, 0);
        row[place] = 1;
        MarkovBlanket.substitute(blanket.factor, place, count + 1, row, 0);
        double partial = -row[count] / Math.sqrt(MarkovBlanket.dot(row, place, row, place, count + 1 - place));
        return score(near, far, partial, sample.noise().rows(near, far) - count - 1.5);
    }

    private static double cosine(double along, double rest) {
        return along / Math.sqrt(along * along + rest * rest);
    }

    private boolean leadsToOther(int via) {
        boolean leads = besideOther[via];
        for (int k = 0; k < neighbours[via].size && !leads; k++) {
            leads = besideOther[neighbours[via].indices[k]];
        }
        return leads;
    }

    /** Factors S among the given variables, and then the two of the pair. */
    private double givenSome(int near, int far, MarkovBlanket blanket) {
        int count = given.size;
        given.add(blanket.members.length - 1, 0);
        // Up to the first member that is left out, the factor is the blanket's.
        int same = 0;
        while (same <= count && given.indices[same] == same) {
            same++;
        }
        System.arraycopy(blanket.factor, 0, factor, 0, MarkovBlanket.start(same));
        for (int x = same; x <= count + 1; x++) {
            int start = MarkovBlanket.start(x);
            for (int y = 0; y < x; y++) {
                factor[start + y] =
                        x > count ? across[given.indices[y]] : blanket.at(given.indices[x], given.indices[y]);
            }
            MarkovBlanket.extend(factor, x, factor, start);
        }
        double along = factor[MarkovBlanket.start(count + 1) + count];
        double rest = factor[MarkovBlanket.start(count + 2) - 1];
        double freedom = sample.noise().rows(near, far) - count - 2.5;
        if (freedom > 0 && sample.noise().hasExcess()) {
            double deviation = factor[MarkovBlanket.start(count + 1) - 1];
            double implied = across[given.indices[count]] - along * deviation;
            freedom = 1
                    / (1 / freedom
                            + excess(near, far, implied, blanket, count)
                                    / (deviation * deviation * (along * along + rest * rest)));
        }
        return score(near, far, cosine(along, rest), freedom);
    }

    private double score(int i, int j, double partial, double freedom) {
        sign = partial;
        return score(i, j, partial, freedom, sample.noise());
    }

    /** The root of the likelihood ratio of a partial correlation, with Bartlett's small-sample factor. */
    private static double score(int i, int j, double partial, double freedom, Noise noise) {
        double square = partial * partial;
        if (!(freedom > 0 && square > 0)) {
            return 0;
        }
        return Math.min(
                Math.sqrt(-freedom * Math.log(1 - Math.min(square, 1 - 1e-12))),
                noise.isLopsided(i, j)
                        ? noise.normalised(i, j, Math.sqrt(freedom) * partial)
                        : Double.POSITIVE_INFINITY);
    }

    /** Returns the excess variance of a partial covariance: that of each entry of S in it, times its coefficient squared. */
    private double excess(int near, int far, double implied, MarkovBlanket blanket, int count) {
        Noise noise = sample.noise();
        double[] first = MarkovBlanket.coefficients(factor, count, count);
        double[] second = MarkovBlanket.coefficients(factor, count + 1, count);
        int[] places = given.indices;
        double sum = noise.excess(near, far, implied);
        for (int x = 0; x < count; x++) {
            int k = blanket.members[places[x]];
            sum += first[x] * first[x] * noise.excess(k, far, across[places[x]])
                    + second[x] * second[x] * noise.excess(k, near, blanket.at(places[x], places[count]));
            for (int y = 0; y < x; y++) {
                double coefficient = first[x] * second[y] + first[y] * second[x];
                sum += coefficient
                        * coefficient
                        * noise.excess(k, blanket.members[places[y]], blanket.at(places[x], places[y]));
            }
        }
        return sum;
    }
}
