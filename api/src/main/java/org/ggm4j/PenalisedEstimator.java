package org.ggm4j;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.ggm4j.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A method whose sparsity is set by a penalty λ. Below, S is the correlation matrix; without per-pair weights every such
 * method gives the empty graph from λ = max |S<sub>ij</sub>| upwards.
 *
 * @param <F> the result that it gives
 */
public abstract sealed class PenalisedEstimator<F extends Fit> implements Estimator<F>
        permits GraphicalLasso, LatentGraphicalLasso, ParallelRegression, SymmetricParallelRegression {
    /** What the methods share. λ is NaN until it is set. */
    record Settings(double lambda, double tolerance, int maxIterations, Penalties penalties) implements Serializable {
        static final Settings DEFAULT = new Settings(Double.NaN, 1e-6, 10_000, Penalties.uniform());

        Settings withLambda(double value) {
            return new Settings(Checks.nonNegative("lambda", value), tolerance, maxIterations, penalties);
        }

        Settings withTolerance(double value) {
            return new Settings(lambda, Checks.fraction("the tolerance", value), maxIterations, penalties);
        }

        Settings withMaxIterations(int value) {
            return new Settings(lambda, tolerance, Checks.atLeast("the iteration cap", value, 1), penalties);
        }

        Settings withPenalties(Penalties value) {
            return new Settings(lambda, tolerance, maxIterations, Objects.requireNonNull(value));
        }
    }

    final Settings settings;

    PenalisedEstimator(Settings settings) {
        this.settings = settings;
    }

    /** Returns λ, which is absent if it is left to a path or a selection. */
    public final OptionalDouble lambda() {
        return Double.isNaN(settings.lambda()) ? OptionalDouble.empty() : OptionalDouble.of(settings.lambda());
    }

    /** Returns the largest violation of optimality, on the correlation scale, that counts as converged. */
    public final double tolerance() {
        return settings.tolerance();
    }

    /** Returns the cap on {@link Fit#iterations()}. */
    public final int maxIterations() {
        return settings.maxIterations();
    }

    /** Returns the per-pair weights of λ. */
    public final Penalties penalties() {
        return settings.penalties();
    }

    /** Returns the same settings at another finite λ of at least 0. */
    public abstract PenalisedEstimator<F> atLambda(double lambda);

    /** Sets {@link #tolerance()}, between 0 and 1; the default is 1e-6. */
    public abstract PenalisedEstimator<F> withTolerance(double tolerance);

    /** Sets {@link #maxIterations()}; the default is 10,000. */
    public abstract PenalisedEstimator<F> withMaxIterations(int maxIterations);

    /** Sets {@link #penalties()}; the default is uniform. */
    public abstract PenalisedEstimator<F> withPenalties(Penalties penalties);

    /** Returns the method's own settings that differ from their defaults, under the names of {@link Analysis#settings()}. */
    Map<String, String> ownSettings() {
        return Map.of();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PenalisedEstimator<?> that
                && method().equals(that.method())
                && settings.equals(that.settings)
                && ownSettings().equals(that.ownSettings());
    }

    @Override
    public int hashCode() {
        return Objects.hash(method(), settings, ownSettings());
    }

    @Override
    public String toString() {
        String lambda = lambda().isPresent() ? String.valueOf(lambda().getAsDouble()) : "unset";
        return method() + "[lambda " + lambda + ", tolerance " + tolerance() + ", at most " + maxIterations()
                + " iterations, penalties " + penalties() + (ownSettings().isEmpty() ? "" : ", " + ownSettings()) + "]";
    }
}
