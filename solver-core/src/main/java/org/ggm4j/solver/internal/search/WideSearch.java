package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ggm4j.InvalidInputException;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * The search of an S that is not stored. Lists are renewed by passes, which multiply many residuals with all of X, and between passes
 * only the listed gradients are computed.
 *
 * <p>Real tables share strong factors, so all that bounds a gradient is its residual's {@link Drift}. Where strong correlations
 * are rare, half a pass finds them all. They are then every column's first list, and clear most columns for good; see {@link SafeScreen}.
 */
final class WideSearch extends Search {
    /** The residuals of one job: a multiple of what the vector kernel takes at a time. */
    private static final int STRIP = 240;
    /** The least length of a list, beyond what a column's coefficients add. */
    private static final int LENGTH = 32;
    /** A list for a proof may be this many times as long. */
    private static final int STRETCH = 8;
    /** A residual that has turned no further has much the same largest gradients. */
    private static final double SLIGHT = 0.04;

    /** One that has turned so far may have new ones, even if its list has room to spare. */
    private static final double STALE = 0.2;
    /** A pass that proves looks this share below the penalty, so that residuals which then move a little need no other. */
    private static final double ROOM = 0.04;

    /** Under a penalty of less than so many times a pass's rounding, a list would hold most variables. Under the rounding itself, it would prove nothing. */
    private static final double BLUR = 1.25;

    private final ComputedCorrelations computed;
    private final double[][] x;
    private final boolean screened;
    /** The least penalty under which a pass clears variables, for a residual of unit length. */
    private final double resolution;
    /** Each column's residual, the coefficients that it belongs to, and how it differs from that of the list. A screened search keeps none. */
    private final double[][] residuals;

    private final Support[] followed;
    private final Drift[] drifts;
    /** How often each list has been too short for a proof. */
    private final byte[] overflows;

    private @Nullable Variables variables;
    private @Nullable StrongCorrelations strong;

    WideSearch(ComputedCorrelations s, List<String> names) {
        super(s, names);
        computed = s;
        x = s.columns();
        if (x.length > Shortlist.MOST_VARIABLES) {
            throw new InvalidInputException(x.length + " variables are over the limit of " + Shortlist.MOST_VARIABLES);
        }
        screened = StrongCorrelations.areRare(s);
        resolution = BLUR * new Rounding(x[0].length).error();
        residuals = x.clone();
        followed = Support.empty(screened ? 0 : x.length);
        drifts = new Drift[x.length];
        Arrays.fill(drifts, new Drift(1, 1, 0));
        overflows = new byte[x.length];
    }

    @Override
    DuplicateColumns findCopies(Work work) {
        return DuplicateColumns.of(x, s.projections(work), 1, names, work);
    }

    @Override
    public boolean isProofDear() {
        return !screened;
    }

    private Variables variables(Work work) {
        if (variables == null) {
            variables = screened ? Variables.whole(x) : Variables.of(computed, copies(work));
        }
        return variables;
    }

    @Override
    void renew(int[] columns, Support[] b, Scan scan, Need need) {
        Work work = scan.work;
        DuplicateColumns sets = copies(work);
        // Where all but a few pairs are forbidden, as in a refit, nothing needs to be known about the rest.
        if (screened
                && strong == null
                && Arrays.stream(columns).anyMatch(j -> scan.penalty.floor(j) < Double.POSITIVE_INFINITY)) {
            strong = StrongCorrelations.of(x, variables(work), work);
            Arrays.setAll(lists, strong::list);
        }
        IntFunction<WideReader> readers = work.perWorker(() -> new WideReader(scan));
        renew(Indices.among(columns, sets::leads), b, readers, need, work);
        renew(Indices.among(columns, j -> !sets.leads(j)), b, readers, need, work);
    }

    private void renew(int[] columns, Support[] b, IntFunction<WideReader> readers, Need need, Work work) {
        boolean[] due = new boolean[x.length];
        work.forEachOf(
                columns.length,
                64,
                (at, worker) -> due[columns[at]] = readers.apply(worker).isDue(columns[at], b[columns[at]], need));
        int[] renewed = Indices.among(columns, j -> due[j]);
        Blocks waves = new Blocks(renewed.length, 16 * STRIP * Math.max(2, work.slots()));
        for (int wave = 0; wave < waves.count(); wave++) {
            pass(Arrays.copyOfRange(renewed, waves.start(wave), waves.end(wave)), b, readers, need, work);
        }
    }

    private void pass(int[] columns, Support[] b, IntFunction<WideReader> readers, Need need, Work work) {
        Variables all = variables(work);
        int strips = (columns.length + STRIP - 1) / STRIP;
        int slots = work.slots();
        // Even strips, the same number for each thread.
        Blocks blocks = new Blocks(
                columns.length, Math.max(24, (columns.length / ((strips + slots - 1) / slots * slots) + 4) / 4 * 4));
        Shortlisting[] jobs = new Shortlisting[blocks.count()];
        work.forEach(
                jobs.length,
                (block, worker) -> jobs[block] = readers.apply(worker)
                        .job(Arrays.copyOfRange(columns, blocks.start(block), blocks.end(block)), b, need));
        work.map("Scanning for edges", all.readied(work), List.of(jobs), (found, block) -> {
            for (int at = 0; at < found.length; at++) {
                int j = columns[blocks.start(block) + at];
                lists[j] = found[at].anchoredAt(b[j], screened);
                drifts[j] = drifts[j].reset();
            }
        });
    }

    @Override
    ColumnReader reader(Scan scan) {
        return new WideReader(scan);
    }

    private final class WideReader extends ColumnReader {
        private final double[] scratch = new double[x[0].length];
        private final DuplicateColumns sets = copies(scan.work);
        private @Nullable SafeScreen screen;
        private double[] residual = scratch;

