package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;

/**
 * The variables whose gradients in one column were the largest, when it had certain coefficients.
 *
 * @param entries each with a variable and its gradient in whole units; the largest first if they are for a {@link SafeScreen}
 * @param error bounds the error of those gradients
 * @param cut bounds the gradients that are not listed
 * @param anchor the coefficients at the time
 */
@SuppressWarnings("ArrayRecordComponent")
record Shortlist(int[] entries, double unit, double error, double cut, Support anchor) {
    static final int MOST_VARIABLES = 1 << 24; // An entry has 24 bits for its variable.
    /** The units in the largest gradient. */
    static final int LEVELS = 127;

    static final Support NO_COEFFICIENTS = new Support();
    static final Shortlist NONE = new Shortlist(new int[0], 0, 0, Double.POSITIVE_INFINITY, NO_COEFFICIENTS);

    /** Takes entries whose gradients had this error before they were rounded to units. */
    static Shortlist of(int[] entries, double unit, double error, double cut, Support b) {
        return new Shortlist(entries, unit, error + 0.51 * unit, cut, b.size == 0 ? NO_COEFFICIENTS : b.copy());
    }

    /** Rounds halves to even, so that a variable's sign has no part in its place. */
    static int entry(int variable, double units) {
        return Math.max(-LEVELS, Math.min(LEVELS, (int) Math.rint(units))) << 24 | variable;
    }

    static int withVariable(int entry, int variable) {
        return (entry & -MOST_VARIABLES) | variable;
    }

    static int variable(int entry) {
        return entry & (MOST_VARIABLES - 1);
    }

    /** Returns the list of a variable that is this one's times a sign. */
    Shortlist times(double sign) {
        if (sign > 0 || isNone()) {
            return this;
        }
        Support opposite = anchor.copy();
        Arrays.setAll(opposite.values, k -> -anchor.values[k]);
        return new Shortlist(entries, -unit, error, cut, opposite);
    }

    double gradient(int entry) {
        return (entry >> 24) * unit;
    }

    /** Returns the first entries in a new array, the largest first. */
    static int[] sorted(int[] entries, int count) {
        int[] sorted = new int[count];
        if (count > 0) {
            int[] starts = new int[LEVELS + 2];
            for (int at = 0; at < count; at++) {
                starts[rank(entries[at]) + 1]++;
            }
            for (int rank = 0, sum = 0; rank < LEVELS; rank++) {
                sum += starts[rank + 1];
                starts[rank + 1] = sum;
            }
            for (int at = 0; at < count; at++) {
                sorted[starts[rank(entries[at])]++] = entries[at];
            }
        }
        return sorted;
    }

    private static int rank(int entry) {
        return LEVELS - Math.abs(entry >> 24);
    }

    /** Lists the anchor less these coefficients, and returns the sum of their sizes. */
    double changes(Support b, Support changes) {
        changes.size = 0;
        for (int k = 0; k < anchor.size; k++) {
            changes.add(anchor.indices[k], anchor.values[k]);
        }
        // Columns mostly keep their order, so each search starts where the last one ended.
        for (int k = 0, at = 0; k < b.size; k++) {
            int tried = 0;
            for (; tried < anchor.size && anchor.indices[at] != b.indices[k]; tried++) {
                at = at + 1 == anchor.size ? 0 : at + 1;
            }
            if (tried < anchor.size) {
                changes.values[at] -= b.values[k];
            } else {
                changes.add(b.indices[k], -b.values[k]);
            }
        }
        changes.dropZeros();
        return changes.oneNorm();
    }

    @SuppressWarnings("ReferenceEquality") // There is only one such list.
    boolean isNone() {
        return this == NONE;
    }
}
