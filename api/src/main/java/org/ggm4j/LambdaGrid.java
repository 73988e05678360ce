package org.ggm4j;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ggm4j.internal.Checks;

/** The values of λ for a path or a selection, which are always visited from the largest down. */
public final class LambdaGrid {
    private static final LambdaGrid AUTOMATIC = new LambdaGrid(new double[0], 30, OptionalDouble.empty());

    private final double[] values;
    private final int count;
    private final OptionalDouble smallestRatio;

    private LambdaGrid(double[] values, int count, OptionalDouble smallestRatio) {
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
        return new LambdaGrid(
                new double[0], Checks.atLeast("the number of grid points", count, 2), OptionalDouble.empty());
    }

    /** As {@link #automatic(int)}, but ending at this share of the largest λ, with no point skipped or added. */
    public static LambdaGrid automatic(int count, double smallestRatio) {
        return new LambdaGrid(
                new double[0],
                automatic(count).count,
                OptionalDouble.of(Checks.fraction("the grid's smallest ratio", smallestRatio)));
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
        return new LambdaGrid(descending, descending.length, OptionalDouble.empty());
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
        return smallestRatio;
    }

    @Override
    public String toString() {
        return values.length > 0 ? Arrays.toString(values) : "automatic[" + count + "]";
    }
}
