package org.ggm4j.solver.internal.search;

import java.util.Arrays;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Looks at one column after another, on one thread. It gives a column's candidates in bands, the worst first. A band ends at a
 * value and not at a count, so that the order of the variables has no part in it.
 */
public abstract class ColumnReader {
    /** These reach the last bit, since the columns of spectra or prices differ little and a band must not take them all. */
    private static final int MOST_BISECTIONS = 24;

    /** Hints may be so many times less accurate. Rounding stays far below its bound, so steps from them mostly reach the tolerance all the same. */
    private static final double COARSE = 256;

    final Scan scan;
    final Correlations s;
    /** The variables that no bound clears, with their gradients once they have been examined. */
    final Support suspects = new Support();
    /** Scratch space for the changes of a column's coefficients. */
    final Support changes = new Support();

    int column;
    Support b = new Support();
    Search.Need need = Search.Need.HINTS;
    /** The least penalty of the column's ordinary pairs. */
    double floor;
    /** How far below its penalty a gradient still makes a candidate. */
    double margin;
    /** A bound on the gradients that are out of sight. */
    double unseen;
    /** A bound on the error of the gradients that are given, or 0 if they are in double precision. */
    double error;

    /** What the candidates are ranked by, which is set to 0 as they are given: each suspect's excess and margin or, if there are none, each variable's gradient. */
    float[] heights = new float[Loops.WIDTH];

    private int length;
    private boolean whole;
    private boolean empty;
    /** The height of a gradient that equals its penalty, that up to which there is no candidate, and that of the last band's end. */
    private double level;

    private float lowest;
    private float reached;
    private int[] places = new int[0];
    private final Candidates band = new Candidates();
    /** The turn up to which each variable is no suspect. */
    private final int[] seen;

    private int turn;

    ColumnReader(Scan scan, Correlations s) {
        this.scan = scan;
        this.s = s;
        seen = new int[s.size()];
        for (int variable : scan.merged.followers()) {
            seen[variable] = Integer.MAX_VALUE;
        }
    }

    /**
     * Turns to column j, which has the coefficients b. Some variables are known, among them those of b. They are no candidates, but
     * their gradients are given if there is an array for them. The need says how accurate all gradients must be.
     */
    public final void look(
            int j, Support b, int[] known, int count, double @Nullable [] gradients, double margin, Search.Need need) {
        column = j;
        this.b = b;
        this.need = need;
        this.margin = margin;
        floor = scan.penalty.floor(j);
        unseen = 0;
        error = 0;
        suspects.size = 0;
        seen[j] = ++turn;
        for (int k = 0; k < count; k++) {
            seen[known[k]] = turn;
        }
        load(known, count, gradients);
    }

    /** Gives the known variables' gradients, and ends with a call of {@link #rankSuspects} or {@link #rankAll}. */
    abstract void load(int[] known, int count, double @Nullable [] gradients);

    /** Sets out[k] to the exact gradient of variables[k] in the column. */
    void gradients(int[] variables, int count, double[] out) {
        s.gradients(column, b, variables, count, out);
    }

    /** Sets each candidate's spare number to the gradient of this column's variable in the candidate's column. */
    public void mirror(Candidates candidates, Support[] all) {
        for (int k = 0; k < candidates.size; k++) {
            candidates.spare[k] = mirrored(candidates.indices[k], all[candidates.indices[k]]);
        }
    }

    /** Returns that gradient in one column, to within this one's error. */
    double mirrored(int other, Support coefficients) {
        return s.gradient(column, other, coefficients);
    }

    /** Returns the residual variance of column j with these coefficients. */
    public double variance(int j, Support b) {
        return s.variance(j, b);
    }

    /** Notes a variable, unless it is known or noted. */
    void suspect(int variable) {
        if (isNew(variable)) {
            suspects.add(variable, 0);
        }
    }

    final boolean isNew(int variable) {
        boolean fresh = seen[variable] < turn;
        seen[variable] = fresh ? turn : seen[variable];
        return fresh;
    }

    /** Notes the listed variables whose gradients may have been above the least. */
    final void suspect(Shortlist list, double least) {
        for (int entry : list.entries()) {
            if (Math.abs(list.gradient(entry)) + list.error() > least) {
                suspect(Shortlist.variable(entry));
            }
        }
    }

