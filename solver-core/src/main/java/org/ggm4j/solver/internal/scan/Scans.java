package org.ggm4j.solver.internal.scan;

import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/**
 * The search of one S for violators: the i other than j and outside b[j] whose gradient G_ij = S_ij - Σ_k S_ik B_kj exceeds its
 * penalty. Columns go in parallel. What a scan learns about S is kept for the later ones.
 */
public abstract sealed class Scans permits FullScans, PassScans {
    /** The count that asks for every violator. */
    public static final int ALL = Integer.MAX_VALUE;

    private final Correlations s;

    Scans(Correlations s) {
        this.s = s;
    }

    public static Scans of(Correlations s) {
        return !(s instanceof ComputedCorrelations computed)
                ? new StoredScans(s)
                : StrongCorrelations.areRare(computed) ? new ScreenedScans(computed) : new PassScans(computed);
    }

    /** Receives the outcome of scanning one column. The candidates are valid during the call only, and may be reordered. */
    @FunctionalInterface
    public interface Findings {
        void accept(int column, Candidates candidates);
    }

    /** As {@link Findings}, on one thread. It may change the column of B, and returns whether that is to be scanned again. */
    @FunctionalInterface
    public interface Reviser {
        boolean revise(int column, Candidates candidates);
    }

    public static Reviser once(Findings findings) {
        return (j, candidates) -> {
            findings.accept(j, candidates);
            return false;
        };
    }

    /** Scans every column until its reviser is content with at least its {@code count} worst violators. It may be asked again after that. */
    public abstract void scan(Support[] b, Penalty penalty, int count, Work work, Supplier<Reviser> revisers);

    /**
     * Scans once each column that is still wanted when its turn comes. It finds at least the {@code count} worst violators and, if that
     * is over 1, as many more as the column has coefficients.
     */
    public abstract void scanWorst(
            IntPredicate wanted, Support[] b, Penalty penalty, int count, Work work, Findings findings);

    /** Finds all violators of some columns. */
    public final void scanWhere(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Findings findings) {
        scanWorst(wanted, b, penalty, ALL, work, findings);
    }

    public final void scanAll(Support[] b, Penalty penalty, Work work, Findings findings) {
        scanWhere(j -> true, b, penalty, work, findings);
    }

    /** Sets out[k] to the gradient of j in the column of partners[k], for k in [from, to) and a B that is being scanned. */
    public void mirrored(int j, int[] partners, int from, int to, Support[] b, double[] out) {
        for (int k = from; k < to; k++) {
            out[k] = s.gradient(j, partners[k], b[partners[k]]);
        }
    }

    /** Returns whether a {@link #glance} can miss violators. */
    public boolean hasBlindSpots() {
        return false;
    }

    /** Scans as far as that takes no pass over X. */
    public void glance(Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers) {
        scan(b, penalty, ALL, work, revisers);
    }

    /** Lets the next glances see the likeliest violators of this penalty, and of one a little lower. The {@code last} renewal of a fit leaves out no column. */
    public void renew(Support[] b, Penalty penalty, boolean last, Work work) {}
}
