package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Ordering;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * The sets of variables that are the same but for their sign, such as the genes that were seen in one cell only. Symmetric regression has
 * an optimum that treats them alike, so it solves for one of each set, its <em>leader</em>, which is a far smaller and easier problem.
 *
 * <p>A merged coefficient is the sum of all those between two sets, and a leader's squared error is divided by the size of its set. The
 * conditions of optimality then keep their form. The pairs within a set merge into one pair of the leader with itself.
 */
final class Copies {
    /** Columns of unit length that are this near differ only by rounding. */
    private static final double SAME = 1e-14;

    /** Copies have the same projection to within this. */
    private static final double SAME_PROJECTION = 1e-12;

    /** Each variable's set, ascending, so that the leader is first. It is null if there are no copies at all. */
    private final int @Nullable [][] sets;

    private final double[] signs;

    private Copies(int @Nullable [][] sets, double[] signs) {
        this.sets = sets;
        this.signs = signs;
    }

    static Copies none() {
        return new Copies(null, new double[0]);
    }

    /** Only wide data is searched, where many columns can be alike by chance. */
    static Copies of(Correlations s, Work work) {
        if (!(s instanceof ComputedCorrelations computed)) {
            return none();
        }
        double[][] x = computed.columns();
        double[] projections = s.projections(work);
        double[] keys = Arrays.stream(projections).map(Math::abs).toArray();
        double[] signs = Arrays.stream(projections).map(Math::signum).toArray();
        int[] order = Ordering.ascending(keys, work::checkpoint);
        int[][] sets = new int[x.length][];
        boolean any = false;
        for (int from = 0, to = 1; from < order.length; from = to++) {
            int first = order[from];
            // A constant column is all zeros, and no copy of another.
            while (to < order.length
                    && keys[first] > SAME_PROJECTION
                    && keys[order[to]] - keys[first] < SAME_PROJECTION
                    && areSame(x[first], x[order[to]], signs[first] * signs[order[to]])) {
                to++;
            }
            int[] set = Arrays.copyOfRange(order, from, to);
            Arrays.sort(set);
            for (int j : set) {
                sets[j] = set;
                signs[j] = set.length == 1 ? 1 : signs[j];
            }
            double own = signs[set[0]];
            for (int j : set) {
                signs[j] *= own;
            }
            any |= set.length > 1;
        }
        return any ? new Copies(sets, signs) : none();
    }

    private static boolean areSame(double[] x, double[] z, double sign) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += (x[i] - sign * z[i]) * (x[i] - sign * z[i]);
        }
        return squares < SAME * SAME;
    }

    boolean exist() {
        return sets != null;
    }

    /** Returns the size of a variable's set. */
    int count(int variable) {
        return sets == null ? 1 : sets[variable].length;
    }

    int leader(int variable) {
        return sets == null ? variable : sets[variable][0];
    }

    /** Returns B among the leaders, with the value of either end for a leader's pair with itself. Without copies that is B itself. */
    Support[] merged(Support[] b, Work work) {
        int[][] all = sets;
        if (all == null) {
            return b;
        }
        Support[] merged = Support.empty(b.length);
        work.forEachOf(b.length, 64, (j, worker) -> {
            for (int at = 0; all[j][0] == j && at < all[j].length; at++) {
                merge(all[j][at], b[all[j][at]], merged[j]);
            }
        });
        return merged;
    }

    private void merge(int j, Support column, Support merged) {
        for (int k = 0; k < column.size; k++) {
            int i = column.indices[k];
            add(merged, leader(i), signs[i] * signs[j] * column.values[k] / (leader(i) == leader(j) ? 2 : 1));
        }
    }

    private static void add(Support column, int variable, double value) {
        int at = column.indexOf(variable);
        if (at < 0) {
            column.add(variable, value);
        } else {
            column.values[at] += value;
        }
    }

    /**
     * Overwrites a variable's column of B with its share of its leader's. Any division in which all members have equal shares is optimal, and
     * this one has few edges: a ring within a set, and between two sets the pairs that overlap when both are laid along one line.
     */
    void expand(int j, Support leading, Support column) {
        int[][] all = Objects.requireNonNull(sets);
        int[] own = all[j];
        long place = Arrays.binarySearch(own, j);
        int turn = 1;
        column.size = 0;
        for (int k = 0; k < leading.size; k++) {
            int[] other = all[leading.indices[k]];
            double value = signs[j] * leading.values[k] / own.length;
            if (other == own) {
                int i = own[Math.floorMod(place + turn, own.length)];
                add(column, i, signs[i] * value);
                turn = -1;
                continue;
            }
            long start = place * other.length;
            long end = start + other.length;
            for (long at = start / own.length; at * own.length < end; at++) {
                long overlap = Math.min(end, (at + 1) * own.length) - Math.max(start, at * own.length);
                int i = other[(int) at];
                column.add(i, signs[i] * value * (double) overlap / other.length);
            }
        }
    }
}