        WideReader(Scan scan) {
            super(scan, WideSearch.this.s);
        }

        /** Returns a column's residual, which is valid until the next call, and brings its drift up to date. */
        private double[] follow(int j, Support b) {
            if (screened) {
                Correlations.formResidual(x, j, b, scratch);
                return scratch;
            }
            if (!followed[j].isSameAs(b)) {
                residuals[j] = residuals[j] == x[j] ? new double[scratch.length] : residuals[j];
                Correlations.formResidual(x, j, b, residuals[j]);
                followed[j].set(b);
                measure(j);
            }
            return residuals[j];
        }

        private void measure(int j) {
            Correlations.formResidual(x, j, lists[j].anchor(), scratch);
            drifts[j] = Drift.between(scratch, residuals[j]);
        }

        /** Returns whether a column needs a pass. A copy first tries its leader's list, since the two mostly have the same residual. */
        boolean isDue(int j, Support b, Need need) {
            StrongCorrelations table = strong;
            if (table != null) {
                return table.unlisted(table.best(j, lists[j], b, changes), b, changes) > scan.penalty.floor(j)
                        && !needsAll(j, follow(j, b), need);
            }
            return !needsAll(j, follow(j, b), need) && isStale(j, need) && (sets.leads(j) || !borrows(j, need));
        }

        /** Returns whether a column's least penalty is too small for any list, so that a scan takes every gradient in double precision. */
        private boolean needsAll(int j, double[] own, Need need) {
            return need != Need.LARGEST
                    && scan.penalty.floor(j) <= resolution * Math.sqrt(Kernels.dot(own, own, own.length));
        }

        /** If the leader's list is no use, the copy keeps its own, which may show that the next has to be longer. */
        private boolean borrows(int j, Need need) {
            Shortlist own = lists[j];
            Drift drift = drifts[j];
            lists[j] = lists[sets.leader(j)].times(sets.sign(j));
            measure(j);
            if (isStale(j, need)) {
                lists[j] = own;
                drifts[j] = drift;
                return false;
            }
            return true;
        }

        private boolean isStale(int j, Need need) {
            Shortlist list = lists[j];
            return drifts[j].bound(list.cut()) > scan.penalty.floor(j)
                    && (list.isNone()
                            || switch (need) {
                                case HINTS ->
                                    drifts[j].across()
                                            > (drifts[j].shortened(list.cut()) > scan.penalty.floor(j)
                                                    ? SLIGHT
                                                    : STALE);
                                case LARGEST -> drifts[j].across() > SLIGHT || !scan.penalty.ranksByGradient();
                                case PROOF, ALL -> true;
                            });
        }

        Shortlisting job(int[] columns, Support[] b, Need need) {
            double[][] own = new double[columns.length][];
            Shortlisting.Request[] requests = new Shortlisting.Request[columns.length];
            for (int at = 0; at < columns.length; at++) {
                int j = columns[at];
                own[at] = screened ? follow(j, b[j]).clone() : residuals[j];
                // The column itself, its support and its exceptions take places too.
                int least = LENGTH + 1 + 2 * b[j].size + scan.penalty.exceptions(j).length;
                boolean proves = need == Need.PROOF || (screened && need == Need.HINTS);
                if (proves
                        && !lists[j].isNone()
                        && lists[j].changes(b[j], changes) <= SLIGHT
                        && lists[j].cut() > scan.penalty.floor(j)) {
                    overflows[j] = (byte) Math.min(12, overflows[j] + 1);
                }
                long most = need == Need.ALL || !scan.penalty.ranksByGradient()
                        ? x.length
                        : proves ? ((long) least * STRETCH) << (2 * overflows[j]) : least;
                requests[at] = new Shortlisting.Request(
                        least, (int) Math.min(x.length, most), (1 - ROOM) * scan.penalty.floor(j));
            }
            return Shortlisting.of(own, requests);
        }

        @Override
        void load(int[] known, int count, double @Nullable [] gradients) {
            residual = follow(column, b);
            if (gradients != null) {
                gradients(known, count, gradients);
            }
            StrongCorrelations table = strong;
            if (needsAll(column, residual, need)) {
                for (int i = 0; i < x.length; i++) {
                    if (sets.leads(i)) {
                        suspect(i);
                    }
                }
            } else if (table == null) {
                suspect(lists[column], drifts[column].least(floor - margin));
                unseen = drifts[column].bound(lists[column].cut());
            } else {
                screen = screen == null ? new SafeScreen(table) : screen;
                screen.suspect(table.best(column, lists[column], b, changes), this);
            }
            examineSuspects();
            rankSuspects();
        }

        /** A pass lists only the leader of a set of copies. */
        @Override
        void suspect(int variable) {
            if (sets.count(variable) == 1) {
                super.suspect(variable);
            } else if (scan.merged != DuplicateColumns.NONE) {
                super.suspect(sets.leader(variable));
            } else {
                for (int member : sets.members(variable)) {
                    super.suspect(member);
                }
            }
        }

        @Override
        void gradients(int[] variables, int count, double[] out) {
            computed.products(residual, variables, count, out, 0);
        }

        @Override
        public void mirror(Candidates candidates, Support[] all) {
            if (screened) {
                super.mirror(candidates, all);
            } else {
                computed.products(column, residuals, candidates.indices, candidates.size, candidates.spare);
            }
        }

        /** A constant variable's column is all zeros, though its variance counts as 1. */
        @Override
        public double variance(int j, Support b) {
            double[] own = follow(j, b);
            return b.size == 0 ? 1 : Kernels.dot(own, own, own.length);
        }
    }
}
