package org.ggm4j.solver.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Bootstrap;
import org.ggm4j.Certificate;
import org.ggm4j.Comparison;
import org.ggm4j.Data;
import org.ggm4j.EdgeStability;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InsufficientMemoryException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LambdaGrid;
import org.ggm4j.LambdaPath;
import org.ggm4j.LatentGraphicalLasso;
import org.ggm4j.Penalties;
import org.ggm4j.Permutations;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SelectedFit;
import org.ggm4j.Selection;
import org.ggm4j.SparseMatrix;
import org.ggm4j.TraceStep;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.glasso.PrecisionMethod;
import org.ggm4j.solver.internal.inference.BootstrapRun;
import org.ggm4j.solver.internal.inference.PermutationTest;
import org.ggm4j.solver.internal.inference.Posterior;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Method;
import org.ggm4j.solver.internal.method.PenalisedMethod;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.preparation.Combinations;
import org.ggm4j.solver.internal.preparation.People;
import org.ggm4j.solver.internal.preparation.Preparation;
import org.ggm4j.solver.internal.preparation.Prepared;
import org.ggm4j.solver.internal.preparation.correlation.Lags;
import org.ggm4j.solver.internal.preparation.correlation.Samples;
import org.ggm4j.solver.internal.preparation.diagnosis.Diagnosis;
import org.ggm4j.solver.internal.runtime.Stopwatch;
import org.ggm4j.solver.internal.runtime.Wording;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.selection.Neighbourhood;
import org.ggm4j.solver.internal.selection.PathWalk;
import org.ggm4j.solver.internal.selection.PrincipalFactors;
import org.ggm4j.solver.internal.selection.Recipe;
import org.ggm4j.solver.internal.selection.Selector;
import org.jspecify.annotations.Nullable;

/** One analysis of one table, from its prepared rows to its result. */
public final class Run {
    /** The analysis as it was asked for, and as it is carried out. */
    private final Analysis asked;

    private final Analysis analysis;
    private final double @Nullable [][] loadings;
    private final Optional<Lags> lags;
    private final Data data;
    private final Prepared prepared;
    private final Work work;
    /** A covariance of which an unchecked regression has proved only what it rests on. */
    private @Nullable Sample trusted;

    /** What a call needs beside the analysis. */
    public enum Need {
        /** Only S. The rows are examined only if that has to choose the correlation. */
        ESTIMATE,
        /** A fit of the estimator's own type. */
        FIT,
        /** The network, by whichever estimator can give it. */
        NETWORK
    }

    public Run(Analysis given, Data data, Need need, Work work) {
        this(given, data, need, Set.of(), work);
    }

    /** The run may be part of a larger one, which has {@code settings} of its own. */
    Run(Analysis given, Data data, Need need, Set<Combinations.Setting> settings, Work call) {
        asked = given.appliedTo(data);
        work = asked.hasTimings() ? call.timed() : call;
        if (asked.posteriorSeed().isPresent() && data.variableCount() > Posterior.MOST_VARIABLES) {
            throw new InvalidInputException("the posterior takes at most " + Posterior.MOST_VARIABLES
                    + " variables, not " + data.variableCount());
        }
        this.data = data;
        Prepared rows = work.stopwatch()
                .time(
                        Stopwatch.Phase.CHECKS,
                        () -> prepare(
                                asked,
                                data,
                                Methods.settings(asked.estimator(), settings),
                                need != Need.ESTIMATE && asked.hasChecks(),
                                work));
        lags = rows.lags();
        LatentGraphicalLasso latent = Methods.latent(asked.estimator()).orElse(null);
        if (need == Need.NETWORK && latent != null && PrincipalFactors.suit(latent, data)) {
            PrincipalFactors factors = PrincipalFactors.of(latent.rank(), rows, work);
            analysis = asked.withEstimator(PrincipalFactors.estimator(latent));
            prepared = factors.rest();
            loadings = factors.loadings();
        } else {
            analysis = asked;
            prepared = rows;
            loadings = null;
        }
    }

