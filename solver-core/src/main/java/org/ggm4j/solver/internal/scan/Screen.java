package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.jspecify.annotations.Nullable;

/**
 * Finds a column's violators from lists of partners, on one thread.
 *
 * <p>The residual of column j is a known one, at first x_j itself, plus Σ c_k x_k for the changes of its coefficients since. So G_ij is a
 * sum of a few correlations, each of which is either in a list or below that list's floor. If the floors add up to less than the
 * penalty, only listed variables can violate it, and those that their bounds do not clear are settled by an exact inner product.
 */
final class Screen {
    /** The partners, down to a floor, of the residual that a column had with these coefficients, and that residual's length. */
    @SuppressWarnings("ArrayRecordComponent")
    record Watchlist(int[] partners, double floor, double length, Support coefficients) {}

    /** This share of the room under the penalty goes to reading less of each list, and the rest to clearing what is read. */
    private static final double SKIPPED_SHARE = 0.6;

    /** A pass gets through so many columns in the time of one exact inner product, which misses the cache. */
    private static final int COLUMNS_PER_PRODUCT = 200;

    private final double[][] x;
    private final StrongCorrelations strong;
    private final double error;
    private final Penalty penalty;
    private final Scans.Reviser reviser;
    private final Candidates candidates;
    private final Support changes = new Support();
    private final double[] known;
    private final double[] cleared;
    private final int[] touched;
    private final boolean[] marked;
    private final double[] residual;
    private int count;

    Screen(double[][] x, StrongCorrelations strong, double error, Penalty penalty, Scans.Reviser reviser) {
        this.x = x;
        this.strong = strong;
        this.error = error + Partners.ROUNDING;
        this.penalty = penalty;
        this.reviser = reviser;
        candidates = new Candidates(x.length);
        known = new double[x.length];
        cleared = new double[x.length];
        touched = new int[x.length];
        marked = new boolean[x.length];
        residual = new double[x[0].length];
    }

    /** Scans a column until its reviser is content, or returns false as soon as it needs a pass over X, or has {@code wasted} as many inner products as a pass is worth. */
    boolean settle(int j, Support b, @Nullable Watchlist watched, int[] wasted) {
        Watchlist own = new Watchlist(strong.partners()[j], strong.floor(), 1, new Support());
        do {
            if (!(watched != null && screen(j, b, watched)) && !screen(j, b, own)) {
                return false;
            }
            if (wasted[j] > 0 && wasted[j] + count > x.length / COLUMNS_PER_PRODUCT) {
                return false;
            }
            examine(j, b);
            wasted[j] += count - Math.min(count, candidates.size + b.size);
        } while (reviser.revise(j, candidates));
        return true;
    }

    /** Leaves in {@code touched} the variables that the lists cannot clear, unless there are unlisted ones among them. */
    private boolean screen(int j, Support b, Watchlist base) {
        double weight = listChanges(base.coefficients(), b);
        double limit = penalty.floor(j);
        double room = limit - base.length() * base.floor() - weight * strong.floor();
        if (!(room >= 0)) {
            return false;
        }
        double raise = Math.min(2, SKIPPED_SHARE * room / (base.length() + weight));
        count = 0;
        double total = accumulate(base.partners(), base.length(), base.floor() + raise);
        for (int k = 0; k < changes.size; k++) {
            total += accumulate(strong.partners()[changes.indices[k]], changes.values[k], strong.floor() + raise);
        }
        // No list holds its own variable.
        for (int k = 0; k < changes.size; k++) {
            suspect(changes.indices[k]);
        }
        for (int i : penalty.exceptions(j)) {
            suspect(i);
        }
        int suspects = 0;
        for (int at = 0; at < count; at++) {
            int i = touched[at];
            if (!(Math.abs(known[i]) + total - cleared[i] < limit)) {
                touched[suspects++] = i;
            }
            known[i] = 0;
            cleared[i] = 0;
            marked[i] = false;
        }
        count = suspects;
        return true;
    }

    /** Lists the old coefficients less the new, and returns the sum of their sizes. */
    private double listChanges(Support before, Support now) {
        changes.size = 0;
        for (int k = 0; k < before.size; k++) {
            known[before.indices[k]] = before.values[k];
        }
        for (int k = 0; k < now.size; k++) {
            changes.add(now.indices[k], known[now.indices[k]] - now.values[k]);
            known[now.indices[k]] = 0;
        }
        for (int k = 0; k < before.size; k++) {
            changes.add(before.indices[k], known[before.indices[k]]);
            known[before.indices[k]] = 0;
        }
        changes.dropZeros();
        double weight = 0;
        for (int k = 0; k < changes.size; k++) {
            weight += Math.abs(changes.values[k]);
        }
        return weight;
    }

    /** Adds a multiple of the correlations that may exceed a cut, and returns the bound on each of the others. */
    private double accumulate(int[] partners, double factor, double cut) {
        for (int at = 0; at < partners.length && Math.abs(Partners.correlation(partners[at])) + error > cut; at++) {
            int i = touch(Partners.variable(partners[at]));
            known[i] += factor * Partners.correlation(partners[at]);
            cleared[i] += Math.abs(factor) * (cut - error);
        }
        return Math.abs(factor) * cut;
    }

    private void suspect(int i) {
        known[touch(i)] = Double.POSITIVE_INFINITY;
    }

    private int touch(int i) {
        if (!marked[i]) {
            marked[i] = true;
            touched[count++] = i;
        }
        return i;
    }

    /** Computes the suspects' gradients exactly, in the order of any other scan, which decides ties between candidates. */
    private void examine(int j, Support b) {
        Arrays.sort(touched, 0, count);
        Correlations.formResidual(x, j, b, residual);
        b.mark(marked, true);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            int i = touched[at];
            if (i != j && !marked[i]) {
                candidates.offer(i, Kernels.dot(x[i], residual, residual.length), penalty.at(i, j));
            }
        }
        b.mark(marked, false);
    }
}
