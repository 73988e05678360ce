package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import java.util.List;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * The sets of variables that are the same but for their sign, such as the genes that were seen in one cell only. Either regression has an
 * optimum that treats them alike, so it solves for one of each set, its <em>leader</em>, which is a far smaller and easier problem.
 *
 * <p>A leader's coefficient on another is the sum of its coefficients on that one's set, and so it has one on itself too.
 */
public final class DuplicateColumns {
    public static final DuplicateColumns NONE = new DuplicateColumns(null, new double[0]);
    /** Columns of X or S whose entries are this near differ only by rounding. */
    private static final double SAME = 1e-14;

    /** Copies have the same projection to within this. */
    private static final double SAME_PROJECTION = 1e-12;

    /** Each variable's set in order of the names, with the leader first. It is null if there are no copies at all. */
    private final int @Nullable [][] sets;

    private final double[] signs;
    private final int[] followers;

    private DuplicateColumns(int @Nullable [][] sets, double[] signs) {
        this.sets = sets;
        this.signs = signs;
        followers = sets == null ? new int[0] : Indices.where(sets.length, j -> sets[j][0] != j);
    }

    /** Takes the columns' projections on one direction. It returns {@link #NONE} unless some set has more than a few members. */
    static DuplicateColumns of(double[][] x, double[] projections, int few, List<String> names, Work work) {
        double[] keys = new double[x.length];
        double[] signs = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            keys[j] = Math.abs(projections[j]);
            signs[j] = Math.signum(projections[j]);
        }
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
            int[] set =
                    to - from == 1 ? new int[] {first} : Ordering.byName(Arrays.copyOfRange(order, from, to), names);
            for (int j : set) {
                sets[j] = set;
                signs[j] = set.length == 1 ? 1 : signs[j];
            }
            double own = signs[set[0]];
            for (int j : set) {
                signs[j] *= own;
            }
            any |= set.length > few;
        }
        return any ? new DuplicateColumns(sets, signs) : NONE;
    }

    private static boolean areSame(double[] x, double[] z, double sign) {
        for (int i = 0; i < x.length; i++) {
            if (!(Math.abs(x[i] - sign * z[i]) < SAME)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the variables that do not lead. The array must not be modified. */
    int[] followers() {
        return followers;
    }

    public boolean leads(int variable) {
        return leader(variable) == variable;
    }

    int[] members(int variable) {
        return sets == null ? new int[] {variable} : sets[variable];
    }

    /** Returns the size of a variable's set. */
    public int count(int variable) {
        return sets == null ? 1 : sets[variable].length;
    }

    public int leader(int variable) {
        return sets == null ? variable : sets[variable][0];
    }

    /** Returns whether a column has yet to take the coefficient that a leader of copies has on itself. No scan would find it. */
    public boolean lacksItself(int j, Support column) {
        return count(j) > 1 && leads(j) && !column.contains(j);
    }

    /** Returns -1 for a variable that is the opposite of its leader, and otherwise 1. */
    double sign(int variable) {
        return sets == null ? 1 : signs[variable];
    }

    /** Returns, ascending and once each, the leaders of some ascending variables. Without copies that is the given array. */
    public int[] leaders(int[] variables) {
        if (sets == null) {
            return variables;
        }
        int[] leaders = new int[variables.length];
        for (int at = 0; at < leaders.length; at++) {
            leaders[at] = leader(variables[at]);
        }
        return Indices.distinct(leaders);
    }

    /** Returns B among the leaders, from the mean of each set's columns. Without copies that is B itself. */
    public Support[] merged(Support[] b) {
        if (sets == null) {
            return b;
        }
        Support[] merged = Support.empty(b.length);
        for (int j = 0; j < b.length; j++) {
            for (int k = 0; k < b[j].size; k++) {
                int i = b[j].indices[k];
                add(merged[leader(j)], leader(i), signs[i] * signs[j] * b[j].values[k] / count(j));
            }
        }
        return merged;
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
     * Returns all of B from the leaders' columns. Any division in which all members have equal shares is optimal, and this one has few
     * edges: a ring within a set, and between two sets the pairs that overlap when both are laid along one line.
     */
    public Support[] expanded(Support[] leading) {
        int[][] all = sets;
        if (all == null) {
            return leading;
        }
        Support[] b = Support.empty(leading.length);
        for (int j = 0; j < b.length; j++) {
            for (int place = 0; all[j][0] == j && place < all[j].length; place++) {
                expand(all, all[j], place, leading[j], b[all[j][place]]);
            }
        }
        return b;
    }

    private void expand(int[][] all, int[] own, long place, Support leading, Support column) {
        for (int k = 0; k < leading.size; k++) {
            int[] other = all[leading.indices[k]];
            double value = signs[own[(int) place]] * leading.values[k];
            if (other == own) {
                for (int turn = -1; turn <= 1; turn += 2) {
                    int i = own[Math.floorMod(place + turn, own.length)];
                    add(column, i, signs[i] * value / 2);
                }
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
