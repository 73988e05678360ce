package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Fit;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Selection;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.correlation.PairFunction;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.result.PenalisedFit;
import org.ggm4j.solver.internal.run.Work;

/** K-fold cross-validation. Nothing about a held-out fold, not even its mean or ranks, reaches the fit that it scores. */
final class CrossValidation implements Criterion {
    private final PenalisedEstimator<?> estimator;
    private final Resampler resampler;
    private final Work work;
    private final int folds;
    private final int[] order;
    private final boolean moments;

    CrossValidation(Selection selection, PenalisedEstimator<?> estimator, Resampler resampler, Work work) {
        this.estimator = estimator;
        this.resampler = resampler;
        this.work = work.quiet();
        folds = selection.resamples();
        order = resampler.shuffled(Resampler.random(selection.seed(), 0));
        moments = resampler.data.correlation() == Correlation.PEARSON
                && !resampler.data.isIncomplete()
                && resampler.design.sharedVariance() == 0;
        // A rank or pairwise correlation has to be estimated within the fold.
        long needed = Math.max(4, Math.max(resampler.block, moments ? 1L : 3L) * folds);
        if (order.length < needed) {
            throw new InvalidInputException("cross-validation with " + folds + " folds needs at least " + needed
                    + " rows of this data, but n = " + order.length);
        }
    }

    @Override
    public int batch() {
        return resampler.batch();
    }

    @Override
    public List<Warning> warnings() {
        return resampler.warnings();
    }

    @Override
    public double[] score(List<? extends Fit> fits) {
        double[][] losses = new double[fits.size()][folds];
        Arrays.stream(losses).forEach(byFold -> Arrays.fill(byFold, Double.NaN));
        resampler.forEach(folds, fold -> rows(fold, false), (fold, training, quiet) -> {
            PairFunction heldOut = heldOut(fold);
            double share = (double) rows(fold, true).length / order.length;
            resampler.walk(
                    estimator,
                    fits,
                    training,
                    quiet,
                    (at, fit) ->
                            losses[at][fold] = share * PenalisedFit.of(fit).loss(heldOut, training.deviations(), work));
        });
        return Arrays.stream(losses)
                .mapToDouble(byFold -> Arrays.stream(byFold).sum())
                .toArray();
    }

    private int[] rows(int fold, boolean inside) {
        return IntStream.range(0, order.length)
                .filter(at -> (at / resampler.block % folds == fold) == inside)
                .map(at -> order[at])
                .sorted()
                .toArray();
    }

    /** Returns the second moments of a fold, on the scale of the other folds. */
    private PairFunction heldOut(int fold) {
        Observations test = resampler.data.rows(rows(fold, true));
        if (!moments) {
            return Samples.heldOut(test, resampler.design, work)::get;
        }
        Standardised training =
                Standardised.of(resampler.data.rows(rows(fold, false)).columns(), work);
        double[][] z = new double[test.variableCount()][];
        for (int j = 0; j < z.length; j++) {
            double mean = training.means()[j];
            double deviation = training.deviations()[j];
            z[j] = Arrays.stream(test.columns()[j])
                    .map(value -> deviation > 0 ? (value - mean) / deviation : 0)
                    .toArray();
        }
        int count = test.rowCount();
        return (i, j) -> Kernels.best().dot(z[i], z[j], count) / count;
    }
}
