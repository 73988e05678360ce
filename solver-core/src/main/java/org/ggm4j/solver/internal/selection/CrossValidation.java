package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Fit;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Selection;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.covariance.SecondMoments;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.method.PenalisedFit;
import org.ggm4j.solver.internal.method.PenalisedMethod;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.preparation.correlation.Frame;
import org.ggm4j.solver.internal.preparation.correlation.Samples;
import org.ggm4j.solver.internal.runtime.Work;

/** K-fold cross-validation. Nothing about a held-out fold, not even its mean or ranks, reaches the fit that it scores. */
final class CrossValidation implements Criterion {
    private final PenalisedMethod<?> method;
    private final Resampler resampler;
    private final Selection selection;

    CrossValidation(Selection selection, PenalisedMethod<?> method, Resampler resampler) {
        this.method = method;
        this.resampler = resampler;
        this.selection = selection;
        Rows rows = resampler.rows;
        // A rank or pairwise correlation has to be estimated within the fold.
        long needed = Math.max(4, Math.max(rows.block(), hasMoments(rows) ? 1L : 3L) * selection.resamples());
        if (!rows.people().isEmpty() && rows.people().size() < selection.resamples()) {
            throw new InvalidInputException(
                    "cross-validation keeps a person's rows together, so " + selection.resamples()
                            + " folds need more than " + rows.people().size() + " people");
        }
        if (rows.data().rowCount() < needed) {
            throw new InvalidInputException("cross-validation with " + selection.resamples() + " folds needs at least "
                    + needed + " rows of this data, but n = " + rows.data().rowCount());
        }
    }

    private static boolean hasMoments(Rows rows) {
        return rows.data().correlation() == Correlation.PEARSON
                && !rows.data().isIncomplete()
                && rows.data().facts().weights() == null
                && rows.design().sharedVariances().isEmpty();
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
        double[][] losses = new double[selection.resamples()][];
        resampler.run(
                losses.length,
                new Fold(method, fits.stream().mapToDouble(Fit::lambda).toArray(), losses.length, selection.seed()),
                (own, fold) -> losses[fold] = own);
        return IntStream.range(0, fits.size())
                .mapToDouble(
                        at -> Arrays.stream(losses).mapToDouble(own -> own[at]).sum())
                .toArray();
    }

    /** Gives a fold's share of the loss at each λ, or NaN where there is no fit. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Fold(PenalisedMethod<?> method, double[] lambdas, int folds, long seed)
            implements Resampler.Trial<double[]> {
        @Override
        public double[] run(int fold, Rows rows, FailedFits mishaps, Work work) {
            List<int[]> order = rows.shuffled(Rows.random(seed, 0));
            int[] test = pick(order, at -> at % folds == fold);
            int[] rest = pick(order, at -> at % folds != fold);
            Sample training = rows.sample(rest, work);
            SecondMoments heldOut = heldOut(rows, rows.frame().rows(test), rest, work);
            double share = (double) test.length / rows.data().rowCount();
            double[] losses = new double[lambdas.length];
            Arrays.fill(losses, Double.NaN);
            PathWalk.scout(
                    method,
                    lambdas,
                    training,
                    mishaps,
                    work,
                    (fit, at) -> losses[at] = share * PenalisedFit.of(fit).loss(heldOut, training.deviations(), work));
            return losses;
        }
    }

    private static int[] pick(List<int[]> order, IntPredicate places) {
        return IntStream.range(0, order.size())
                .filter(places)
                .flatMap(at -> Arrays.stream(order.get(at)))
                .sorted()
                .toArray();
    }

    /** Returns the second moments of a fold, on the scale of the other folds. */
    private static SecondMoments heldOut(Rows rows, Frame fold, int[] rest, Work work) {
        if (!hasMoments(rows)) {
            return SecondMoments.of(Samples.heldOut(fold, work));
        }
        Observations test = fold.rows();
        Standardised training = Standardised.of(rows.data().rows(rest).columns(), work);
        double[][] z = new double[test.variableCount()][];
        for (int j = 0; j < z.length; j++) {
            double mean = training.means()[j];
            double deviation = training.deviations()[j];
            z[j] = Arrays.stream(test.columns()[j])
                    .map(value -> deviation > 0 ? (value - mean) / deviation : 0)
                    .toArray();
        }
        return SecondMoments.ofColumns(z);
    }
}
