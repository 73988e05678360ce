package org.ggm4j;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.ggm4j.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A rule for choosing λ. Below, E is the number of edges, and σ<sub>j</sub>² is a residual variance of standardised
 * variable j. A setting that the rule does not use is an error.
 */
public final class Selection implements Serializable {
    /** The kinds of rule. */
    public enum Rule {
        /** See {@link Selection#refined()}. */
        REFINED,
        /** See {@link Selection#ebic()}. */
        EBIC,
        /** See {@link Selection#refitEbic()}. */
        REFIT_EBIC,
        /** See {@link Selection#crossValidation()}. */
        CROSS_VALIDATION,
        /** See {@link Selection#stars()}. */
        STARS
    }

    private final Rule rule;
    private final LambdaGrid grid;
    private final double gamma;
    private final int resamples;
    private final double instability;
    private final long seed;

    private Selection(Rule rule, LambdaGrid grid, double gamma, int resamples, double instability, long seed) {
        this.rule = rule;
        this.grid = grid;
        this.gamma = gamma;
        this.resamples = resamples;
        this.instability = instability;
        this.seed = seed;
    }

    private static Selection of(Rule rule, double gamma, int resamples) {
        return new Selection(rule, LambdaGrid.automatic(), gamma, resamples, 0.05, 1);
    }

    /**
     * Returns the default rule, which has two steps. λ minimises (n/2) Σ log σ<sub>j</sub>² + E log(1 + n/10) + 2γ log
     * C(M, E) and a small-sample term, where σ<sub>j</sub>² is from least squares on j's neighbours, M is the number of
     * allowed pairs and γ is 0.7 by default. Then every edge and near-edge of that fit is tested given the others, and kept
     * if it passes the threshold that promises the best agreement with the true graph. So the chosen graph differs a little
     * from the chosen fit's.
     *
     */
    public static Selection refined() {
        return of(Rule.REFINED, 0.7, 0);
    }

    /**
     * Returns the extended BIC of the penalised fit: D + E (log n + 4γ log p), with γ = 0.5 by default. D is -2 times the
     * log-likelihood for the graphical lasso, and (n/2) Σ log σ<sub>j</sub>² for the regressions.
     */
    public static Selection ebic() {
        return of(Rule.EBIC, 0.5, 0);
    }

    /**
     * Returns (n/2) Σ log σ<sub>j</sub>² + E (log n + 4γ log p), with σ<sub>j</sub>² from least squares on j's
     * neighbours and γ = 0.25 by default.
     */
    public static Selection refitEbic() {
        return of(Rule.REFIT_EBIC, 0.25, 0);
    }

    /**
     * Returns cross-validation with 5 folds, on tr(ST) - log det T for the graphical lasso and on the squared error of
     * prediction for the regressions. Held-out rows are standardised by the other rows' means and deviations.
     */
    public static Selection crossValidation() {
        return of(Rule.CROSS_VALIDATION, 0, 5);
    }

    /**
     * Returns StARS, which takes the smallest λ down to which the mean of 2θ(1 - θ) over pairs stays within 0.05. θ is an
     * edge's frequency in 20 subsamples of min(10√n, 0.8n) rows.
     */
    public static Selection stars() {
        return of(Rule.STARS, 0, 20);
    }

    /** Sets the grid; the default is automatic. */
    public Selection withGrid(LambdaGrid grid) {
        return new Selection(rule, Objects.requireNonNull(grid), gamma, resamples, instability, seed);
    }

    /** Sets γ, at least 0, of a rule that does not resample. Larger values give sparser graphs. */
    public Selection withGamma(double gamma) {
        require(!isResampling(), "gamma");
        return new Selection(rule, grid, Checks.nonNegative("gamma", gamma), resamples, instability, seed);
    }

    /** Sets the number of folds or of subsamples, at least 2. */
    public Selection withResamples(int count) {
        require(isResampling(), "a number of resamples");
        return new Selection(rule, grid, gamma, Checks.atLeast("the number of resamples", count, 2), instability, seed);
    }

    /** Sets the instability that StARS allows. R's huge counts it double: its 0.1 is 0.05 here. */
    public Selection withInstability(double limit) {
        require(rule == Rule.STARS, "an instability");
        return new Selection(rule, grid, gamma, resamples, Checks.fraction("the instability", limit), seed);
    }

    /** Sets the seed of any resampling; the default is 1. */
    public Selection withSeed(long seed) {
        return new Selection(rule, grid, gamma, resamples, instability, seed);
    }

    private boolean isResampling() {
        return resamples > 0;
    }

    private void require(boolean applies, String setting) {
        if (!applies) {
            throw new InvalidInputException("the " + rule + " rule does not take " + setting);
        }
    }

    /** Returns the kind of rule. */
    public Rule rule() {
        return rule;
    }

    /** Returns the grid. */
    public LambdaGrid grid() {
        return grid;
    }

    /** Returns γ, which is 0 for a rule that resamples. */
    public double gamma() {
        return gamma;
    }

    /** Returns the number of folds or subsamples, which is 0 for a rule that does not resample. */
    public int resamples() {
        return resamples;
    }

    /** Returns the instability that StARS allows. */
    public double instability() {
        return instability;
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }

    @Override
    public String toString() {
        return rule + "[" + (isResampling() ? resamples + " resamples, seed " + seed : "gamma " + gamma)
                + (rule == Rule.STARS ? ", instability " + instability : "") + ", grid " + grid + "]";
    }

    private List<Object> key() {
        return List.of(rule, grid, gamma, resamples, instability, seed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Selection that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }
}
