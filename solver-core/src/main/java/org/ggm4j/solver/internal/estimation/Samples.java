package org.ggm4j.solver.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.ggm4j.solver.internal.dense.Products;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Phrases;
import org.ggm4j.solver.internal.sample.Sample;

/** Turns data into a {@link Sample}, by the estimate of correlation that the data asks for. */
public final class Samples {
    /** Beyond this many variables, screening beats scanning a stored matrix even where there is room for one. */
    private static final int MOST_STORED = 6000;

    private static final int FEWEST_SHARED_ROWS = 3;

    private Samples() {}

    public static Sample of(Data data, Work work) {
        if (data instanceof Observations observations) {
            Standardised standardised = Standardised.of(observations.columns(), work);
            requireVariation(standardised.deviations(), data.names());
            return estimate(observations, standardised, true, work);
        }
        Moments moments = (Moments) data;
        requireVariation(moments.deviations(), data.names());
        double[][] s = moments.correlations();
        List<Warning> warnings = new ArrayList<>();
        if (moments.isKnownSemidefinite() || Definiteness.isSemidefinite(s, data.observationCount(), work)) {
            moments.markSemidefinite();
        } else if (moments.isRepairable()) {
            s = NearestCorrelation.repair(s, warnings, work);
        } else {
            throw new InvalidInputException(
                    "the covariance matrix is indefinite (not positive semidefinite), so no data can have it. If it was rounded or estimated pair by pair, ask for a repair (Data.withRepair(), or --repair)");
        }
        return new Sample(
                new StoredCorrelations(s), moments.deviations(), data.observationCount(), data.names(), warnings);
    }

    /** For some of the rows, among which a variable may be constant: it is then uncorrelated with the others. */
    public static Sample ofResample(Observations rows, Work work) {
        return estimate(rows, Standardised.of(rows.columns(), work), true, work);
    }

    /** Returns S for rows that only score a fit, which needs neither a repair nor more than a few entries. */
    public static Correlations heldOut(Observations rows, Work work) {
        Standardised standardised = Standardised.of(rows.columns(), work);
        return isPairwise(rows)
                ? estimate(rows, standardised, false, work).correlations()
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

    private static Sample estimate(Observations data, Standardised standardised, boolean repair, Work work) {
        int p = data.variableCount();
        double[] deviations = standardised.deviations();
        if (!isPairwise(data)) {
            double[][] x = scores(data, standardised, work);
            boolean store = (p <= MOST_STORED || p <= data.rowCount()) && Memory.ofSquare(p) <= Memory.limit() / 4;
            Correlations s = store
                    ? new StoredCorrelations(Standardised.correlationMatrix(x, work))
                    : new ComputedCorrelations(x);
            return new Sample(s, deviations, data.rowCount(), data.names(), List.of());
        }
        Memory.require(
                (data.isIncomplete() ? 5 : 2) * Memory.ofSquare(p) + 24.0 * p * data.rowCount(),
                "a rank or pairwise correlation matrix of " + p + " variables",
                "use complete rows with Pearson's or the nonparanormal correlation, which need no p x p matrix");
        List<Warning> warnings = new ArrayList<>();
        double[][] observed = data.isIncomplete() ? observedIndicators(data) : new double[0][];
        double[][] counts = data.isIncomplete() ? Products.gram(observed, work) : new double[0][];
        double[][] s = switch (data.correlation()) {
            case SPEARMAN -> PairEstimates.spearman(data, work);
            case KENDALL -> PairEstimates.kendall(data, work);
            case PEARSON, NONPARANORMAL ->
                PairEstimates.pearson(scores(data, standardised, work), observed, counts, work);
        };
        long n = data.isIncomplete() && p > 1 ? settleCounts(s, counts, data.names(), warnings) : data.rowCount();
        if (repair && !Definiteness.isSemidefinite(s, p, work)) {
            s = NearestCorrelation.repair(s, warnings, work);
        }
        return new Sample(new StoredCorrelations(s), deviations, n, data.names(), warnings);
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

    private static double[][] observedIndicators(Observations data) {
        double[][] observed = new double[data.variableCount()][];
        Arrays.setAll(
                observed,
                j -> Arrays.stream(data.columns()[j])
                        .map(value -> Double.isNaN(value) ? 0 : 1)
                        .toArray());
        return observed;
    }

    /** Zeroes the correlations that rest on too few rows, and returns the mean number of rows that a pair shares. */
    private static long settleCounts(double[][] s, double[][] counts, List<String> names, List<Warning> warnings) {
        double total = 0;
        long scarce = 0;
        String example = "";
        for (int j = 0; j < s.length; j++) {
            for (int i = 0; i < j; i++) {
                total += counts[j][i];
                if (counts[j][i] < FEWEST_SHARED_ROWS) {
                    s[j][i] = 0;
                    s[i][j] = 0;
                    example = scarce++ == 0 ? Phrases.listed(List.of(names.get(i), names.get(j))) : example;
                }
            }
        }
        if (scarce > 0) {
            warnings.add(Warning.of(
                    "unobserved-pairs",
                    scarce + " pair(s) of variables, such as " + example + ", share fewer than " + FEWEST_SHARED_ROWS
                            + " rows; their correlation was taken as 0."));
        }
        return Math.max(2, Math.round(total / (s.length * (s.length - 1.0) / 2)));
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
