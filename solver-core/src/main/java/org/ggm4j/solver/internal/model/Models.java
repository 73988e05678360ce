package org.ggm4j.solver.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LatentFit;
import org.ggm4j.Model;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SparseMatrix;
import org.ggm4j.internal.Entries;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.glasso.PrecisionPath;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Lanczos;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.preparation.correlation.NormalScores;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.selection.Neighbourhood;
import org.jspecify.annotations.Nullable;

/** Makes the model of an analysis. */
public final class Models {
    /** A refit of a larger graph can take much longer than finding it did. */
    private static final int MOST_REFITTED = 1000;

    /** The largest eigenvalue that the partial correlations may keep, with room for the error of its estimate. */
    private static final double LARGEST = 0.95;

    /** The margins of all variables keep about so many values. */
    private static final int KNOTS = 200_000;

    private Models() {}

    /** Any refit starts from the {@code last}, and takes its place. */
    public static Model of(
            AnalysisResult result, Data data, Sample sample, AtomicReference<@Nullable PrecisionFit> last, Work work) {
        requireRowByRow(result, data);
        double[][] loadings = result.loadings().orElse(new double[sample.size()][0]);
        double[][] factors = IntStream.range(0, loadings[0].length)
                .mapToObj(
                        k -> Arrays.stream(loadings).mapToDouble(row -> row[k]).toArray())
                .toArray(double[][]::new);
        SparseMatrix precision =
                result.fit() instanceof LatentFit latent ? latent.precision() : precision(result, sample, last, work);
        if (factors.length > 0 && !(result.fit() instanceof LatentFit)) {
            // The graph is that of what principal components leave, which has less than unit variance.
            precision = scaled(
                    precision,
                    Arrays.stream(loadings)
                            .mapToDouble(row -> 1 / Math.sqrt(Math.max(1e-12, 1 - Kernels.dot(row, row, row.length))))
                            .toArray());
        }
        return new SparseModel(
                sample.names(),
                units(data, sample, factors.length > 0, work),
                precision,
                factors,
                work.backendChoice());
    }

    private static SparseModel.Units units(Data data, Sample sample, boolean factored, Work work) {
        if (!(data instanceof Observations rows)) {
            return new SparseModel.Units(
                    List.of(),
                    Objects.requireNonNullElse(((Moments) data).checked().means, new double[sample.size()]),
                    sample.deviations(),
                    sample.deviations());
        }
        double[] weights = rows.facts().relativeWeights();
        Standardised values = Standardised.of(rows.columns(), weights, work);
        if (sample.estimate() == Correlation.PEARSON) {
            double[] scales = factored ? values.deviations() : sample.deviations();
            return new SparseModel.Units(List.of(), values.means(), scales, scales);
        }
        List<Margin> margins = new ArrayList<>();
        double[][] columns = new double[rows.variableCount()][rows.rowCount()];
        NormalScores table = new NormalScores(rows.rowCount());
        for (int j = 0; j < columns.length; j++) {
            columns[j] =
                    values.deviations()[j] == 0 ? columns[j] : table.of(rows.columns()[j], weights, work::checkpoint);
            margins.add(Margin.of(rows.columns()[j], columns[j], Math.max(9, KNOTS / columns.length)));
        }
        Standardised scores = Standardised.of(columns, weights, work);
        return new SparseModel.Units(List.copyOf(margins), scores.means(), scores.deviations(), values.deviations());
    }

    private static SparseMatrix scaled(SparseMatrix matrix, double[] factors) {
        Entries entries = new Entries(matrix.size());
        matrix.forEach((i, j, value) -> entries.add(i, j, value * (factors[i] * factors[j])));
        return entries.toMatrix();
    }

    private static void requireRowByRow(AnalysisResult result, Data data) {
        Analysis analysis = result.analysis();
        refuse(analysis.isTimeSeries(), "a time series", "a row is judged by the one before it");
        refuse(!analysis.countTables().isEmpty(), "counts", "their log-ratios have no density of their own");
        refuse(
                data instanceof Observations rows && !rows.facts().covariates().isEmpty(),
                "adjusted rows",
                "a new row does not carry its covariates");
        refuse(
                data instanceof Observations rows && rows.facts().has(RowFacts.Kind.PERSON),
                "people",
                "a row is judged by its person's mean");
    }

    private static void refuse(boolean applies, String what, String why) {
        if (applies) {
            throw new InvalidInputException("an analysis of " + what + " gives no model for new rows, since " + why);
        }
    }

    private static SparseMatrix precision(
            AnalysisResult result, Sample sample, AtomicReference<@Nullable PrecisionFit> last, Work work) {
        Fit fit = result.refit().isPresent() ? result.refit().get() : result.fit();
        if (fit instanceof PrecisionFit own) {
            return ((GraphicalLasso) own.estimator()).isStandardised()
                    ? own.precision()
                    : scaled(
                            own.precision(),
                            Arrays.stream(sample.deviations())
                                    .map(deviation -> deviation == 0 ? 1 : deviation)
                                    .toArray());
        }
        if (sample.size() > MOST_REFITTED) {
            return fromWeights(result.graph(), sample, work);
        }
        try {
            PrecisionFit refit = PrecisionPath.refit(result.graph(), last.get(), sample, work);
            last.set(refit);
            return refit.precision();
        } catch (InvalidInputException noneExists) {
            return fromWeights(result.graph(), sample, work);
        }
    }

    /** Returns D(I - cR)D, with the graph's weights in R, the largest c up to 1 that keeps it definite, and D from least squares. */
    private static SparseMatrix fromWeights(Graph graph, Sample sample, Work work) {
        int size = sample.size();
        Support[] weights = Support.columnsOf(graph.weights());
        // No eigenvalue exceeds the largest sum of a column.
        double largest = Lanczos.leading(
                        x -> SparseModel.times(weights, x), size, 1, Double.NEGATIVE_INFINITY, 0.01, work)
                .map(found -> found.values()[0])
                .orElseGet(() -> Arrays.stream(weights)
                        .mapToDouble(column ->
                                Arrays.stream(column.values).map(Math::abs).sum())
                        .max()
                        .orElse(0));
        double shrink = LARGEST / Math.max(LARGEST, largest);
        double[] roots = Arrays.stream(Neighbourhood.predictability(graph, sample, work))
                .map(share -> 1 / Math.sqrt(1 - shrink * share))
                .toArray();
        Entries entries = new Entries(size);
        IntStream.range(0, size).forEach(j -> entries.add(j, j, roots[j] * roots[j]));
        graph.weights().forEach((i, j, weight) -> entries.add(i, j, -shrink * weight * (roots[i] * roots[j])));
        return entries.toMatrix();
    }
}
