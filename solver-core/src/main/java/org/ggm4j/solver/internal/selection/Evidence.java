package org.ggm4j.solver.internal.selection;

import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.sample.Noise;
import org.ggm4j.solver.internal.sample.Sample;

/**
 * How strongly two variables depend on each other given a graph, as a z-score, on one thread.
 *
 * <p>Conditioning on all the neighbours of either variable is always valid, and the smaller set costs less power.
 * Conditioning only on those that lie on a short path between the two costs less still, but overlooks long paths. What
 * those add to z grows as √n, so that score is trusted to within min(1, 12/√n) of the first.
 */
public final class Evidence {
    private static final double TRUST = 12;

    private final Sample sample;
    private final Support[] neighbours;
    private final SmallCholesky cholesky = new SmallCholesky();
    private final Support blanket = new Support();
    private final Support separator = new Support();
    private final boolean[] besideOther;
    /** Of the last partial correlation. */
    private double sign;

    public Evidence(Sample sample, Support[] neighbours) {
        this.sample = sample;
        this.neighbours = neighbours;
        besideOther = new boolean[neighbours.length];
    }

    /** Returns z with the sign of the partial correlation. */
    public double signed(int i, int j) {
        return Math.copySign(of(i, j), sign);
    }

    /** Returns |z| for a pair, whether or not the graph joins it. */
    double of(int i, int j) {
        if (!sample.noise().isObserved(i, j)) {
            return 0;
        }
        int near = neighbours[i].size <= neighbours[j].size ? i : j;
        int far = i + j - near;
        neighbours[far].mark(besideOther, true);
        besideOther[near] = false;
        blanket.size = 0;
        separator.size = 0;
        for (int k = 0; k < neighbours[near].size; k++) {
            int via = neighbours[near].indices[k];
            if (via != far) {
                blanket.add(via, 0);
                if (leadsToOther(via)) {
                    separator.add(via, 0);
                }
            }
        }
        neighbours[far].mark(besideOther, false);
        double valid = given(i, j, blanket);
        double trust = Math.min(1, TRUST / Math.sqrt((double) sample.count()));
        return separator.size == blanket.size
                ? valid
                : Math.max(valid - trust, Math.min(valid + trust, given(i, j, separator)));
    }

    private boolean leadsToOther(int via) {
        boolean leads = besideOther[via];
        for (int k = 0; k < neighbours[via].size && !leads; k++) {
            leads = besideOther[neighbours[via].indices[k]];
        }
        return leads;
    }

    /** The root of the likelihood ratio of a partial correlation, with Bartlett's small-sample factor. */
    private double given(int i, int j, Support set) {
        Correlations s = sample.correlations();
        s.gatherGram(set.indices, set.size, cholesky.prepare(set.size));
        cholesky.factor(Neighbourhood.RIDGE);
        double[] first = new double[set.size];
        double[] second = new double[set.size];
        s.gather(i, set.indices, set.size, first, 0);
        s.gather(j, set.indices, set.size, second, 0);
        cholesky.solveLower(first);
        cholesky.solveLower(second);
        double covariance = s.get(i, j);
        double firstVariance = 1 + Neighbourhood.RIDGE;
        double secondVariance = 1 + Neighbourhood.RIDGE;
        for (int k = 0; k < set.size; k++) {
            covariance -= first[k] * second[k];
            firstVariance -= first[k] * first[k];
            secondVariance -= second[k] * second[k];
        }
        sign = covariance;
        Noise noise = sample.noise();
        double freedom = noise.rows(i, j) - set.size - 2.5;
        double square = covariance * covariance / (firstVariance * secondVariance);
        if (!(freedom > 0 && square > 0)) {
            return 0;
        }
        if (noise.hasExcess()) {
            cholesky.solveUpper(first);
            cholesky.solveUpper(second);
            freedom = 1
                    / (1 / freedom
                            + excess(i, j, s.get(i, j) - covariance, set, first, second)
                                    / (firstVariance * secondVariance));
        }
        return Math.min(
                Math.sqrt(-freedom * Math.log1p(-Math.min(square, 1 - 1e-12))),
                noise.isLopsided(i, j)
                        ? noise.normalised(i, j, Math.copySign(Math.sqrt(freedom * square), covariance))
                        : Double.POSITIVE_INFINITY);
    }

    /** Returns the excess variance of a partial covariance: that of each entry of S in it, times its coefficient squared. */
    private double excess(int i, int j, double implied, Support set, double[] first, double[] second) {
        Noise noise = sample.noise();
        Correlations s = sample.correlations();
        double sum = noise.excess(i, j, implied);
        for (int x = 0; x < set.size; x++) {
            int k = set.indices[x];
            sum += first[x] * first[x] * noise.excess(k, j, s.get(k, j))
                    + second[x] * second[x] * noise.excess(k, i, s.get(k, i));
            for (int y = 0; y < x; y++) {
                int l = set.indices[y];
                double coefficient = first[x] * second[y] + first[y] * second[x];
                sum += coefficient * coefficient * noise.excess(k, l, s.get(k, l));
            }
        }
        return sum;
    }
}
