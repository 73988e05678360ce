package org.ggm4j.solver.internal.scan;

import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;

/** Picks the candidates out of a whole column of gradients, on one thread. */
final class Sieve {

    private final Penalty.Columns penalties;
    private final Candidates candidates;
    private final int[] found;
    private final double[] marks;
    private final boolean[] excluded;

    Sieve(int size, Penalty penalty) {

        penalties = penalty.columns();
        candidates = new Candidates(size);
        found = new int[size];
        marks = new double[size];
        excluded = new boolean[size];
    }

    /** Returns the candidates of column j, valid until the next call. */
    Candidates sift(int j, Support support, double[] gradient) {
        double[] limits = penalties.of(j);
        int count = Kernels.findAbove(gradient, penalties.smallest(), found.length, marks, found);
        begin(j, support);
        for (int at = 0; at < count; at++) {
            int i = found[at];
            if (!excluded[i]) {
                candidates.offer(i, gradient[i], limits[i]);
            }
        }
        return end(j, support);
    }

    /** The same for the gradient target - fitted. The support's entries of {@code fitted} are overwritten. */
    Candidates sift(int j, Support support, double[] target, double[] fitted) {
        double[] limits = penalties.of(j);
        fitted[j] = target[j];
        for (int k = 0; k < support.size; k++) {
            fitted[support.indices[k]] = target[support.indices[k]];
        }
        int count = Kernels.findApart(target, fitted, penalties.smallest(), found.length, marks, found);
        candidates.clear();
        for (int at = 0; at < count; at++) {
            int i = found[at];
            candidates.offer(i, target[i] - fitted[i], limits[i]);
        }
        return candidates;
    }

    private void begin(int j, Support support) {
        candidates.clear();
        excluded[j] = true;
        support.mark(excluded, true);
    }

    private Candidates end(int j, Support support) {
        excluded[j] = false;
        support.mark(excluded, false);
        return candidates;
    }
}
