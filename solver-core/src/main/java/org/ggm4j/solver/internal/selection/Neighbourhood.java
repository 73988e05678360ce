package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.Graph;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.SmallCholesky;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.regression.Coefficients;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.DuplicateColumns;

/** The least-squares regression of each variable on its neighbours in a graph. */
public final class Neighbourhood {
    /** Gives collinear neighbours a finite regression. */
    static final double RIDGE = 1e-9;

    private static final int TOGETHER = 16;

    private Neighbourhood() {}

    /** Returns (n/2) Σ log σ_j², or NaN if some regression has no residual degrees of freedom. */
    static double deviance(Graph graph, Sample sample, Work work) {
        if (IntStream.range(0, sample.size()).anyMatch(j -> graph.neighbours(j).length > sample.count() - 2)) {
            return Double.NaN;
        }
        return sample.count()
                / 2.0
                * Arrays.stream(variances(graph, sample, work)).map(Math::log).sum();
    }

    /** Returns the same edges with the partial correlations of these regressions. */
    public static Graph reweighted(Graph graph, Sample sample, Work work) {
        Coefficients b = new Coefficients(Support.empty(sample.size()));
        IntFunction<SmallCholesky> factors = work.perWorker(SmallCholesky::new);
        work.forEachOf(sample.size(), TOGETHER, (j, worker) -> {
            int[] neighbours = graph.neighbours(j);
            b.columns[j] = new Support(neighbours, new double[neighbours.length]);
            b.variances[j] = regress(j, b.columns[j], sample.correlations(), factors.apply(worker));
        });
        return b.toGraph(sample.names(), false);
    }

    /** Returns the R² of these regressions. */
    public static double[] predictability(Graph graph, Sample sample, Work work) {
        return Arrays.stream(variances(graph, sample, work))
                .map(variance -> 1 - variance)
                .toArray();
    }

    /** Copies explain no more than one of them does, and all of each other. In a table of counts they would take most of the time. */
    private static double[] variances(Graph graph, Sample sample, Work work) {
        DuplicateColumns copies = sample.search().copies(work);
        double[] variances = new double[sample.size()];
        IntFunction<SmallCholesky> factors = work.perWorker(SmallCholesky::new);
        work.forEachOf(variances.length, TOGETHER, (j, worker) -> {
            int[] distinct = copies.leaders(graph.neighbours(j));
            variances[j] = Arrays.binarySearch(distinct, copies.leader(j)) >= 0
                    ? RIDGE
                    : regress(
                            j,
                            new Support(distinct, new double[distinct.length]),
                            sample.correlations(),
                            factors.apply(worker));
        });
        return variances;
    }

    /** Sets the coefficients of some variables, and returns the residual variance. */
    private static double regress(int j, Support on, Correlations s, SmallCholesky cholesky) {
        s.gatherGram(on.indices, on.size, cholesky.prepare(on.size));
        cholesky.factor(RIDGE);
        s.gather(j, on.indices, on.size, on.values, 0);
        cholesky.solveLower(on.values);
        double explained = Kernels.dot(on.values, on.values, on.size);
        cholesky.solveUpper(on.values);
        return Math.max(RIDGE, 1 - explained);
    }

    /** Counts the edges, each by how much more than usual it would gain by chance. */
    static double noisyEdges(Graph graph, Sample sample) {
        if (!sample.noise().isUneven()) {
            return graph.edgeCount();
        }
        double[] total = new double[1];
        graph.weights().forEach((i, j, weight) -> total[0] += sample.inflation(i, j) / 2);
        return total[0];
    }
}
