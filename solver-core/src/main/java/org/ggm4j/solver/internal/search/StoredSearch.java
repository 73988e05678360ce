package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.covariance.SingleCorrelations;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.linalg.SingleKernels;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * The search of a matrix that is held whole. A column of gradients is formed on the spot, while its rows of S are in the cache. A
 * small S is copied to single precision, and needs no lists.
 */
final class StoredSearch extends Search {
    /** Up to this size the copy stays in the cache, and forming a column costs less than keeping its list. */
    private static final int LARGEST_COPIED = 1200;
    /** A list reaches this share below the penalty, which is how far the coefficients may then move. */
    private static final double ROOM = 0.05;
    /** A list of over this share of the variables saves nothing, and ranking the whole column costs less than picking them out. */
    private static final double FULLEST = 0.125;

    /** Up to so many copies of a variable are solved like any others, which costs little and gives each the same edges. */
    private static final int FEW_COPIES = 8;

    private volatile @Nullable SingleCorrelations single;

    StoredSearch(Correlations s, List<String> names) {
        super(s, names);
    }

    /** Copies have the same row of S. The search reads all of S, which is nothing beside making it from rows, but would show in a sparse fit of a given matrix. */
    @Override
    DuplicateColumns findCopies(Work work) {
        double[][] rows = s.stored();
        return rows != null && s.isSemidefinite() && rows.length > FEW_COPIES
                ? DuplicateColumns.of(rows, s.projections(work), FEW_COPIES, names, work)
                : DuplicateColumns.NONE;
    }

    /** Exact gradients are wanted of too many variables for the copy to help. */
    private boolean usesCopy(Scan scan) {
        return s.size() <= LARGEST_COPIED && scan.accuracy > 0 && scan.penalty.isEvenInColumns();
    }

    @Override
    synchronized void renew(int[] columns, Support[] b, Scan scan, Need need) {
        if (single == null && usesCopy(scan)) {
            single = new SingleCorrelations(s, scan.work);
        }
    }

    @Override
    public Correlations rounded() {
        return Objects.requireNonNullElse(single, s);
    }

    @Override
    ColumnReader reader(Scan scan) {
        return usesCopy(scan) ? new SingleReader(scan, s, Objects.requireNonNull(single)) : new DoubleReader(scan);
    }

    private static final class SingleReader extends ColumnReader {
        private final SingleCorrelations copy;
        private final float[][] rows;

        SingleReader(Scan scan, Correlations s, SingleCorrelations copy) {
            super(scan, s);
            this.copy = copy;
            rows = copy.rows();
            heights = new float[rows[0].length];
        }

        @Override
        void load(int[] known, int count, double @Nullable [] gradients) {
            SingleKernels.combine(rows[column], -1, rows, b.indices, b.values, b.size, heights, heights.length);
            for (int k = 0; gradients != null && k < count; k++) {
                gradients[k] = heights[known[k]];
            }
            // Each term is rounded three times, and each group of four is summed in two steps and added in one more.
            rankAll(known, count, b.size / 4 + 8);
            if (gradients != null && error == 0) {
                gradients(known, count, gradients);
            }
        }

        /** The copy serves unless the coefficients are far larger than this column's. Their weight comes free while the entries load. */
        @Override
        double mirrored(int other, Support coefficients) {
            if (error == 0) {
                return super.mirrored(other, coefficients);
            }
            float[] row = rows[column];
            double gradient = row[other];
            double weight = 1;
            for (int k = 0; k < coefficients.size; k++) {
                gradient -= coefficients.values[k] * row[coefficients.indices[k]];
                weight += Math.abs(coefficients.values[k]);
            }
            return 0x1p-24 * weight <= error ? gradient : super.mirrored(other, coefficients);
        }

        /** The copy serves unless the variance is too small for its rounding. */
        @Override
        public double variance(int j, Support b) {
            double rough = copy.variance(j, b);
            return 0x1p-24 * weight(b) * weight(b) <= scan.accuracy * rough ? rough : s.variance(j, b);
        }
    }

    private final class DoubleReader extends ColumnReader {
        private final double[] formed = new double[s.size()];
        private final double[] marks = new double[s.size()];
        private final int[] found = new int[s.size() + 1];

        DoubleReader(Scan scan) {
            super(scan, StoredSearch.this.s);
            heights = new float[Loops.padded(s.size())];
        }

        @Override
        void load(int[] known, int count, double @Nullable [] gradients) {
            Shortlist list = lists[column];
            double drift = list.isNone() ? 0 : drift(list);
            if (list.cut() + drift <= floor - margin) {
                suspect(list, floor - margin - drift);
                unseen = list.cut() + drift;
                examineSuspects();
                if (gradients != null) {
                    gradients(known, count, gradients);
                }
                rankSuspects();
            } else {
                form(known, count, gradients);
            }
        }

        /** This is one long method on purpose. Inlined into its callers in parts, it takes the compiler seconds. */
        private void form(int[] known, int count, double @Nullable [] gradients) {
            double[] all = s.gradients(column, b, formed);
            for (int k = 0; gradients != null && k < count; k++) {
                gradients[k] = all[known[k]];
            }
            boolean keeps = all.length > LARGEST_COPIED && scan.accuracy > 0;
            double cut = Math.min(floor - margin, keeps ? (1 - ROOM) * floor : floor);
            int above = Simd.Loop.LIST_DOUBLES.get().list(all, all.length, Math.max(0, cut), marks, found);
            boolean full = above > FULLEST * all.length;
            if (keeps && full && scan.penalty.isEvenInColumns()) {
                SingleKernels.narrow(all, heights, all.length);
                Arrays.fill(heights, all.length, Loops.padded(all.length), 0);
                rankAll(known, count, 2);
            } else {
                for (int at = 0; at < above; at++) {
                    if (!(Math.abs(all[found[at]]) <= floor - margin) && isNew(found[at])) {
                        suspects.add(found[at], all[found[at]]);
                    }
                }
                for (int variable : scan.penalty.exceptions(column)) {
                    if (isNew(variable)) {
                        suspects.add(variable, all[variable]);
                    }
                }
                rankSuspects();
            }
            if (keeps) {
                lists[column] = full ? Shortlist.NONE : listed(all, above, cut);
            }
        }

        /** No entry of S exceeds 1, and the change of a residual has a length only if S is semidefinite. */
        private double drift(Shortlist list) {
            double weight = list.changes(b, changes);
            return s.isSemidefinite()
                    ? Math.sqrt(Math.max(0, s.quadratic(changes)) + 1e-15 * weight * weight)
                    : 1.0001 * weight;
        }

        private Shortlist listed(double[] all, int count, double cut) {
            double largest = Double.MIN_NORMAL;
            for (int at = 0; at < count; at++) {
                largest = Math.abs(all[found[at]]) > largest ? Math.abs(all[found[at]]) : largest;
            }
            double scale = Shortlist.LEVELS / largest;
            for (int at = 0; at < count; at++) {
                found[at] = Shortlist.entry(found[at], all[found[at]] * scale);
            }
            return Shortlist.of(Arrays.copyOf(found, count), 1 / scale, 0, cut, b);
        }
    }
}
