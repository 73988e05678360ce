package org.ggm4j.solver.internal.scan;

import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/** The search of one S for violators. What a scan learns about S is kept for the later ones. */
public abstract sealed class Scans permits StoredScans, ScreenedScans {
    Scans() {}

    public static Scans of(Correlations s) {
        return s instanceof ComputedCorrelations computed
                ? new ScreenedScans(computed.columns())
                : new StoredScans(Objects.requireNonNull(s.stored()));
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

    /**
     * For each column j that is still wanted when its turn comes, finds every i other than j and outside b[j] whose gradient
     * G_ij = S_ij - Σ_k S_ik B_kj exceeds its penalty. Columns go in parallel.
     */
    public abstract void scan(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers);

    /** Scans every column once. */
    public final void scanAll(Support[] b, Penalty penalty, Work work, Findings findings) {
        scanWhere(j -> true, b, penalty, work, findings);
    }

    /** Scans some columns once. */
    public final void scanWhere(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Findings findings) {
        scan(wanted, b, penalty, work, () -> (j, candidates) -> {
            findings.accept(j, candidates);
            return false;
        });
    }
}
