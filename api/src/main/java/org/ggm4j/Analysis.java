package org.ggm4j;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.jspecify.annotations.Nullable;

/**
 * Every choice on the way from a table to a network, as an immutable value. {@code Solver.run} carries it out. What belongs to the
 * rows, such as covariates, travels with the {@link Data}.
 *
 * <p>λ comes from {@link #withSelection} or {@link #withLambda}, whichever was called last; failing those, from the estimator; and
 * failing that, from {@link Selection#refined()}.
 */
public final class Analysis implements Serializable {
    private static final Analysis STANDARD = new Analysis(new Choices());

    /** Changed only as a fresh copy, before an analysis takes it over. */
    private static final class Choices implements Serializable, Cloneable {
        Estimator<?> estimator = SymmetricParallelRegression.create();

        @Nullable
        Selection selection;

        @Nullable
        LambdaRule formula;

        Treatment treatment = Treatment.NONE;

        @Nullable
        GraphicalLasso refit;

        @Nullable
        Bootstrap bootstrap;

        @Nullable
        Long posterior;

        boolean subsamples;
        boolean constantsKept;
        boolean unchecked;
        boolean timed;
        boolean traced;

        Choices copy() {
            try {
                return (Choices) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Choices choices;

    private Analysis(Choices choices) {
        this.choices = choices;
    }

    /** Returns the default: symmetric parallel regression with the refined rule, on the correlation that the data's checks call for. */
    public static Analysis standard() {
        return STANDARD;
    }

    /**
     * Returns the analysis that some {@link #settings()} describe.
     *
     * @param spelling gives a setting's name as the user knows it, for messages
     * @throws InvalidInputException if a setting is unknown, has a bad value, or would have no effect
     */
    public static Analysis of(Map<String, String> settings, UnaryOperator<String> spelling) {
        return new SettingsReader(settings, spelling).analysis();
    }

    private Analysis with(Consumer<Choices> change) {
        Choices changed = choices.copy();
        change.accept(changed);
        return new Analysis(changed);
    }

    /** Sets the method and its settings. */
    public Analysis withEstimator(Estimator<?> estimator) {
        return with(next -> next.estimator = Objects.requireNonNull(estimator));
    }

    /** Has a rule choose λ. */
    public Analysis withSelection(Selection selection) {
        return with(next -> {
            next.selection = Objects.requireNonNull(selection);
            next.formula = null;
        });
    }

    /** Takes λ from the shape of the data. */
    public Analysis withLambda(LambdaRule formula) {
        return with(next -> {
            next.formula = Objects.requireNonNull(formula);
            next.selection = null;
        });
    }

    /** Sets how S is estimated, whatever the data was given. */
    public Analysis withCorrelation(Correlation correlation) {
        return with(next -> next.treatment = next.treatment.withCorrelation(correlation));
    }

    /** Sets how gaps are bridged, whatever the data was given. The default is pairwise. */
    public Analysis withMissingValues(MissingValues how) {
        return with(next -> next.treatment = next.treatment.withMissing(how));
    }

    /** Takes the rows as a time series; see {@link Data#asTimeSeries()}. */
    public Analysis asTimeSeries() {
        return with(next -> next.treatment = next.treatment.asTimeSeries());
    }

    /** Takes the values as counts or shares; see {@link Data#asCounts()}. */
    public Analysis asCounts() {
        return withCountsIn(Treatment.EVERY_VARIABLE);
    }

    /**
     * Takes some variables as one more table of counts or shares, whose rows have totals of their own. Variables in no table are left
     * as they are.
     *
     * @param pattern names with commas between them, in which {@code *} stands for any text and {@code ?} for one character
     */
    public Analysis withCountsIn(String pattern) {
        return with(next -> next.treatment = next.treatment.withCountsIn(pattern));
    }

    /** Keeps a constant or empty variable as a node without edges, with a warning, where it would otherwise be an error. */
    public Analysis keepingConstants() {
        return with(next -> next.constantsKept = true);
    }

    /**
     * Leaves out the checks of the data, for a program that fits often and knows its rows. Invalid input is still refused, but nothing
     * warns of skew, outliers, dependent rows or collinear columns, and an automatic correlation is Pearson's.
     */
    public Analysis withoutChecks() {
        return with(next -> next.unchecked = true);
    }

    /** Has the result give its {@link AnalysisResult#timings()}. */
    public Analysis withTimings() {
        return with(next -> next.timed = true);
    }

    /** Has the result give its {@link AnalysisResult#trace()} and its timings. Each step is certified afterwards, which can take much longer than the fit. */
    public Analysis withTrace() {
        return withTimings().with(next -> next.traced = true);
    }

    /** Returns whether the phases are timed. */
    public boolean hasTimings() {
        return choices.timed;
    }

    /** Returns whether the fit is traced. */
    public boolean hasTrace() {
        return choices.traced;
    }

    /** Returns whether the data is checked. */
    public boolean hasChecks() {
        return !choices.unchecked;
    }

    /** Takes the weights from the maximum-likelihood model on the graph that is found. */
    public Analysis withRefit() {
        return withRefit(GraphicalLasso.create());
    }

    /** As {@link #withRefit()}, with the tolerance, iteration cap and scale of these settings. */
    public Analysis withRefit(GraphicalLasso settings) {
        return with(next -> next.refit = GraphicalLasso.create()
                .withTolerance(settings.tolerance())
                .withMaxIterations(settings.maxIterations())
                .withStandardised(settings.isStandardised()));
    }

    /** Samples graphs, starting from that of the default rule, and keeps the edges that are likely. It takes up to 600 variables. */
    public Analysis withPosterior(long seed) {
        return with(next -> next.posterior = seed);
    }

    /** Returns the seed from which graphs are sampled, if they are. */
    public Optional<Long> posteriorSeed() {
        return Optional.ofNullable(choices.posterior);
    }

    /** Repeats the fit on resampled rows. */
    public Analysis withBootstrap(Bootstrap bootstrap) {
        return with(next -> next.bootstrap = Objects.requireNonNull(bootstrap));
    }

    /** Has a bootstrap also run its {@link Bootstrap#droppingRows()}, which the stability of node measures needs. */
    public Analysis withSubsamples() {
        return with(next -> next.subsamples = true);
    }

    /**
     * Returns this analysis with the choices that the data was given, where it has made none itself.
     *
     * @deprecated It serves only the deprecated choices of {@link Data}. {@link AnalysisResult#analysis()} says what was run.
     */
    @Deprecated
    public Analysis appliedTo(Data data) {
        return data instanceof Observations rows
                ? with(next -> next.treatment = next.treatment.over(rows.treatment()))
                : this;
    }

    /** Returns the method and its settings. */
    public Estimator<?> estimator() {
        return choices.estimator;
    }

    /** Returns the rule that chooses λ, if one does. */
    public Optional<Selection> selection() {
        boolean open = choices.formula == null
                && estimator() instanceof PenalisedEstimator<?> penalised
                && penalised.lambda().isEmpty();
        return Optional.ofNullable(choices.selection == null && open ? Selection.refined() : choices.selection);
    }

    /** Returns the formula that gives λ, if one does. */
    public Optional<LambdaRule> lambdaRule() {
        return Optional.ofNullable(choices.formula);
    }

    /** Returns how S is estimated. Unless it was set, that is automatic under the refined rule, and otherwise Pearson's. */
    public Correlation correlation() {
        Selection rule = selection().orElse(null);
        boolean refined = rule != null && rule.rule() == Selection.Rule.REFINED;
        Correlation chosen = Objects.requireNonNullElse(
                choices.treatment.correlation(), refined ? Correlation.AUTOMATIC : Correlation.PEARSON);
        return choices.unchecked && chosen == Correlation.AUTOMATIC ? Correlation.PEARSON : chosen;
    }

    /** Returns how gaps are bridged. */
    public MissingValues missingValues() {
        return Objects.requireNonNullElse(choices.treatment.missing(), MissingValues.PAIRWISE);
    }

    /** Returns whether the rows are a time series. */
    public boolean isTimeSeries() {
        return choices.treatment.timeSeries();
    }

    /** Returns the pattern of each table of counts, which after {@link #asCounts()} is {@code *}. */
    public List<String> countTables() {
        return choices.treatment.counts();
    }

    /** Returns whether a constant variable is kept. */
    public boolean keepsConstants() {
        return choices.constantsKept;
    }

    /** Returns the settings of the refit, if there is one. */
    public Optional<GraphicalLasso> refit() {
        return Optional.ofNullable(choices.refit);
    }

    /** Returns the settings of the bootstrap, if there is one. */
    public Optional<Bootstrap> bootstrap() {
        return Optional.ofNullable(choices.bootstrap);
    }

    /** Returns whether a bootstrap also drops rows. */
    public boolean hasSubsamples() {
        return choices.subsamples;
    }

    /**
     * Returns whether rows are resampled, by the rule for λ or by a bootstrap.
     *
     * @deprecated Use {@link Streaming#drawsRows}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean isResampling() {
        return Streaming.drawsRows(this);
    }

    /**
     * Returns the choices as text, such as {@code method=gl} and {@code lambda=0.1}. The manual lists the names, which keep their
     * meaning in every release. {@link #of} reads them back. Per-pair penalties are left out, and one seed and one tolerance stand for all.
     */
    public Map<String, String> settings() {
        return SettingsWriter.of(this);
    }

    /**
     * Returns those of the {@link #settings()} that a covariance matrix cannot serve.
     *
     * @deprecated Use {@link Streaming#settingsThatNeedRows}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Map<String, String> settingsThatNeedRows() {
        return Streaming.settingsThatNeedRows(this);
    }

    private List<Object> key() {
        return List.of(
                estimator(),
                selection(),
                lambdaRule(),
                choices.treatment.withCorrelation(correlation()).withMissing(missingValues()),
                refit(),
                bootstrap(),
                posteriorSeed(),
                hasSubsamples(),
                keepsConstants(),
                hasChecks(),
                hasTimings(),
                hasTrace());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Analysis that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }

    @Override
    public String toString() {
        return "Analysis" + settings();
    }
}
