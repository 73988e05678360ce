package org.ggm4j.solver.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.correlation.StoredCorrelations;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Collinearity;
import org.ggm4j.solver.internal.sample.Noise;
import org.ggm4j.solver.internal.sample.Phrases;
import org.ggm4j.solver.internal.sample.Sample;

/** Turns data into a {@link Sample}, by the estimate of correlation that the data asks for. */
public final class Samples {

    private Samples() {}

    public static Sample of(Data data, Work work) {
        if (data instanceof Moments moments) {
            return of(moments, work);
        }
        Observations observations = (Observations) data;
        Standardised standardised = Standardised.of(observations.columns(), work);
        requireVariation(standardised.deviations(), data.names());
        return estimate(observations, standardised, true, work);
    }

    private static Sample of(Moments moments, Work work) {
        requireVariation(moments.deviations(), moments.names());
        double[][] s = moments.correlations();
        long n = moments.observationCount();
        Moments.Checked checked = moments.checked();
        int[] collinear = checked.collinear;
        if (collinear == null) {
            Collinearity search = Collinearity.of(new StoredCorrelations(s), n, work);
            checked.semidefinite =
                    checked.semidefinite || search.provedSemidefinite() || Definiteness.isSemidefinite(s, n, work);
            collinear = search.variables();
            checked.collinear = collinear;
        }
        if (!checked.semidefinite && !moments.isRepairable()) {
            throw new InvalidInputException(
                    "the covariance matrix is indefinite (not positive semidefinite), so no data can have it. If it was rounded or estimated pair by pair, ask for a repair (Data.withRepair(), or --repair)");
        }
        List<Warning> warnings = new ArrayList<>();
        double[][] valid = checked.semidefinite ? s : Repair.ofGiven(s, n, warnings, work);
        Collinearity.warn(collinear, moments.names(), warnings);
        return new Sample(
                new StoredCorrelations(valid),
                moments.deviations(),
                n,
                Noise.of(n, s.length),
                moments.names(),
                warnings);
    }

    /** For some of the rows, among which a variable may be constant: it is then uncorrelated with the others. */
    public static Sample ofResample(Observations rows, Work work) {
        return estimate(rows, Standardised.of(rows.columns(), work), false, work);
    }

    /** Returns S for rows that only score a fit, which needs neither a repair nor more than a few entries. */
    public static Correlations heldOut(Observations rows, Work work) {
        Standardised standardised = Standardised.of(rows.columns(), work);
        return isPairwise(rows)
                ? new StoredCorrelations(PairEstimates.of(rows, () -> scores(rows, standardised, work), work)
                        .s())
                : new ComputedCorrelations(scores(rows, standardised, work));
    }

    private static boolean isPairwise(Observations data) {
        return data.isIncomplete()
                || data.correlation() == Correlation.SPEARMAN
                || data.correlation() == Correlation.KENDALL;
    }

    /** Returns whether making S may take eigendecompositions. */
    public static boolean mayNeedRepair(Data data) {
        return data instanceof Observations observations ? isPairwise(observations) : ((Moments) data).isRepairable();
    }

    /** A resample repeats rows, so it is not searched for collinear variables. */
    private static Sample estimate(Observations data, Standardised standardised, boolean original, Work work) {
        PairEstimates pairwise =
                isPairwise(data) ? PairEstimates.of(data, () -> scores(data, standardised, work), work) : null;
        Correlations s = pairwise != null
                ? new StoredCorrelations(pairwise.s())
                : products(scores(data, standardised, work), work);
        Noise noise = new Noise(
                data.rowCount(), pairwise == null ? null : pairwise.excesses(), Skews.of(data.columns(), work));
        long n = data.sharedRowCount();
        List<Warning> warnings = new ArrayList<>();
        if (original) {
            Collinearity.warn(Collinearity.of(s, n, work).variables(), data.names(), warnings);
        }
        if (pairwise != null) {
            s = new StoredCorrelations(Repair.ofEstimate(pairwise.s(), noise, data, warnings, work));
        }
        return new Sample(s, standardised.deviations(), n, noise, data.names(), warnings);
    }

    private static Correlations products(double[][] x, Work work) {
        boolean store = !Sample.isVast(x[0].length, x.length) && Memory.ofSquare(x.length) <= Memory.limit() / 4;
        return store ? new StoredCorrelations(Standardised.correlationMatrix(x, work)) : new ComputedCorrelations(x);
    }

    private static double[][] scores(Observations data, Standardised standardised, Work work) {
        if (data.correlation() != Correlation.NONPARANORMAL) {
            return standardised.columns();
        }
        double[][] scores = new double[data.variableCount()][];
        work.forEach(
                scores.length,
                (j, worker) -> scores[j] = new Ranks(data.columns()[j], work::checkpoint).normalScores());
        return Standardised.of(scores, work).columns();
    }

    /** Rejects observations with a constant column, which the resamples alone would let pass. */
    public static void requireVariation(Data data, Work work) {
        if (data instanceof Observations observations) {
            requireVariation(Standardised.of(observations.columns(), work).deviations(), data.names());
        }
    }

    private static void requireVariation(double[] deviations, List<String> names) {
        List<String> constant = new ArrayList<>();
        for (int j = 0; j < deviations.length; j++) {
            if (deviations[j] == 0) {
                constant.add(names.get(j));
            }
        }
        if (!constant.isEmpty()) {
            throw new InvalidInputException(
                    "a constant column has no correlation with any other; leave out " + Phrases.listed(constant));
        }
    }
}
