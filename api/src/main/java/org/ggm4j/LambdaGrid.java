package org.ggm4j;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ggm4j.internal.Checks;
import org.jspecify.annotations.Nullable;

/** The values of λ for a path or a selection, which are always visited from the largest down. */
public final class LambdaGrid implements Serializable {
    private static final LambdaGrid AUTOMATIC = new LambdaGrid(new double[0], 30, Double.NaN);

    private final double[] values;
    private final int count;
    /** NaN unless it was given. */
    private final double smallestRatio;

    private LambdaGrid(double[] values, int count, double smallestRatio) {
        this.values = values;
        this.count = count;
        this.smallestRatio = smallestRatio;
    }

    /** Returns {@link #automatic(int) automatic(30)}. */
    public static LambdaGrid automatic() {
        return AUTOMATIC;
    }

    /**
     * Returns a grid that falls in equal ratios from the λ that gives the empty graph to a hundredth of it, or a tenth if
     * n ≤ p. Points are skipped once the graph is denser than n observations can support, and a selection may stop early
     * or go on beyond the end.
     */
    public static LambdaGrid automatic(int count) {
        return new LambdaGrid(new double[0], Checks.atLeast("the number of grid points", count, 2), Double.NaN);
    }

    /** As {@link #automatic(int)}, but ending at this share of the largest λ, with no point skipped or added. */
    public static LambdaGrid automatic(int count, double smallestRatio) {
        return new LambdaGrid(
                new double[0], automatic(count).count, Checks.fraction("the grid's smallest ratio", smallestRatio));
    }

    /** Returns exactly these values, given in any order. Repeats count once. */
    public static LambdaGrid of(double... lambdas) {
        Checks.atLeast("the number of grid points", lambdas.length, 1);
        double[] descending = Arrays.stream(lambdas)
                .map(lambda -> 0 - Checks.nonNegative("lambda", lambda))
                .sorted()
                .distinct()
                .map(negated -> 0 - negated)
                .toArray();
        return new LambdaGrid(descending, descending.length, Double.NaN);
    }

    /** Returns the given values, descending, in a new array that is empty if they follow from the data. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the number of points. */
    public int count() {
        return count;
    }

    /** Returns the ratio of the last λ to the first, if one was given. */
    public OptionalDouble smallestRatio() {
        return Double.isNaN(smallestRatio) ? OptionalDouble.empty() : OptionalDouble.of(smallestRatio);
    }

    @Override
    public String toString() {
        return values.length > 0
                ? Arrays.toString(values)
                : "automatic[" + count + (Double.isNaN(smallestRatio) ? "" : ", down to " + smallestRatio) + "]";
    }

    private List<Object> key() {
        return List.of(Arrays.stream(values).boxed().toList(), count, smallestRatio);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LambdaGrid that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }
}
