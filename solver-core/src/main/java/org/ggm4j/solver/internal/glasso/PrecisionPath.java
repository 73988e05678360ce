package org.ggm4j.solver.internal.glasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ggm4j.Graph;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PrecisionFit;
import org.ggm4j.Remedy;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.covariance.PairFunction;
import org.ggm4j.solver.internal.glasso.dense.ColdStart;
import org.ggm4j.solver.internal.glasso.dense.Component;
import org.ggm4j.solver.internal.glasso.dense.DenseInverse;
import org.ggm4j.solver.internal.glasso.dense.DenseSolver;
import org.ggm4j.solver.internal.glasso.dense.Dual;
import org.ggm4j.solver.internal.glasso.dense.LastFit;
import org.ggm4j.solver.internal.glasso.dense.Start;
import org.ggm4j.solver.internal.glasso.dense.WarmStart;
import org.ggm4j.solver.internal.glasso.pattern.KnownPattern;
import org.ggm4j.solver.internal.glasso.pattern.PatternSolver;
import org.ggm4j.solver.internal.glasso.problem.Components;
import org.ggm4j.solver.internal.glasso.problem.DenseProblem;
import org.ggm4j.solver.internal.glasso.problem.ObjectiveTerms;
import org.ggm4j.solver.internal.glasso.problem.Scaling;
import org.ggm4j.solver.internal.glasso.problem.Solution;
import org.ggm4j.solver.internal.glasso.problem.SweepListener;
import org.ggm4j.solver.internal.glasso.sparse.SparseProblem;
import org.ggm4j.solver.internal.glasso.sparse.SparseSolver;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Iterates;
import org.ggm4j.solver.internal.lasso.Matching;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** Runs the graphical lasso: splits the variables into components, solves each, and joins the results. */
public final class PrecisionPath implements Continuation<PrecisionFit> {
    /** From this size a component takes all the threads; smaller ones take one each. */
    private static final int LARGE = 192;

    /** Covers the rounding of whoever checks the result. */
    private static final double MARGIN = 0.98;

    /** Budgets of {@link PatternSolver}: within the first it beats sweeps, and the second is worth it where they fall short. */
    private static final double CHEAP_CLIQUES = 3e7;

    private static final double DEAR_CLIQUES = 3e9;
    /** A start from the dual that takes more is given up for a cold one. */
    private static final int MOST_WARM_SWEEPS = 150;

    private final GraphicalLasso estimator;
    private final Sample sample;
    private final boolean keepsStart;
    private final Work work;
    private @Nullable LastFit warm;
    /** A fit to other rows, with its T among these variables. */
    private @Nullable Earlier earlier;

    private boolean keepsDual;
    private Iterates iterates = Iterates.NONE;

    private record Earlier(SparseMatrix precision, @Nullable Dual dual, Matching matching) {}

    /** The λ at which a sparse W filled in, as it would at any smaller one. */
    private double filledAt = -1;

    /** Without {@code keepsStart}, each component's W is dropped as soon as it is solved. */
    public PrecisionPath(GraphicalLasso estimator, Sample sample, boolean keepsStart, Work work) {
        this.estimator = estimator;
        this.sample = sample;
        this.keepsStart = keepsStart;
        Simd.expectFit();
        this.work = work;
    }

    @Override
    public Penalty unitPenalty() {
        return new Scaling(estimator, 1, sample).onCorrelations();
    }

    @Override
    public void startFrom(PrecisionFit fit) {
        Matching matching = new Matching(fit.graph().names(), sample.names());
        earlier = new Earlier(
                matching.renumbered(fit.precision(), 1), fit instanceof GaussianFit own ? own.dual : null, matching);
    }

    @Override
    public void recordIn(Iterates trace) {
        iterates = trace;
    }

    @Override
    public void expectRestart() {
        keepsDual = true;
    }

