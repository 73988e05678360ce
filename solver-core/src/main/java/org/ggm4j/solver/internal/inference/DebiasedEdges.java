package org.ggm4j.solver.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.DebiasedFit;
import org.ggm4j.DebiasedTest;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.Penalties;
import org.ggm4j.SparseMatrix;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.AbstractFit;
import org.ggm4j.solver.internal.method.FitSummary;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.regression.ScaledLassos;
import org.ggm4j.solver.internal.runtime.Wording;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.Search;

/** The debiased test and its result. */
public final class DebiasedEdges extends AbstractFit implements DebiasedFit {
    /** Liu has 2 here. With 3, fewer variables enter the regressions by chance, which gains power at the same share of false edges. */
    private static final double PENALTY = 3;
    /** The search for pairs first reaches as far as would matter with this many edges for each variable. */
    private static final int FIRST_DEGREE = 8;

    private static final double HALF_WIDTH = Debiasing.NORMAL.inverseSurvivalProbability(0.025);

    private final Debiasing estimates;
    private final Graph adjusted;
    private final double objective;

    private record Pair(int i, int j, double pValue) {}

    private DebiasedEdges(FitSummary summary, Graph graph, Graph adjusted, Debiasing estimates, double objective) {
        super(summary, graph);
        this.adjusted = adjusted;
        this.estimates = estimates;
        this.objective = objective;
    }

    public static DebiasedFit of(DebiasedTest test, Sample sample, Work work) {
        int size = sample.size();
        double n = (double) sample.count();
        double lambda = Math.sqrt(PENALTY * Math.max(0.5, Math.log(size / Math.sqrt(n))) / n);
        ScaledLassos lassos = ScaledLassos.of(lambda, sample, work);
        double[] deviations = Arrays.stream(lassos.b().variances)
                .map(variance -> Math.sqrt(Math.max(variance, Sample.SINGULAR)))
                .toArray();
        Debiasing estimates = new Debiasing(
                        lassos.matrix(),
                        deviations,
                        sample.correlations().ofResiduals(lassos.b().columns, deviations, work),
                        sample.noise(),
                        1)
                .calibrated(sample.names());

        double count = Debiasing.pairCount(size);
        Search search = Search.of(estimates.residuals(), sample.names());
        List<Pair> pairs;
        double reach = FIRST_DEGREE * (double) size / 4;
        do {
            reach = Math.min(count, 4 * reach);
            pairs = below(test.level() * reach / Math.max(1, count), estimates, search, n, work);
        } while (pairs.size() >= reach && reach < count);

        List<Edge> edges = new ArrayList<>();
        List<Edge> corrected = new ArrayList<>();
        double running = 1;
        for (int rank = pairs.size(); rank > 0; rank--) {
            Pair pair = pairs.get(rank - 1);
            running = Math.min(running, pair.pValue() * count / rank);
            if (running <= test.level()) {
                edges.add(Edge.of(pair.i(), pair.j(), estimates.partial(pair.i(), pair.j())));
                corrected.add(Edge.of(pair.i(), pair.j(), running));
            }
        }
        boolean converged = lassos.violation() <= ScaledLassos.TOLERANCE;
        List<Warning> warnings =
                new ArrayList<>(converged ? List.of() : List.of(Wording.scaledLassosNotConverged(lassos.violation())));
        warnings.addAll(sample.warnings());
        double degree = (double) lassos.matrix().entryCount() / size;
        if (estimates.spread() > 1.05 || degree * Math.log(size) > 2 * Math.sqrt(n)) {
            warnings.add(Wording.notSparse(degree, sample.count(), estimates.spread(), n > 2.0 * size));
        }
        double[] total = {Arrays.stream(deviations).sum()};
        lassos.matrix().forEach((i, j, value) -> total[0] += lambda * Math.abs(value));
        return new DebiasedEdges(
                new FitSummary(
                        test,
                        lambda,
                        lassos.rounds(),
                        lassos.violation(),
                        converged,
                        sample.count(),
                        sample.estimate(),
                        work.backendChoice(),
                        List.copyOf(warnings)),
                Graph.of(sample.names(), edges),
                Graph.of(sample.names(), corrected),
                estimates,
                total[0]);
    }

    /** Returns the pairs with at most this p-value, the least first. One that no lasso joins needs a large residual correlation, which a scan finds. */
    private static List<Pair> below(double limit, Debiasing estimates, Search search, double n, Work work) {
        int size = estimates.b().size();
        Support[] found = Support.columnsOf(estimates.b());
        Support[] strong = Support.empty(size);
        double least = Debiasing.NORMAL.inverseSurvivalProbability(limit / 2) / Math.sqrt(1.1 * n) * estimates.spread();
        search.findAll(
                j -> true,
                Support.empty(size),
                Penalty.of(least, Penalties.uniform(), size),
                work,
                (j, candidates) -> candidates.admit(candidates.size, strong[j]));
        return IntStream.range(0, size)
                .boxed()
                .flatMap(j -> {
                    work.checkpoint();
                    return IntStream.concat(
                                    Arrays.stream(found[j].indices),
                                    Arrays.stream(strong[j].indices, 0, strong[j].size))
                            .mapToObj(i -> Edge.of(i, j));
                })
                .distinct()
                .map(edge -> new Pair(edge.source(), edge.target(), estimates.pValue(edge.source(), edge.target())))
                .filter(pair -> pair.pValue() <= limit)
                .sorted(Comparator.comparingDouble(Pair::pValue))
                .toList();
    }

    @Override
    public double partialCorrelation(int i, int j) {
        checkPair(i, j);
        return estimates.partial(i, j);
    }

    @Override
    public double pValue(int i, int j) {
        checkPair(i, j);
        return estimates.pValue(i, j);
    }

    @Override
    public double adjustedPValue(int i, int j) {
        double raw = pValue(i, j);
        return adjusted.hasEdge(i, j)
                ? adjusted.weight(i, j)
                : Math.min(1, raw * Debiasing.pairCount(adjusted.variableCount()) / (adjusted.edgeCount() + 1));
    }

    @Override
    public double lower(int i, int j) {
        return end(i, j, -HALF_WIDTH);
    }

    @Override
    public double upper(int i, int j) {
        return end(i, j, HALF_WIDTH);
    }

    /** The error at no edge is the largest. It also leaves room for the shrinkage that remains in a strong one. */
    private double end(int i, int j, double errors) {
        return Math.max(-1, Math.min(1, partialCorrelation(i, j) + errors * estimates.error(i, j)));
    }

    @Override
    public long degreesOfFreedom() {
        return observationCount() - 1;
    }

    @Override
    public SparseMatrix coefficients() {
        return estimates.b();
    }

    @Override
    public double objective() {
        return objective;
    }
}
