package org.ggm4j.solver.internal.glasso.latent;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.LatentFit;
import org.ggm4j.LatentGraphicalLasso;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.covariance.SecondMoments;
import org.ggm4j.solver.internal.method.FitSummary;
import org.ggm4j.solver.internal.method.PenalisedFit;
import org.ggm4j.solver.internal.method.Precisions;
import org.ggm4j.solver.internal.runtime.Work;

/** The result of the latent-variable graphical lasso. It keeps the factors' vectors, and nothing that is p x p. */
final class LatentModel extends PenalisedFit implements LatentFit {
    private final SparseMatrix precision;
    private final double[][] loadings;
    private final double[][] roots;
    private final double logDeterminant;
    private final double loss;
    private final double price;

    LatentModel(
            FitSummary summary, List<String> names, SparseMatrix precision, Factors factors, double price, Work work) {
        super(summary, Precisions.graph(precision, names));
        this.precision = precision;

        this.price = price;
        loadings = factors.loadings;
        roots = factors.roots;
        logDeterminant = factors.logDeterminant(work);
        loss = factors.trace() - logDeterminant;
    }

    @Override
    public SparseMatrix precision() {
        return precision;
    }

    @Override
    public SparseMatrix coefficients() {
        return Precisions.coefficients(precision);
    }

    @Override
    public double[][] lowRank() {
        return IntStream.range(0, precision.size())
                .mapToObj(j -> IntStream.range(0, precision.size())
                        .mapToDouble(i -> Factors.outer(roots, i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public int rank() {
        return loadings.length;
    }

    @Override
    public double[][] loadings() {
        return IntStream.range(0, precision.size())
                .mapToObj(j ->
                        Arrays.stream(loadings).mapToDouble(factor -> factor[j]).toArray())
                .toArray(double[][]::new);
    }

    @Override
    public double mu() {
        return ((LatentGraphicalLasso) estimator()).mu().orElseThrow();
    }

    @Override
    public double objective() {
        return loss + price;
    }

    @Override
    public double logLikelihood() {
        return (double) -observationCount() / 2 * (loss + precision.size() * Math.log(2 * Math.PI));
    }

    @Override
    public double deviance(Work work) {
        return -2 * logLikelihood() + Factors.cost(rank(), precision.size(), observationCount());
    }

    @Override
    public double loss(SecondMoments heldOut, double[] deviations, Work work) {
        return Factors.trace(precision, roots, heldOut) - logDeterminant;
    }
}