    /** Other threads meanwhile load the native backend or compile the kernels that the rows will need. */
    private static Prepared prepare(
            Analysis analysis, Data data, Set<Combinations.Setting> settings, boolean checked, Work work) {
        boolean rows = data instanceof Observations;
        boolean wide = rows && Sample.isWide(data.observationCount(), data.variableCount());
        if (wide) {
            Simd.expectPasses();
        }
        if (!rows || !work.backendChoice().isPending()) {
            return Preparation.of(analysis, data, settings, checked, work);
        }
        Prepared[] prepared = new Prepared[1];
        work.pipeline(2, (part, worker) -> {
            if (part == 0) {
                prepared[0] = Preparation.of(analysis, data, settings, checked, work);
            } else {
                work.backend();
            }
        });
        return prepared[0];
    }

    /** Returns roughly how many operations an analysis may ask of the backend, if it is repeated so many times. */
    public static double denseOperations(Analysis given, Data data, int repeats) {
        Analysis analysis = given.appliedTo(data);
        double p = data.variableCount();
        double each =
                Math.max(Methods.of(analysis.estimator()).denseOperations(p), data instanceof Moments ? p * p * p : 0);
        if (data instanceof Observations rows) {
            // The passes over wide data have a kernel of their own.
            boolean passes =
                    each == 0 && Sample.isWide(data.observationCount(), data.variableCount()) && Simd.isUsable();
            each += (passes ? 0 : (double) data.observationCount() * p * p)
                    + (Samples.mayNeedRepair(rows.withCorrelation(analysis.correlation())) ? 30 * p * p * p : 0);
        } else {
            each += Samples.mayNeedRepair(data) ? 30 * p * p * p : 0;
        }
        Selection rule = analysis.selection().orElse(null);
        Bootstrap bootstrap = analysis.bootstrap().orElse(null);
        return each
                        * (repeats
                                + (rule == null ? 0 : rule.resamples())
                                + (bootstrap == null ? 0 : bootstrap.resamples()))
                + (analysis.refit().isPresent() ? p * p * p : 0);
    }

    /** Does a task. If it finds no room, and a far row has made all the variables correlate, that is named as the cause. */
    public <R> R carryOut(Function<Run, R> task) {
        try {
            return task.apply(this);
        } catch (InsufficientMemoryException | OutOfMemoryError full) {
            Optional<Warning> far = findings().stream()
                    .filter(found -> found.code().equals("outlying-rows"))
                    .findFirst();
            if (far.isEmpty() || !prepared.hasSample()) {
                throw full;
            }
            throw new InsufficientMemoryException(
                    "the fit does not fit in memory. " + far.get().finding()
                            + " That makes the variables correlate, and the graph far too dense. Correct those values, or give less weight to far rows",
                    far.get().remedies());
        }
    }

    private Sample sample() {
        return trusted != null ? trusted : prepared.sample(work);
    }

    public double[][] correlations() {
        return sample().correlations().toDense(work);
    }

    public double[] predictability(Graph graph) {
        return Neighbourhood.predictability(graph, sample(), work);
    }

    public Certificate certify(SparseMatrix solution) {
        if (solution.size() != data.variableCount()) {
            throw new InvalidInputException(
                    "the matrix is for " + solution.size() + " variables, but the data has " + data.variableCount());
        }
        return Methods.of(analysis.estimator()).penalised("a certificate").certify(solution, sample(), work);
    }

    public List<Warning> findings() {
        return prepared.findings();
    }

    /** Returns the analysis's method, with what it leaves to the data decided. A formula for λ takes n and p from {@code shape}. */
    private static Method<?> settle(Analysis analysis, Prepared prepared, Data shape, Work work) {
        Method<?> method = Methods.of(analysis.estimator()).settled(() -> prepared.sample(work), work);
        return analysis.lambdaRule().isPresent()
                ? at(
                        method.penalised("a formula for lambda"),
                        analysis.lambdaRule().get().lambda(shape))
                : method;
    }

    private static <F extends Fit> Method<F> at(PenalisedMethod<F> method, double lambda) {
        return method.with(method.estimator().atLambda(lambda));
    }

    private static Optional<Selector.Selected<?>> select(
            Analysis analysis, Method<?> method, Prepared prepared, Work work) {
        return analysis.selection()
                .map(rule -> Selector.select(method.penalised("a rule for lambda"), rule, prepared, work));
    }

    /** Returns what repeats a selected fit on other rows. */
    private static Recipe recipe(SelectedFit<?> selected) {
        return new Recipe(Methods.of(selected.fit().estimator()), selected.selection());
    }