    @Override
    public PrecisionFit fit(double lambda) {
        Step step = new Step(lambda, warm != null && warm.lambda > lambda && lambda > 0 ? warm : null);
        warm = null;
        Optional<int[][]> pattern =
                step.scaling.shrinks ? Optional.empty() : KnownPattern.of(step.penalty, sample.size());
        if (pattern.isPresent()) {
            GaussianFit fit = onPattern(lambda, pattern.get(), CHEAP_CLIQUES);
            return fit.gap() <= Math.max(GaussianFit.SMALL_GAP, estimator.tolerance())
                            || fit.iterations() >= estimator.maxIterations()
                    ? fit
                    : onPattern(lambda, pattern.get(), DEAR_CLIQUES);
        }
        if (step.penalty.isZero()) {
            step.invertDirectly();
        } else {
            step.solveComponents();
            warm = keepsStart && step.assembly.violation() <= estimator.tolerance() ? step.next : null;
        }
        return step.toFit(precision -> Double.NaN);
    }

    /**
     * Returns the maximum-likelihood fit on a graph. After an earlier one it tries sweeps, which can start from that, and leaves the
     * duality gap unknown.
     */
    public static PrecisionFit refit(Graph graph, @Nullable PrecisionFit earlier, Sample sample, Work work) {
        GraphicalLasso estimator = GraphicalLasso.restrictedTo(graph);
        if (earlier != null) {
            PrecisionPath path = new PrecisionPath(estimator.withMaxIterations(MOST_WARM_SWEEPS), sample, false, work);
            path.expectRestart();
            path.startFrom(earlier);
            Step step = path.new Step(0, null);
            step.solveComponents();
            PrecisionFit swept = step.toFit(precision -> Double.NaN);
            if (swept.converged()) {
                return swept;
            }
        }
        return new PrecisionMethod(estimator).fitAfter(null, Iterates.NONE, sample, work);
    }

    /** Components with larger cliques than the budget allows are left to sweeps, whose gap takes an inverse to find. */
    private GaussianFit onPattern(double lambda, int[][] partners, double budget) {
        Step step = new Step(lambda, null);
        Components split = new Components(partners.length);
        IntStream.range(0, partners.length)
                .forEach(j -> Arrays.stream(partners[j]).forEach(i -> split.join(i, j)));
        List<int[]> left = new ArrayList<>();
        double gap = 0;
        for (int[] members : split.list()) {
            PairFunction s = (i, j) -> sample.correlations().get(members[i], members[j]);
            int[][] among = Arrays.stream(members)
                    .mapToObj(j -> Arrays.stream(partners[j])
                            .map(i -> Arrays.binarySearch(members, i))
                            .toArray())
                    .toArray(int[][]::new);
            Optional<PatternSolver.Proved> proved = PatternSolver.solve(
                            among, s, Math.max(budget, Math.pow(members.length, 2)), estimator.maxIterations(), work)
                    .filter(found -> found.gap() <= GaussianFit.SMALL_GAP
                            || found.solution().sweeps() == estimator.maxIterations());
            if (proved.isPresent()) {
                step.assembly.add(
                        members,
                        proved.get().solution(),
                        ObjectiveTerms.of(proved.get().solution().precision(), s, step.penalty.among(members)));
                gap += proved.get().gap();
            } else {
                left.add(members);
            }
        }
        boolean swept = !left.isEmpty();
        step.solve(left);
        double known = gap;
        GraphicalLasso settings = estimator.atLambda(lambda);
        return step.toFit(precision -> swept
                ? PrecisionCertificate.of(settings, precision, sample, work)
                        .dualityGap()
                        .orElseThrow()
                : known);
    }

    /** The fit at one λ. */
    private final class Step {
        final double lambda;
        final @Nullable LastFit previous;
        final Scaling scaling;
        final Penalty penalty;
        final LastFit next;
        final Assembly assembly;
        final Dual dual;

