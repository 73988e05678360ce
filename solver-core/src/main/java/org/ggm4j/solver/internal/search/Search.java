package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * The search of one S for violators: the i whose gradient G_ij = S_ij - Σ_k S_ik B_kj exceeds its penalty. Each column has a
 * {@link Shortlist}, which serves for as long as a bound clears the variables that it leaves out. The lists last from fit to fit.
 */
public abstract sealed class Search permits StoredSearch, WideSearch {
    /** What a scan has to find. Where S is stored, every scan finds all that is asked of its reader. */
    public enum Need {
        /** The likeliest violators. A list is renewed only once it is far out of date. */
        HINTS,
        /** The worst violators, or a proof that there are none. It may take more than one scan. */
        PROOF,
        /** About the sixteen largest gradients, and as many more as the column has coefficients. */
        LARGEST,
        /** Every violator. */
        ALL
    }

    /** Receives a column's candidates, which are valid during the call only. Columns go in parallel. */
    @FunctionalInterface
    public interface Findings {
        void accept(int column, Candidates candidates);
    }

    /** Looks at some consecutive columns, and may change their coefficients as it goes. */
    @FunctionalInterface
    public interface Task {
        void run(int from, int to, ColumnReader reader, int worker);
    }

    final Correlations s;
    final Shortlist[] lists;
    final List<String> names;
    private @Nullable DuplicateColumns copies;

    Search(Correlations s, List<String> names) {
        this.s = s;
        this.names = names;
        lists = new Shortlist[s.size()];
        Arrays.fill(lists, Shortlist.NONE);
    }

    public static Search of(Correlations s, List<String> names) {
        return s instanceof ComputedCorrelations computed
                ? new WideSearch(computed, names)
                : new StoredSearch(s, names);
    }

    /** Returns the sets of equal variables that the search knows of. */
    public final synchronized DuplicateColumns copies(Work work) {
        if (copies == null) {
            copies = findCopies(work);
        }
        return copies;
    }

    abstract DuplicateColumns findCopies(Work work);

    /** Returns S, or a copy in single precision if a scan has made one. */
    public Correlations rounded() {
        return s;
    }

    /** Returns whether a proof costs passes over X that hints do not. */
    public boolean isProofDear() {
        return false;
    }

    /** Renews the lists that cannot meet a need, as far as that is best done for many columns at once. */
    abstract void renew(int[] columns, Support[] b, Scan scan, Need need);

    abstract ColumnReader reader(Scan scan);

    /** Starts a run of scans at one penalty, whose gradients may err by the accuracy, and which see only the leader of each merged set. */
    public final Scan open(Penalty penalty, double accuracy, DuplicateColumns merged, Work work) {
        return new Scan(this, penalty, accuracy, merged, work);
    }

    /** Finds, with their exact gradients, all the violators of some columns that are outside their support. */
    public final void findAll(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Findings findings) {
        find(Need.ALL, wanted, b, penalty, work, findings);
    }

    /** As {@link #findAll}, but only the {@link Need#LARGEST} are sure to be found. */
    public final void findLargest(Support[] b, Penalty penalty, Work work, Findings findings) {
        find(Need.LARGEST, j -> true, b, penalty, work, findings);
    }

    private void find(Need need, IntPredicate wanted, Support[] b, Penalty penalty, Work work, Findings findings) {
        new Scan(this, penalty, 0, DuplicateColumns.NONE, work)
                .run(b, need, wanted, s.size() < 256 ? 8 : 32, (from, to, reader, worker) -> {
                    for (int j = from; j < to; j++) {
                        if (wanted.test(j)) {
                            reader.look(j, b[j], b[j].indices, b[j].size, null, 0, need);
                            findings.accept(j, reader.rest());
                        }
                    }
                });
    }
}
