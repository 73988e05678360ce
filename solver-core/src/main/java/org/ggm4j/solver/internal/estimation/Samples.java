package org.ggm4j.solver.internal.estimation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.MissingValues;
import org.ggm4j.Remedy;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.correlation.PairFunction;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.correlation.StoredCorrelations;
import org.ggm4j.solver.internal.dense.Products;
import org.ggm4j.solver.internal.notes.Phrases;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Collinearity;
import org.ggm4j.solver.internal.sample.Noise;
import org.ggm4j.solver.internal.sample.Sample;
import org.jspecify.annotations.Nullable;

/** Turns prepared rows or a covariance into a {@link Sample}, by the estimate of correlation that the data asks for. */
public final class Samples {
    /** S, and how its entries differ from Pearson's on complete rows; see {@link Noise}. */
    private record Estimate(
            Correlations s,
            @Nullable PairFunction shares,
            @Nullable PairFunction excesses) {}

    private Samples() {}

    public static Sample of(Moments moments, Work work) {
        requireVariation(moments.deviations(), moments.names());
        double[][] s = moments.correlations();
        long n = moments.observationCount();
        Moments.Checked checked = moments.checked();
        int[] collinear = checked.collinear;
        if (collinear == null) {
            StoredCorrelations given = new StoredCorrelations(s);
            Collinearity search = Collinearity.of(given, n, work);
            checked.semidefinite =
                    checked.semidefinite || search.provedSemidefinite() || Definiteness.isSemidefinite(given, n, work);
            collinear = search.variables();
            checked.collinear = collinear;
        }
        if (!checked.semidefinite && !moments.isRepairable()) {
            throw new InvalidInputException(
                    "the covariance matrix is indefinite (not positive semidefinite), so no data can have it. If it was rounded or estimated pair by pair, ask for a repair",
                    List.of(Remedy.REPAIR));
        }
        List<Warning> warnings = new ArrayList<>();
        double[][] valid = checked.semidefinite ? s : Repair.ofGiven(s, n, warnings, work);
        Collinearity.warn(collinear, moments.names(), warnings);
        return new Sample(
                new StoredCorrelations(valid),
                moments.deviations(),
                n,
                Noise.of(n, s.length),
                Correlation.PEARSON,
                moments.names(),
                warnings);
    }

    /**
     * In a resample a variable may be constant, and is then uncorrelated with the others. It also repeats rows, so only the
     * {@code original} is searched for collinear variables.
     */
    public static Sample of(Observations given, Design design, boolean original, Work work) {
        Standardised standardised = Standardised.of(given.columns(), work);
        if (original) {
            requireVariation(standardised.deviations(), given.names());
        }
        Observations data = given.correlation() == Correlation.ROBUST ? RobustScores.of(given, work) : given;
        List<Warning> warnings = new ArrayList<>();
        Estimate estimate = estimate(data, standardised, design, warnings, work);
        PairFunction shares = estimate.shares();
        PairFunction excesses = estimate.excesses();
        boolean serial = design.autocorrelations() != null;
        double efficiency =
                data.correlation() == Correlation.ROBUST ? RobustScores.efficiency(data.variableCount()) : 1;
        Noise noise = new Noise(
                Math.max(2, Math.round(efficiency * (data.rowCount() - design.lostRows()))),
                serial ? (i, j) -> design.share(i, j) * (shares == null ? 1 : shares.at(i, j)) : shares,
                serial && excesses != null ? (i, j) -> excesses.at(i, j) / design.share(i, j) : excesses,
                Skews.of(data.columns(), work));
        long n = Math.max(2, Math.round((double) (data.sharedRowCount() - design.lostRows()) * design.meanShare()));
        Correlations s = estimate.s();
        if (original) {
            Collinearity.warn(Collinearity.of(s, n, work).variables(), data.names(), warnings);
        }
        if (shares != null || excesses != null) {
            s = new StoredCorrelations(
                    Repair.ofEstimate(Objects.requireNonNull(s.stored()), noise, data, warnings, work));
        }
        return new Sample(s, standardised.deviations(), n, noise, design.estimate(data), data.names(), warnings);
    }

