package org.ggm4j.solver.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.linalg.Elimination;
import org.ggm4j.solver.internal.runtime.Phrases;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.Search;

/** Data as the estimators see it: S, the standard deviations that it leaves out, and what went into making it. */
public record Sample(
        Correlations correlations,
        Search search,
        Supplier<double[]> spread,
        long count,
        Noise noise,
        Correlation estimate,
        List<String> names,
        List<Warning> warnings) {
    /** A residual variance below this is rounding, and marks a variable that the others determine. */
    public static final double SINGULAR = 1e-11;

    public Sample(
            Correlations correlations,
            Supplier<double[]> spread,
            long count,
            Noise noise,
            Correlation estimate,
            List<String> names,
            List<Warning> warnings) {
        this(correlations, Search.of(correlations, names), spread, count, noise, estimate, names, warnings);
    }

    /** Returns the same sample with these warnings ahead of its own, or in their place if they are of one kind. */
    public Sample after(List<Warning> earlier) {
        List<Warning> all = new ArrayList<>(earlier);
        for (Warning own : warnings) {
            if (earlier.stream().noneMatch(other -> other.code().equals(own.code()))) {
                all.add(own);
            }
        }
        return new Sample(correlations, search, spread, count, noise, estimate, names, List.copyOf(all));
    }

    /** Returns the same sample without the warnings of one kind. */
    public Sample without(String code) {
        return new Sample(
                correlations,
                search,
                spread,
                count,
                noise,
                estimate,
                names,
                warnings.stream()
                        .filter(warning -> !warning.code().equals(code))
                        .toList());
    }

    /** Returns how many times the variance of a pair under independence exceeds that of n complete rows. */
    public double inflation(int i, int j) {
        return noise.isUneven() ? noise.variance(i, j) * (double) (count - 1) : 1;
    }

    /**
     * Returns whether passes over X beat scanning a stored S even where there is room for one. With long columns they do not, but a
     * vast S is stored only if it takes no more memory than the passes would.
     */
    public static boolean isWide(long count, int size) {
        return size > 2500 && size > (isVast(count, size) ? 2.5 : 10) * (double) count;
    }

    /** Returns whether the variables are so many that only a sparse graph can be held. */
    public static boolean isVast(long count, int size) {
        return size > 6000 && size > count;
    }

    public int size() {
        return correlations.size();
    }

    /** Most resamples need none, so theirs are found on demand. */
    public double[] deviations() {
        return spread.get();
    }

    /** S⁻¹ and log det S. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Inverse(double[][] matrix, double logDeterminantOfS) {}

    /** Inverts S, or says that {@code purpose} cannot be had because S is singular, why, and what to do. */
    public Inverse invert(String purpose, String advice, Remedy remedy, Work work) {
        List<Remedy> remedies = List.of(remedy);
        String cause = "n = " + count + " observations are not more than p = " + size() + " variables";
        if (count > size()) {
            double[][] inverse = correlations.toDense(work);
            OptionalDouble logDeterminant = Elimination.invert(inverse, work);
            if (logDeterminant.isPresent() && IntStream.range(0, size()).allMatch(j -> inverse[j][j] < 1 / SINGULAR)) {
                return new Inverse(inverse, logDeterminant.getAsDouble());
            }
            List<String> involved = Arrays.stream(
                            Collinearity.of(correlations, count, work).variables())
                    .mapToObj(names::get)
                    .toList();
            cause = (involved.isEmpty() ? "some variables" : "the variables " + Phrases.listed(involved))
                    + " are collinear, so leave out the copies and totals";
            remedies = List.of(Remedy.LEAVE_OUT);
        }
        throw new InvalidInputException(
                purpose + " needs an invertible correlation matrix, but this one is singular: " + cause + ". " + advice,
                remedies);
    }
}