    public AnalysisResult result() {
        return result(null);
    }

    /** Returns the fit alone, of an analysis that has its λ and no later steps. */
    public Fit fit() {
        Method<?> method = settle(analysis, prepared, data, work);
        Optional<TrustingFit.Trusted> found =
                TrustingFit.of(method, data, prepared, given -> method.fit(given, work), work);
        return found.isPresent() ? found.get().fit() : method.fit(sample(), work);
    }

    /** Returns the fit at the analysis's own λ. */
    private TracedFit solve(Method<?> method, @Nullable Fit earlier) {
        List<TracedFit> tried = new ArrayList<>();
        Function<Sample, Fit> solver = given -> {
            tried.add(0, new TracedFit(method, earlier, asked.hasTrace(), given, work));
            return tried.get(0).fit;
        };
        trusted = asked.hasChecks()
                ? null
                : TrustingFit.of(method, data, prepared, solver, work)
                        .map(TrustingFit.Trusted::sample)
                        .orElse(null);
        return trusted != null ? tried.get(0) : new TracedFit(method, earlier, asked.hasTrace(), sample(), work);
    }

    /** The fit that a rule chose started from the last on its path, so it is made again to be traced. */
    private List<TraceStep> trace(Fit fit, @Nullable TracedFit own) {
        return !asked.hasTrace()
                ? List.of()
                : (own != null ? own : new TracedFit(Methods.of(fit.estimator()), null, true, sample(), work))
                        .steps(work);
    }

    public AnalysisResult resultFrom(AnalysisResult earlier) {
        return result(earlier);
    }

    Result result(@Nullable AnalysisResult earlier) {
        if (earlier != null && analysis.selection().isPresent()) {
            throw new InvalidInputException(
                    "a start from an earlier result needs a given lambda, such as the one that it chose");
        }
        // Without rows, a bootstrap fails before the fit and not after it.
        analysis.bootstrap().ifPresent(bootstrap -> prepared.frame("the bootstrap"));
        Method<?> method = settle(analysis, prepared, data, work);
        Optional<Selector.Selected<?>> selected =
                work.stopwatch().time(Stopwatch.Phase.SELECTION, () -> select(analysis, method, prepared, work));
        TracedFit own = selected.isPresent() ? null : solve(method, earlier == null ? null : earlier.fit());
        Fit fit = own != null ? own.fit : selected.orElseThrow().fit();
        Graph start = selected.map(SelectedFit::graph).orElse(fit.graph());
        Optional<Posterior> posterior = analysis.posteriorSeed()
                .map(seed -> work.stopwatch()
                        .time(Stopwatch.Phase.SELECTION, () -> Posterior.of(start, sample(), seed, work)));
        Graph found = posterior.map(Posterior::graph).orElse(start);
        Set<Warning> warnings =
                new LinkedHashSet<>(selected.map(SelectedFit::warningDetails).orElse(fit.warningDetails()));
        posterior
                .filter(sampled -> !(sampled.disagreement() <= Posterior.AGREEMENT))
                .ifPresent(sampled -> warnings.add(Wording.chainsDisagree(sampled.disagreement())));
        warnings.removeIf(warning -> found.edgeCount() > 0 && warning.code().equals("empty-graph"));
        if (found.edgeCount() == 0 && selected.isEmpty() && found.variableCount() > 1) {
            warnings.add(method instanceof PenalisedMethod ? Wording.noEdgeAtLambda() : Wording.noEdgeSignificant());
        }
        Optional<Graph> confidences = posterior
                .map(Posterior::probabilities)
                .or(() -> selected.flatMap(chosen -> chosen.conclusion().confidences()));
        if (confidences.isPresent() && found.edgeCount() > 0) {
            Diagnosis.doubt(warnings, sample().count(), sample().size()).ifPresent(warnings::add);
        }
        Optional<PrecisionFit> refit = analysis.refit()
                .flatMap(settings ->
                        work.stopwatch().time(Stopwatch.Phase.SOLVING, () -> refit(settings, found, warnings)));
        Recipe recipe = selected.map(Run::recipe).orElse(new Recipe(method, null));
        Optional<EdgeStability> stability =
                analysis.bootstrap().map(settings -> BootstrapRun.of(recipe, settings, prepared, work));
        stability.ifPresent(resampled -> warnings.addAll(resampled.warningDetails()));
        List<EdgeStability> subsamples = analysis.bootstrap()
                .filter(settings -> analysis.hasSubsamples())
                .map(settings -> subsamples(recipe, settings))
                .orElse(List.of());
        Optional<Graph> between = work.stopwatch().time(Stopwatch.Phase.SELECTION, this::betweenPeople);
        Map<String, Double> timings = work.stopwatch().seconds();
        return new Result(
                asked,
                refit.map(Fit::graph).orElse(found),
                confidences,
                fit,
                selected.map(chosen -> chosen),
                refit,
                stability,
                subsamples,
                prepared.advised(warnings),
                posterior.map(Posterior::probabilities),
                lags,
                between,
                trace(fit, own),
                timings,
                data,
                sample(),
                work.backendChoice(),
                loadings,
                new AtomicReference<>(
                        earlier instanceof Result last ? last.lastRefit().get() : null));
    }

