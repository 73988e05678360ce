package org.ggm4j.solver.internal.preparation.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.MissingValues;
import org.ggm4j.Remedy;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.covariance.PairFunction;
import org.ggm4j.solver.internal.covariance.ScaledCorrelations;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.covariance.StoredCorrelations;
import org.ggm4j.solver.internal.linalg.Products;
import org.ggm4j.solver.internal.method.Collinearity;
import org.ggm4j.solver.internal.method.Noise;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Lazy;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** Turns prepared rows or a covariance into a {@link Sample}, by the estimate of correlation that the data asks for. */
public final class Samples {
    /** S, the deviations that it leaves out, and how its entries differ from Pearson's on complete rows; see {@link Noise}. */
    private record Estimate(
            Correlations s,
            Supplier<double[]> deviations,
            @Nullable PairFunction shares,
            @Nullable PairFunction excesses) {}

    private Samples() {}

    /** An indefinite matrix is refused even if it is not {@code searched} for collinear variables. */
    public static Sample of(Moments moments, boolean searched, Work work) {

        double[][] s =
                moments.factors() == null ? moments.matrix() : inPlace(moments).toDense(work);
        long n = moments.observationCount();
        Moments.Checked checked = moments.checked();
        int[] collinear = checked.collinear;
        if (!searched) {
            checked.semidefinite =
                    checked.semidefinite || Definiteness.isSemidefinite(new StoredCorrelations(s), n, work);
            collinear = new int[0];
        } else if (collinear == null) {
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
        return of(new StoredCorrelations(valid), moments, warnings);
    }

    /** Takes a covariance on trust, for a caller that checks what it uses of it. */
    public static Sample unchecked(Moments moments) {
        return of(inPlace(moments), moments, List.of());
    }

    private static Correlations inPlace(Moments moments) {
        double[] factors = moments.factors();
        return factors == null
                ? new StoredCorrelations(moments.matrix())
                : new ScaledCorrelations(moments.matrix(), factors);
    }

    private static Sample of(Correlations s, Moments moments, List<Warning> warnings) {
        long n = moments.observationCount();
        return new Sample(
                s, moments::deviations, n, Noise.of(n, s.size()), Correlation.PEARSON, moments.names(), warnings);
    }

    /**
     * A constant variable is uncorrelated with the others. A resample repeats rows, so only the
     * {@code original} is searched for collinear variables.
     */
    public static Sample of(Frame frame, boolean original, Work work) {
        return of(frame, original, original, work);
    }

    public static Sample of(Frame frame, boolean original, boolean searched, Work work) {
        Design design = frame.design();
        Observations data = weighed(frame, work);
        List<Warning> warnings = new ArrayList<>();
        Estimate estimate = estimate(frame, data, warnings, work);
        PairFunction shares = estimate.shares();
        PairFunction excesses = estimate.excesses();
        boolean weakened = design.weakensPairs();
        double efficiency =
                data.correlation() == Correlation.ROBUST ? RobustScores.efficiency(data.variableCount()) : 1;
        Noise noise = new Noise(
                Math.max(2, Math.round(efficiency * independentRows(data, data.rowCount(), design))),
                weakened ? (i, j) -> design.share(i, j) * (shares == null ? 1 : shares.at(i, j)) : shares,
                weakened && excesses != null ? (i, j) -> excesses.at(i, j) / design.share(i, j) : excesses,
                Skews.of(data.columns(), design, work));
        long n = Math.max(2, Math.round(independentRows(data, data.sharedRowCount(), design) * design.meanShare()));
        Correlations s = estimate.s();
        Supplier<double[]> deviations = estimate.deviations();
        if (original) {
            // The sample outlives its call, and should not hold a copy of the rows.
            double[] found = deviations.get();
            deviations = () -> found;
        }
        if (searched) {
            Collinearity.warn(Collinearity.of(s, n, work).variables(), data.names(), warnings);
        }
        if (shares != null || excesses != null) {
            s = new StoredCorrelations(
                    Repair.ofEstimate(Objects.requireNonNull(s.stored()), noise, data, warnings, work));
        }
        return new Sample(s, deviations, n, noise, design.estimate(data), data.names(), warnings);
    }

    /** Returns what so many rows are worth, given their weights and what the steps took. */
    static double independentRows(Observations data, long rows, Design design) {
        double[] weights = data.facts().weights();
        if (weights == null) {
            return (double) (rows - design.lostRows());
        }
        double total = Arrays.stream(weights).sum();
        double observed = (double) rows / weights.length;
        return data.facts().has(RowFacts.Kind.FREQUENCY)
                ? observed * total - design.lostRows()
                : (observed - (double) design.lostRows() / weights.length)
                        / Arrays.stream(weights)
                                .map(weight -> Math.pow(weight / total, 2))
                                .sum();
    }

    /** Returns S for rows that only score a fit, which needs neither a repair nor more than a few entries. */
    public static Correlations heldOut(Frame frame, Work work) {
        Observations data = weighed(frame, work);
        Supplier<Standardised> standardised = standardised(frame, work);
        return isPairwise(data)
                ? estimate(frame, data, new ArrayList<>(), work).s()
                : new ComputedCorrelations(SharedVariance.addedToColumns(
                        scores(data, frame, standardised, work),
                        frame.design(),
                        () -> standardised.get().deviations()));
    }

    private static Supplier<Standardised> standardised(Frame frame, Work work) {
        return new Lazy<>(
                () -> Standardised.of(frame.columns(), frame.rows().facts().weights(), work));
    }

    /** The rows of a frame that is ranked need no scaling, which their order has in it. */
    private static Observations weighed(Frame frame, Work work) {
        Observations rows = frame.rows();
        if (frame.ranked() != null) {
            int[] kept = frame.ranked().kept();
            return kept.length == rows.rowCount() ? rows : rows.rows(kept);
        }
        return rows.correlation() == Correlation.ROBUST ? RobustScores.of(rows, frame.design(), work) : rows;
    }

    /** Takes the frame's rows as {@link #weighed} leaves them. */
    private static Estimate estimate(Frame frame, Observations data, List<Warning> warnings, Work work) {
        Design design = frame.design();
        Supplier<Standardised> standardised = standardised(frame, work);
        Supplier<double[]> deviations = isRanked(data)
                ? new Lazy<>(() -> Standardised.deviationsOf(
                        frame.columns(), frame.rows().facts().weights(), work))
                : () -> standardised.get().deviations();
        Supplier<double[][]> scores = () -> scores(data, frame, standardised, work);
        if (!isPairwise(data)) {
            return new Estimate(
                    products(SharedVariance.addedToColumns(scores.get(), design, deviations), data.rowCount(), work),
                    deviations,
                    null,
                    null);
        }
        if (data.isIncomplete() && data.treatment().missing() == MissingValues.EM) {

            double[][] shared = Products.gram(PairEstimates.observedIndicators(data), work);
            ExpectedMoments.Outcome em = ExpectedMoments.of(data, scores.get(), shared, warnings, work);
            int rows = data.rowCount();
            return new Estimate(
                    SharedVariance.addedToMatrix(em.correlations(), design, deviations),
                    new Lazy<>(() -> IntStream.range(0, shared.length)
                            .mapToDouble(j -> deviations.get()[j] * em.widenings()[j])
                            .toArray()),
                    (i, j) -> ExpectedMoments.share(shared[j][i], rows, shared.length),
                    null);
        }
        Frame.Before before = frame.before();
        PairEstimates pairs = before == null
                ? PairEstimates.of(data, scores, work)
                : Partialling.of(before, data, design.lostRows(), work);
        return new Estimate(
                SharedVariance.addedToMatrix(pairs.s(), design, deviations), deviations, null, pairs.excesses());
    }

    /** Returns whether an estimate is the plain correlation of some scores, and not made pair by pair. */
    public static boolean isProductMoment(Correlation kind) {
        return kind != Correlation.SPEARMAN && kind != Correlation.KENDALL && kind != Correlation.POLYCHORIC;
    }

    private static boolean isPairwise(Observations data) {
        return data.isIncomplete() || !isProductMoment(data.correlation());
    }

    /** Returns whether making S may take eigendecompositions. */
    public static boolean mayNeedRepair(Data data) {
        return data instanceof Observations observations ? isPairwise(observations) : ((Moments) data).isRepairable();
    }

    private static Correlations products(double[][] x, int rows, Work work) {
        boolean store = !Sample.isWide(rows, x.length);
        work.require(
                store ? Memory.ofSquare(x.length) : (20.0 * x[0].length + 2000) * x.length,
                "the correlations of " + x.length + " variables",
                "use fewer variables");
        return store
                ? new StoredCorrelations(Standardised.correlationMatrix(x, work), true)
                : ComputedCorrelations.withSparseColumns(x, work);
    }

    private static double[][] scores(Observations data, Frame frame, Supplier<Standardised> standardised, Work work) {
        if (frame.ranked() != null) {
            return frame.ranked().unitScores(work);
        }
        return isRanked(data)
                ? Standardised.of(
                                data.variableCount(),
                                data.rowCount(),
                                normalScores(data, frame, work),
                                data.facts().weights(),
                                work)
                        .columns()
                : standardised.get().columns();
    }

    private static boolean isRanked(Observations data) {
        return data.correlation() == Correlation.NONPARANORMAL || data.correlation() == Correlation.ROBUST;
    }

    /** A tied column that has been through steps was scored before them. Ranking it again would order its ties by the covariates. */
    private static IntFunction<double[]> normalScores(Observations data, Frame frame, Work work) {
        Ties[] ties = frame.design().ties();
        double[] weights = data.facts().relativeWeights();
        NormalScores table = new NormalScores(data.rowCount());
        return j -> ties != null && ties[j] != Ties.FEW
                ? data.columns()[j]
                : table.of(data.columns()[j], weights, work::checkpoint);
    }

    /** Returns the columns, with their gaps, whose Pearson correlation is the frame's nonparanormal, robust or plain one. */
    public static double[][] margins(Frame frame, Work work) {
        if (frame.rows().correlation() == Correlation.PEARSON) {
            return frame.columns();
        }
        IntFunction<double[]> scores = normalScores(weighed(frame, work), frame, work);
        double[][] columns = new double[frame.columns().length][];
        work.forEach(columns.length, (j, worker) -> columns[j] = scores.apply(j));
        return columns;
    }

    /** Returns the people of the rows that {@link #margins} keeps; none if no people were given. */
    public static List<String> peopleOfMargins(Frame frame, Work work) {
        return frame.rows().facts().has(RowFacts.Kind.PERSON)
                ? List.of(Objects.requireNonNull(
                        weighed(frame, work).facts().labels().get(RowFacts.Kind.PERSON)))
                : List.of();
    }
}