    /** Returns S for rows that only score a fit, which needs neither a repair nor more than a few entries. */
    public static Correlations heldOut(Observations rows, Design design, Work work) {
        Standardised standardised = Standardised.of(rows.columns(), work);
        Observations data = rows.correlation() == Correlation.ROBUST ? RobustScores.of(rows, work) : rows;
        return isPairwise(data)
                ? estimate(data, standardised, design, new ArrayList<>(), work).s()
                : new ComputedCorrelations(
                        SharedVariance.addedToColumns(scores(data, standardised, work), design, standardised));
    }

    private static Estimate estimate(
            Observations data, Standardised standardised, Design design, List<Warning> warnings, Work work) {
        if (!isPairwise(data)) {
            return new Estimate(
                    products(
                            SharedVariance.addedToColumns(scores(data, standardised, work), design, standardised),
                            work),
                    null,
                    null);
        }
        if (data.isIncomplete() && data.treatment().missing() == MissingValues.EM) {
            if (!isProductMoment(data)) {
                throw new InvalidInputException(
                        "EM takes Pearson's, the nonparanormal or the robust correlation; the others use every observed pair");
            }
            double[][] shared = Products.gram(PairEstimates.observedIndicators(data), work);
            double[][] s = ExpectedMoments.correlations(data, scores(data, standardised, work), shared, warnings, work);
            int rows = data.rowCount();
            return new Estimate(
                    SharedVariance.addedToMatrix(s, design, standardised),
                    (i, j) -> ExpectedMoments.share(shared[j][i], rows, shared.length),
                    null);
        }
        PairEstimates pairs = PairEstimates.of(data, () -> scores(data, standardised, work), work);
        return new Estimate(SharedVariance.addedToMatrix(pairs.s(), design, standardised), null, pairs.excesses());
    }

    private static boolean isProductMoment(Observations data) {
        return !EnumSet.of(Correlation.SPEARMAN, Correlation.KENDALL, Correlation.POLYCHORIC)
                .contains(data.correlation());
    }

    private static boolean isPairwise(Observations data) {
        return data.isIncomplete() || !isProductMoment(data);
    }

    /** Returns whether making S may take eigendecompositions. */
    public static boolean mayNeedRepair(Data data) {
        return data instanceof Observations observations ? isPairwise(observations) : ((Moments) data).isRepairable();
    }

    private static Correlations products(double[][] x, Work work) {
        boolean store = !Sample.isVast(x[0].length, x.length);
        Memory.require(
                store ? Memory.ofSquare(x.length) : 0,
                "the correlations of " + x.length + " variables",
                "use fewer variables");
        return store ? new StoredCorrelations(Standardised.correlationMatrix(x, work)) : new ComputedCorrelations(x);
    }

    private static double[][] scores(Observations data, Standardised standardised, Work work) {
        if (data.correlation() != Correlation.NONPARANORMAL && data.correlation() != Correlation.ROBUST) {
            return standardised.columns();
        }
        return Standardised.of(normalScores(data, work), work).columns();
    }

    private static double[][] normalScores(Observations data, Work work) {
        double[][] scores = new double[data.variableCount()][];
        work.forEach(
                scores.length,
                (j, worker) -> scores[j] = new Ranks(data.columns()[j], work::checkpoint).normalScores());
        return scores;
    }

    /** Returns the columns, with their gaps, whose Pearson correlation is the data's nonparanormal, robust or plain one. */
    public static double[][] margins(Observations data, Work work) {
        return data.correlation() == Correlation.PEARSON
                ? data.columns()
                : normalScores(data.correlation() == Correlation.ROBUST ? RobustScores.of(data, work) : data, work);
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
                    "a constant column has no correlation with any other; leave out " + Phrases.listed(constant),
                    List.of(Remedy.LEAVE_OUT));
        }
    }
}