    /** The network within people stands even if their means have none, as when the covariates leave nothing of them. */
    private Optional<Graph> betweenPeople() {
        Analysis plain = analysis.countTables().stream()
                .reduce(Analysis.standard().keepingConstants(), Analysis::withCountsIn, (first, second) -> second);
        try {
            return (data instanceof Observations rows ? People.means(rows) : Optional.<Observations>empty())
                    .map(means -> new Run(plain, means, Need.NETWORK, work.quiet())
                            .result()
                            .graph());
        } catch (InvalidInputException none) {
            return Optional.empty();
        }
    }

    /** A graph with no maximum-likelihood model is still a result, so this reports that and goes on. */
    private Optional<PrecisionFit> refit(GraphicalLasso settings, Graph graph, Set<Warning> warnings) {
        try {
            PrecisionFit refit = new PrecisionMethod(settings.atLambda(0).withPenalties(Penalties.restrictedTo(graph)))
                    .fit(sample(), work);
            warnings.addAll(refit.warningDetails());
            return Optional.of(refit);
        } catch (InvalidInputException | InsufficientMemoryException e) {
            warnings.add(Wording.refitFailed(String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    private List<EdgeStability> subsamples(Recipe recipe, Bootstrap bootstrap) {
        List<EdgeStability> shares = new ArrayList<>();
        for (Bootstrap settings : bootstrap.droppingRows()) {
            try {
                shares.add(BootstrapRun.of(recipe, settings, prepared, work));
            } catch (InvalidInputException tooFewRows) {
                break;
            }
        }
        return List.copyOf(shares);
    }

    /** Runs only the bootstrap, of a fit that has its λ, and that this rule chose if there is one. */
    public EdgeStability bootstrap(@Nullable Selection chosenBy) {

        Method<?> method = settle(analysis, prepared, data, work);
        if (method instanceof PenalisedMethod<?> penalised) {
            // Bad settings would otherwise show only as resamples that have no fit.
            Penalty.of(penalised.lambda(), penalised.estimator().penalties(), data.variableCount());
        }
        return BootstrapRun.of(
                new Recipe(method, chosenBy), analysis.bootstrap().orElseThrow(), prepared, work);
    }

    public LambdaPath<?> path(LambdaGrid grid, boolean scored) {
        return path(settle(analysis, prepared, data, work).penalised("a path"), grid, scored);
    }

    private <F extends Fit> LambdaPath<F> path(PenalisedMethod<F> method, LambdaGrid grid, boolean scored) {
        LambdaPath<F> path = PathWalk.path(method, grid, sample(), work);
        return scored ? ScoredPath.of(path, rule -> select(path, rule)) : path;
    }

    public <F extends Fit> SelectedFit<F> select(LambdaPath<F> path, Selection rule) {
        return Selector.select(Methods.of(path.estimator()).penalised("a path"), path, rule, prepared, work);
    }

    public static Comparison compare(Analysis analysis, Permutations permutations, Data first, Data second, Work work) {

        return PermutationTest.of(
                analysis,
                Methods.settings(analysis.estimator(), Set.of(Combinations.Setting.COMPARISON)),
                (pooled, smaller) -> {
                    Method<?> method = settle(analysis, pooled, smaller, work);
                    return select(analysis, method, pooled, work)
                            .map(Run::recipe)
                            .orElse(new Recipe(method, null));
                },
                permutations,
                first,
                second,
                work);
    }
}
