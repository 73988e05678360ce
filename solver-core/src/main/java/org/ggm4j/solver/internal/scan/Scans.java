package org.ggm4j.solver.internal.scan;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/** The search of one S for violators. What a scan learns about S is kept for the later ones. */
public abstract sealed class Scans permits StoredScans, ScreenedScans {
    private final int size;

    Scans(int size) {
        this.size = size;
    }

    public static Scans of(Correlations s) {
        return s instanceof ComputedCorrelations computed
                ? new ScreenedScans(computed.columns())
                : new StoredScans(Objects.requireNonNull(s.stored()));
    }

    /** Receives the outcome of scanning one column. */
    @FunctionalInterface
    public interface Findings {
        /** The candidates are valid during the call only, and may be reordered. */
        void accept(int column, Candidates candidates);
    }

    /** Checks columns against their penalties, on one thread. */
    public interface Scanner {
        /**
         * For each of the first {@code count} columns j, finds every i other than j and outside b[j] whose gradient G_ij =
         * S_ij - Σ_k S_ik B_kj exceeds its penalty. b[j] may be changed once column j has been reported.
         */
        void scan(int[] columns, int count, Support[] b, Findings findings);
    }

    /** Returns how many columns a scanner should be given at once. */
    public abstract int width();

    /** Returns a source of scanners, once whatever they share has been computed. */
    public abstract Supplier<Scanner> scanners(Penalty penalty, Work work);

    /** Returns blocks of columns that are a fair unit of parallel work. */
    public final Blocks blocks() {
        return new Blocks(size, Math.max(width(), size < 256 ? 4 : 16));
    }

    /** Scans every column once, in parallel. */
    public final void scanAll(Support[] b, Penalty penalty, Work work, Findings findings) {
        scanWhere(j -> true, b, penalty, work, findings);
    }

    /** As {@link #scanAll}, for the columns that are still wanted when the turn of their block comes. */
    public final void scanWhere(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Findings findings) {
        IntFunction<Scanner> scanners = work.perWorker(scanners(penalty, work));
        Blocks blocks = blocks();
        work.forEach(blocks.count(), (block, worker) -> {
            int[] columns = new int[blocks.length(block)];
            int count = 0;
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                columns[count] = j;
                count += wanted.test(j) ? 1 : 0;
            }
            scanners.apply(worker).scan(columns, count, b, findings);
        });
    }
}