    /** Finds the exact gradients of the suspects, and of the pairs that have a penalty of their own. */
    final void examineSuspects() {
        for (int variable : scan.penalty.exceptions(column)) {
            suspect(variable);
        }

        gradients(suspects.indices, suspects.size, suspects.values);
    }

    /** Makes candidates of the suspects that their gradients do not clear. */
    final void rankSuspects() {
        length = Loops.padded(suspects.size);
        heights = heights.length < length ? new float[2 * length] : heights;
        for (int at = 0; at < suspects.size; at++) {
            double height = Math.abs(suspects.values[at]) - scan.penalty.at(suspects.indices[at], column) + margin;
            heights[at] = height <= 0 ? 0 : (float) height + Float.MIN_NORMAL;
        }
        Arrays.fill(heights, suspects.size, length, 0);
        rank(false, margin, 0);
    }

    /** Makes candidates from a whole column of gradients in {@link #heights}, which has one penalty. Each errs by so many roundings of its {@link #weight}. */
    final void rankAll(int[] known, int count, int roundings) {
        for (int k = 0; k < count; k++) {
            heights[known[k]] = 0;
        }
        for (int variable : scan.merged.followers()) {
            heights[variable] = 0;
        }
        heights[column] = 0;
        double rounding = roundings * 0x1p-24 * weight(b);
        length = Loops.padded(s.size());
        error = rounding <= (need == Search.Need.HINTS ? COARSE : 1) * scan.accuracy ? rounding : 0;
        rank(true, floor - rounding, Math.max(0, Math.nextDown((float) (floor - margin - rounding))));
    }

    /** Returns a bound on a gradient, and on any sum of its terms. */
    static double weight(Support b) {
        return 1 + b.oneNorm();
    }

    private void rank(boolean whole, double level, float lowest) {
        this.whole = whole;
        this.level = level;
        this.lowest = lowest;
        reached = Float.POSITIVE_INFINITY;
        places = places.length <= length ? new int[length + length / 2 + 1] : places;
    }

    /** Returns whether there may be more candidates. */
    public final boolean hasNext() {
        return reached > lowest;
    }

    /** Returns the next band, of at least so many candidates and, but for ties, not many more. The last may have fewer, or none. */
    public final Candidates next(int wanted) {
        reached = threshold(wanted);
        int count = empty ? 0 : Simd.Loop.LIST.get().list(heights, 0, length, reached, places);
        band.resize(count);
        for (int k = 0; k < count; k++) {
            int at = places[k];
            band.indices[k] = whole ? at : suspects.indices[at];
            band.gradients[k] = whole ? heights[at] : suspects.values[at];
            heights[at] = 0;
        }
        if (whole && error == 0) {
            gradients(band.indices, count, band.gradients);
        }
        return band;
    }

    private float threshold(int wanted) {
        Loops counter = Simd.Loop.COUNT.get();
        int enough = wanted + wanted / 2;
        float low = lowest;
        int all = length <= enough ? length : counter.count(heights, length, low);
        empty = all == 0;
        if (all <= enough) {
            return low;
        }
        float high = Simd.Loop.LARGEST.get().largest(heights, length);
        for (int step = 0; step < MOST_BISECTIONS && high < Float.POSITIVE_INFINITY; step++) {
            float middle = 0.5f * (low + high);
            int count = counter.count(heights, length, middle);
            if (count >= wanted && count <= enough) {
                return middle;
            }
            low = count > enough ? middle : low;
            high = count > enough ? high : middle;
        }
        return low;
    }

    /** Returns all the violators that are left. */
    final Candidates rest() {
        int count = next(Integer.MAX_VALUE / 2).size;
        band.clear();
        for (int k = 0; k < count; k++) {
            band.offer(band.indices[k], band.gradients[k], scan.penalty.at(band.indices[k], column));
        }
        return band;
    }

    /** Returns a bound on how far the gradients that are in sight, and have not been given, exceed their penalties. */
    public final double hidden() {
        return hasNext() ? reached - level : 0;
    }

    /** Returns whether every variable that is out of sight has been cleared. */
    public final boolean isComplete() {
        return unseen <= floor;
    }

    /** Returns a bound on the error of the gradients. In double precision it allows a few roundings of each term, and of S itself. */
    public final double error() {
        return error > 0 ? error : 0x1p-51 * b.oneNorm();
    }
}