        Step(double lambda, @Nullable LastFit previous) {
            this.lambda = lambda;
            this.previous = previous;
            scaling = new Scaling(estimator, lambda, sample);
            penalty = scaling.onTarget();
            next = new LastFit(lambda, scaling);
            assembly = new Assembly(scaling);
            dual = new Dual(keepsDual ? sample.size() : 0, lambda);
        }

        GaussianFit toFit(ToDoubleFunction<SparseMatrix> gap) {
            GaussianFit fit = assembly.toFit(estimator.atLambda(lambda), sample, gap, work);
            fit.dual = keepsDual ? dual : null;
            return fit;
        }

        void invertDirectly() {
            SparseMatrix precision =
                    SparseMatrix.ofDense(sample.invert("lambda = 0", "Use a positive lambda", Remedy.LAMBDA, work)
                            .matrix());
            int[] all = IntStream.range(0, sample.size()).toArray();
            double[][] s = sample.correlations().among(all, work);
            double violation = scaling.among(all, s).prove(precision, work);
            assembly.add(
                    all,
                    new Solution(precision, 0, violation),
                    ObjectiveTerms.of(precision, (i, j) -> s[j][i], penalty));
        }

        void solveComponents() {
            Components split = previous == null ? new Components(sample.size()) : previous.components();
            split.joinCorrelated(sample, scaling.onCorrelations(), work);
            List<int[]> components = split.list();
            components.removeIf(members -> members.length == 1);
            solve(components);
        }

        void solve(List<int[]> components) {
            solveSparsely(components);
            // A lone component reports its own progress, like a large one.
            int least = components.size() == 1 ? 0 : LARGE;
            int large = 0;
            for (; large < components.size() && components.get(large).length >= least; large++) {
                solve(components.get(large), work);
            }
            List<int[]> small = components.subList(large, components.size());
            Work quiet = work.quiet();
            work.forEach("Fitting", small.size(), (at, worker) -> solve(small.get(at), quiet));
        }

        /** Solves the components whose W stays sparse, and removes them from the list. */
        private void solveSparsely(List<int[]> components) {
            List<int[]> suited = lambda <= filledAt
                    ? List.of()
                    : components.stream()
                            .filter(members -> SparseProblem.suits(members, sample, scaling))
                            .toList();
            if (suited.isEmpty()) {
                return;
            }
            SparseProblem problem = new SparseProblem(suited, sample, scaling, work);
            Optional<Solution> solution = new SparseSolver(problem, work)
                    .solve(MARGIN * estimator.tolerance(), estimator.maxIterations(), tracing(problem.members));
            if (solution.isEmpty()) {
                filledAt = lambda;
                return;
            }
            assembly.add(
                    problem.members,
                    solution.get(),
                    ObjectiveTerms.of(solution.get().precision(), problem::target, problem.penalty));
            Arrays.stream(problem.members).forEach(next.sparse::set);
            components.removeIf(members -> next.sparse.get(members[0]));
        }

        private void solve(int[] members, Work work) {
            double[][] target = previous == null ? null : previous.takeTarget(members);
            if (members.length >= LARGE) {
                double copies = target != null ? 0 : scaling.copies(sample.correlations(), members);
                double reused = previous == null ? 0 : Memory.ofSquare(previous.sizeAround(members[0]));
                work.require(
                        (1 + copies) * Memory.ofSquare(members.length) - reused,
                        "the graphical lasso on a connected component of " + members.length + " variables",
                        "use a larger lambda, which splits it, or the spr or pr method, which need no p x p matrix");
            }

            DenseProblem problem = scaling.among(
                    members, target != null ? target : scaling.target(sample.correlations(), members, work));
            if (earlier != null && previous == null && solveFromDual(earlier, members, new Component(problem), work)) {
                return;
            }
            Component component = new Component(problem);
            boolean cold = previous == null || Arrays.stream(members).anyMatch(previous.sparse::get);
            if (earlier != null && cold) {
                takeRegressions(earlier.precision(), members, component, work);
            }
            Start start = previous == null || cold
                    ? ColdStart.of(component, work)
                    : new WarmStart(previous, component, members).start(lambda, scaling, work);
            double tolerance = MARGIN * estimator.tolerance();
            DenseSolver solver =
                    new DenseSolver(component, start, tolerance, estimator.maxIterations(), tracing(members), work);
            Solution solution = solver.solve().orElseThrow(() -> noOptimum(members, component));
            finish(members, component, solution, solver.iterate(), work);
            if (keepsStart) {
                next.remember(members, component, solver.iterate());
            }
        }

