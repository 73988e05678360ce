package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.search.ColumnReader;
import org.ggm4j.solver.internal.search.Search;

/** What the last scan of some columns found outside the working set. The variables that violate their penalty, or nearly do, become entrants. */
final class Violators {
    /** How many candidates a column takes at first, and at least afterwards. */
    private static final int FIRST_WANTED = 3;

    private static final int LATER_WANTED = 10;

    /** A plain regression's rounds are cheaper, so it takes fewer at a time. */
    private static final int PLAIN_WANTED = 7;

    /** A column looks no further once one in so many of the wanted candidates has proved to violate. */
    private static final int ENOUGH = 4;

    /** How many violate by more than half the tolerance, and by how much the worst does. */
    int count;

    double worst;

    /** A bound on the violation of all in sight whose larger gradient is in these columns. The others' columns answer for the rest. */
    double bound;

    double error;
    boolean complete = true;
    /** Whether the last column has candidates that were not examined. A plain regression with none is likely to be in its last round. */
    boolean hasMore;

    /** How many coefficients the columns had. */
    int coefficients;

    final ActiveSetLoop.Goal goal;
    final Search.Need need;
    final double margin;
    private final WorkingSet set;

    Violators(WorkingSet set, ActiveSetLoop.Goal goal, Search.Need need, double margin) {
        this.set = set;
        this.goal = goal;
        this.need = need;
        this.margin = margin;
    }

    /**
     * Scans a column, and gives the gradients of its block. A pair violates only if one of its two gradients exceeds λ, so the candidates hold them all. They are
     * examined from the worst down until enough are found, so a column that reports none has examined every one.
     */
    void find(int j, Block block, ColumnReader reader, double[] gradients, Arrivals.Entrants entrants) {
        Support[] b = set.b;
        boolean symmetric = set.symmetric;
        Correlations rounded = set.search.rounded();
        double slight = goal.aim() / 2;
        reader.look(j, b[j], block.variables, block.size, gradients, margin, need);
        int wanted = block.size == 0 ? FIRST_WANTED : Math.max(symmetric ? LATER_WANTED : PLAIN_WANTED, b[j].size);
        int violators = 0;
        double largest = 0;
        double scale = symmetric ? PairSet.ROOT_TWO : 1;
        for (int band = wanted; reader.hasNext() && ENOUGH * violators < wanted; band *= 2) {
            Candidates candidates = reader.next(band);
            if (symmetric) {
                reader.mirror(candidates, b);
            }
            for (int at = 0; at < candidates.size; at++) {
                int i = candidates.indices[at];
                double mirrored = symmetric ? candidates.spare[at] : 0;
                double own = candidates.gradients[at];
                double excess = (symmetric ? Ends.norm(own, mirrored) : Math.abs(own))
                        - scale * goal.penalty().at(i, j);
                largest = excess <= largest ? largest : excess;
                violators += excess > slight ? 1 : 0;
                if (excess > slight - scale * margin) {
                    entrants.add(i, j, own, mirrored, rounded.get(j, i));
                }
            }
        }
        count += violators;
        hasMore = reader.hasNext();
        coefficients += b[j].size;
        worst = Math.max(worst, largest);
        error = Math.max(error, reader.error());
        complete &= reader.isComplete();
        bound = Math.max(bound, Math.max(largest, scale * reader.hidden()));
    }

    /** Adds what was found in some columns. Their order makes no difference. */
    synchronized void add(Violators other) {
        count += other.count;
        coefficients += other.coefficients;
        worst = Math.max(worst, other.worst);
        bound = Math.max(bound, other.bound);
        error = Math.max(error, other.error);
        complete &= other.complete;
    }
}