        /** Records a component's iterates in the whole fit's numbering, and on the user's scale. */
        private SweepListener tracing(int[] members) {
            Iterates.Part part = iterates.begin();
            return (sweeps, precision) -> part.record(sweeps, () -> {
                Map<Integer, Support> columns = new HashMap<>();
                precision
                        .get()
                        .forEach((i, j, value) -> columns.computeIfAbsent(members[j], unseen -> new Support())
                                .add(members[i], value * (scaling.factors[members[i]] * scaling.factors[members[j]])));
                return columns;
            });
        }

        private boolean solveFromDual(Earlier from, int[] members, Component component, Work work) {
            Optional<Dual.Restart> start = Optional.ofNullable(from.dual())
                    .flatMap(old -> old.start(
                            component,
                            Arrays.stream(members).map(from.matching()::earlier).toArray(),
                            lambda,
                            work));
            if (start.isEmpty()) {
                return false;
            }
            takeRegressions(from.precision(), members, component, work);
            Arrays.setAll(
                    component.variances,
                    j -> Math.min(
                            1,
                            Math.pow(scaling.factors[members[j]], 2)
                                    / from.precision().get(members[j], members[j])));
            DenseSolver solver = new DenseSolver(
                    component,
                    start.get().start(),
                    MARGIN * estimator.tolerance(),
                    Math.min(MOST_WARM_SWEEPS, estimator.maxIterations()),
                    tracing(members),
                    work);
            Optional<Solution> solution = solver.attempt(start.get().moved());
            solution.ifPresent(proved -> finish(members, component, proved, solver.iterate(), work));
            return solution.isPresent();
        }

        private void finish(int[] members, Component component, Solution solution, DenseInverse<?> w, Work work) {
            assembly.add(
                    members,
                    solution,
                    ObjectiveTerms.of(solution.precision(), (i, j) -> component.s[j][i], component.penalty));
            if (keepsDual && members.length <= Dual.LARGEST) {
                dual.keep(members, component.s, w, work);
            }
        }

        /** Gives a component the regressions of the earlier T, so that its columns need not search for their neighbours. */
        private void takeRegressions(SparseMatrix precision, int[] members, Component component, Work work) {
            work.forEachOf(members.length, 64, (j, worker) -> {
                int[] rows = precision.columnIndices(members[j]);
                double[] values = precision.columnValues(members[j]);
                double scale = -scaling.factors[members[j]] / precision.get(members[j], members[j]);
                for (int k = 0; k < rows.length; k++) {
                    int i = Arrays.binarySearch(members, rows[k]);
                    if (i >= 0 && i != j && component.penalty.at(i, j) < Double.POSITIVE_INFINITY) {
                        component.b[j].add(i, scale * values[k] / scaling.factors[rows[k]]);
                    }
                }
            });
        }

        private InvalidInputException noOptimum(int[] members, Component component) {
            int worst = IntStream.range(0, members.length)
                    .boxed()
                    .min(Comparator.comparingDouble(j -> component.variances[j]))
                    .orElseThrow();
            return new InvalidInputException(
                    "no maximum-likelihood precision matrix exists: along its unpenalised edges, \""
                            + sample.names().get(members[worst])
                            + "\" is determined exactly by other variables. They are collinear, or too densely joined for n = "
                            + sample.count() + " observations. Remove edges there, or penalise them");
        }
    }
}
