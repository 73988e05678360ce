package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ggm4j.Correlation;
import org.ggm4j.MissingValues;
import org.ggm4j.Remedy;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.preparation.correlation.Frame;
import org.ggm4j.solver.internal.preparation.correlation.NormalScores;
import org.ggm4j.solver.internal.preparation.correlation.RobustScores;
import org.ggm4j.solver.internal.preparation.correlation.Ties;
import org.ggm4j.solver.internal.runtime.Wording;
import org.ggm4j.solver.internal.runtime.Work;

/** Looks at the rows for everything that breaks the model. Each finding has to be both beyond chance and large enough to matter. */
public final class Examination {
    /** The chance that one check flags clean data. */
    private static final double LEVEL = 0.002;

    private static final int FEWEST_ROWS = 10;

    private static final int LARGEST_POLYCHORIC = 400; // Each pair takes a search of its own.
    /** In simulations, polychoric estimates draw level with normal scores at about so many rows' worth: in all, and for each variable. */
    private static final int AMPLE = 1000;

    private static final int AMPLE_EACH = 50;

    private final List<Warning> findings = new ArrayList<>();

    private final Frame frame;
    private final Observations data;
    /** The same rows before the steps, which hide their levels. */
    private final double[][] values;

    private final Treatment treatment;
    private final int size;
    private final Work work;
    /** The columns that the dearer checks look at. */
    private final int[] sampled;

    private final int[] starts;

    /** By column, once they are known. */
    private final double[][] scores;

    private final Ties[] ties;
    private final NormalScores table;

    /** The score from which a single column is flagged. */
    private final double alone;

    /** Takes the rows as they were given, and as the steps of their preparation leave them. */
    public static List<Warning> of(Observations given, Frame frame, Work work) {
        return List.copyOf(new Examination(given, frame, work).findings);
    }

    /** Returns whether the robust estimate would help these rows, and not harm them. */
    public static boolean suitsScaling(Frame frame, Work work) {
        return suitsScaling(frame, ColumnSample.of(frame.rows(), work), work);
    }

    private static boolean suitsScaling(Frame frame, int[] sampled, Work work) {
        List<String> untied = Arrays.stream(sampled)
                .filter(j -> frame.design().ties(j, frame.columns()[j]) == Ties.FEW)
                .mapToObj(frame.rows().names()::get)
                .toList();
        return untied.isEmpty()
                || RobustScores.evensRows(frame.rows().withVariables(untied), frame.columns().length, work);
    }

    private Examination(Observations given, Frame frame, Work work) {
        this.frame = frame;
        data = frame.rows();
        treatment = data.treatment();
        values = given.rowCount() == data.rowCount()
                ? given.columns()
                : given.rows(places(data.facts(), given, data.rowCount())).columns();
        starts = RowOrder.starts(data);
        this.work = work;
        size = data.variableCount();
        scores = new double[size][];
        ties = new Ties[size];
        table = new NormalScores(data.rowCount());
        // The transformations are too light in the far tail, hence the margin.
        alone = 1.1 * NormalDistribution.of(0, 1).inverseSurvivalProbability(LEVEL / 2 / size);
        ColumnMoments[] shapes = shapes(new BitSet());
        sampled = ColumnSample.of(data, () -> shapes, work);
        if (data.rowCount() < FEWEST_ROWS || size < 2) {
            return;
        }
        boolean odd = flagged(shapes, ColumnMoments::tailScore).length > 0
                || flagged(shapes, ColumnMoments::skewScore).length > 0;
        int[] measured = sampled(j -> shapes[j].levels() == 0);
        Spread spread = new Spread(scaled(measured.length > 0 ? measured : sampled, odd));
        BitSet far = new BitSet();
        if (measured.length > 0) {
            checkRows(shapes, spread, odd ? sampled(j -> ties(j).measuresRows()) : measured, far);
        }
        boolean uneven = measured.length > 0 && spread.isUneven(far);
        // Where Pearson's is fixed the findings only advise, and a robust estimate that follows the advice asks this
        // itself.
        if ((uneven || !far.isEmpty())
                && given.correlation() != Correlation.PEARSON
                && !suitsScaling(frame, sampled, work)) {
            findings.clear();
            far.clear();
            uneven = false;
        }
        ColumnMoments[] rest = far.isEmpty() ? shapes : shapes(far);
        checkMargins(rest, uneven);
        checkFarValues(measured);
        checkLevels(rest);
        checkCodes(rest);
        // Repeated rows resemble each other too, and that needs no second note.
        Repeats.find(given, sampled).or(() -> stacked(given)).ifPresentOrElse(findings::add, () -> checkOrder(rest));
        checkTotals(rest);
        // Trends and depths both look like a factor.
        if (findings.stream().allMatch(Diagnosis::isCurable)) {
            // Columns of a few levels count towards a factor only where they are the most.
            boolean same = measured.length == 0 || 2 * measured.length > sampled.length;
            checkFactor((same ? spread : new Spread(scaled(sampled, odd))).factorWithout(far));
        }
    }

    /** Returns where the rows that the steps have left lie among the given ones. Both are in the same order. */
    private static int[] places(RowFacts left, Observations given, int count) {
        int[] places = new int[count];
        for (int at = 0, row = 0; at < count; row++) {
            if (given.facts().origin(row) == left.origin(at)) {
                places[at++] = row;
            }
        }
        return places;
    }

    private ColumnMoments[] shapes(BitSet ignored) {
        return ColumnMoments.of(data.columns(), values, starts, ignored, work);
    }

    private int[] sampled(IntPredicate wanted) {
        return Indices.among(sampled, wanted);
    }

    private Ties ties(int j) {
        ties[j] = ties[j] != null ? ties[j] : frame.design().ties(j, data.columns()[j]);
        return ties[j];
    }

    /** Ranks cost more than moments, and are needed only where the margins are {@code odd}. */
    private double[][] scaled(int[] columns, boolean odd) {
        double[][] z = new double[columns.length][];
        work.forEach(z.length, (at, worker) -> {
            int j = columns[at];
            if (odd) {
                int[] order = rank(j);
                z[at] = RobustScores.centred(data.columns()[j], order).orElse(scores[j]);
            } else {
                z[at] = ColumnMoments.standardised(data.columns()[j], new BitSet());
            }
        });
        return z;
    }

    /** Returns a column's order, and keeps its scores. */
    private int[] rank(int j) {
        int[] order = Ordering.ascending(data.columns()[j], work::checkpoint);
        scores[j] = table.of(data.columns()[j], order);
        return order;
    }

    /** Returns the columns whose score stands out alone, or all that are somewhat high if many are; the highest first. */
    private int[] flagged(ColumnMoments[] shapes, ToDoubleFunction<ColumnMoments> score) {
        // One clean column in 200 gets this far, so a sixth of them never do by chance.
        double together = 2.8;
        double[] lowness = new double[size];
        int high = 0;
        for (int j = 0; j < size; j++) {
            lowness[j] = -score.applyAsDouble(shapes[j]);
            high += -lowness[j] > together ? 1 : 0;
        }
        double limit = high >= 3 + size / 6.0 ? together : alone;
        for (int j = 0; j < size; j++) {
            lowness[j] = -lowness[j] > limit ? lowness[j] : Double.NaN;
        }
        return Ordering.ascending(lowness, work::checkpoint);
    }

    private void checkRows(ColumnMoments[] shapes, Spread spread, int[] columns, BitSet far) {
        int[] rows = columns.length > 0 ? spread.farRows() : new int[0];
        if (rows.length > 0) {
            for (int row : rows) {
                far.set(row);
            }
            int worst = columns[0];
            double peak = 0;
            for (int j : columns) {
                if (shapes[j].peakRow() == rows[0] && shapes[j].peak() > peak) {
                    worst = j;
                    peak = shapes[j].peak();
                }
            }
            findings.add(Wording.outlyingRows(original(rows), names(worst)));
        }
    }

    private void checkMargins(ColumnMoments[] shapes, boolean uneven) {
        int[] heavy = flagged(shapes, ColumnMoments::tailScore);
        int[] strays = Indices.among(heavy, j -> shapes[j].hasStrayValue());
        int[] skewed = flagged(shapes, ColumnMoments::skewScore);
        BitSet named = new BitSet();
        // A few stray values are named as such. Many are just the long tail of a skew.
        if (4 * strays.length > skewed.length && strays.length <= 8) {
            int[] rows = new int[strays.length];
            for (int at = 0; at < rows.length; at++) {
                rows[at] = shapes[strays[at]].peakRow();
                named.set(strays[at]);
            }
            findings.add(Wording.strayValues(names(strays), original(rows)));
        }
        skewed = Indices.among(skewed, j -> !named.get(j));
        for (int j : skewed) {
            named.set(j);
        }
        if (skewed.length > 0) {
            findings.add(Wording.skewed(names(skewed)));
        }
        int[] tailed = Indices.among(heavy, j -> uneven || !named.get(j));
        if (uneven) {
            findings.add(Wording.unevenRows(names(tailed)));
        } else if (tailed.length > 0) {
            findings.add(Wording.heavyTails(names(tailed)));
        }
    }

    /** Where the far values carry the dependence, the remedies for skew and outliers would throw it away. */
    private void checkFarValues(int[] measured) {
        if (findings.isEmpty()) {
            return;
        }
        int[] untied = Indices.among(measured, j -> ties(j) == Ties.FEW);
        if (2 * untied.length <= sampled.length) {
            return;
        }
        double[][] columns = new double[untied.length][];
        double[][] ranked = new double[untied.length][];
        work.forEach(untied.length, (at, worker) -> {
            if (scores[untied[at]] == null) {
                rank(untied[at]);
            }
            columns[at] = data.columns()[untied[at]];
            ranked[at] = scores[untied[at]];
        });
        if (FarValues.carryDependence(columns, ranked, work)) {
            Warning kept = Wording.farValues(findings);
            findings.clear();
            findings.add(kept);
        }
    }

    /** Polychoric estimates have no bias, but more noise than normal scores, the more so the coarser the levels. So they are the better
     * ones only with much information for each variable. They also need a p x p matrix, and the values before any step. */
    private void checkLevels(ColumnMoments[] shapes) {
        int[] ordinal = Indices.where(size, j -> shapes[j].levels() > 1 && shapes[j].count() >= 3 * shapes[j].levels());
        if (4 * ordinal.length < size) {
            return;
        }
        boolean ample = size <= LARGEST_POLYCHORIC
                && frame.design().ties() == null
                && treatment.counts().isEmpty()
                && !(data.isIncomplete() && treatment.missing() == MissingValues.EM)
                && data.sharedRowCount()
                                * Math.pow(
                                        Arrays.stream(ordinal)
                                                .mapToDouble(j -> Ties.efficiencyOf(values[j]))
                                                .average()
                                                .orElse(0),
                                        2)
                        >= Math.max(AMPLE, AMPLE_EACH * size);
        if (ample || Arrays.stream(ordinal).anyMatch(j -> shapes[j].levels() > 2)) {
            findings.add(Wording.fewLevels(names(ordinal), ample ? Remedy.POLYCHORIC : Remedy.NONPARANORMAL));
        }
    }

    private void checkCodes(ColumnMoments[] shapes) {
        int[] coded = sampled(j -> shapes[j].levels() > 2);
        if (coded.length == 0) {
            return;
        }
        double[][] z = Arrays.stream(sampled)
                .mapToObj(j -> ColumnMoments.standardised(data.columns()[j], new BitSet()))
                .toArray(double[][]::new);
        boolean[] unordered = new boolean[size];
        work.forEach(coded.length, (at, worker) -> unordered[coded[at]] = Codes.isUnordered(values[coded[at]], z));
        int[] found = Indices.among(coded, j -> unordered[j]);
        if (found.length > 0) {
            findings.add(Wording.unorderedCodes(names(found)));
        }
    }

    private static Optional<Warning> stacked(Observations given) {
        return given.facts().has(RowFacts.Kind.PERSON) || given.treatment().timeSeries()
                ? Optional.empty()
                : RowOrder.period(given.columns()).stream()
                        .mapToObj(Wording::stackedRows)
                        .findFirst();
    }

    private void checkOrder(ColumnMoments[] shapes) {
        int[] trending = treatment.timeSeries() ? RowOrder.trending(data.columns(), starts) : new int[0];
        if (trending.length > 1 + size / 50) {
            findings.add(Wording.sharedTrend(names(trending)));
        }
        int[] codes = Indices.where(size, j -> !treatment.timeSeries() && RowOrder.isSortedCode(values[j]));
        if (codes.length > 0) {
            findings.add(Wording.sortedCodes(names(codes)));
        }
        int[] dependent = treatment.timeSeries()
                ? new int[0]
                : flagged(shapes, shape -> shape.hasStrayValue() ? 0 : shape.lagScore());
        // One variable that depends on its past does no harm, since it takes two to make a false edge.
        if (dependent.length > 1 + size / 50) {
            findings.add(Wording.dependentRows(names(dependent), shapes[dependent[0]].lag()));
        }
    }

    private void checkTotals(ColumnMoments[] shapes) {
        Optional<Warning> found = !treatment.counts().isEmpty()
                ? Optional.empty()
                : Totals.describe(values, (double) Indices.where(size, j -> shapes[j].levels() > 0).length / size);
        found.ifPresent(findings::add);
    }

    /** A factor is dominant if it reaches most variables, and hidden if no variable comes close to being it. */
    private void checkFactor(Spread.Factor factor) {
        int count = factor.loadings().length;
        double[] loadings = new double[count];
        for (int j = 0; j < count; j++) {
            loadings[j] = Math.abs(factor.loadings()[j]);
        }
        Arrays.sort(loadings);
        // A scale of a few items, or a hub with its spokes, stays under five variables' worth and under 15% of all.
        boolean large = factor.eigenvalue() > Math.max(Math.max(5, 0.15 * count), 1.5 * factor.chanceEigenvalue());
        // Below this loading, the factor gives two variables a correlation under 0.06.
        boolean broad = loadings[count / 2] > 0.25;
        // A variable that stands out at the top, with over 85% of the factor, is the factor itself.
        if (large && broad && (loadings[count - 1] < 0.92 || loadings[count - 1] - loadings[count - 4] < 0.08)) {
            findings.add(Wording.hiddenFactor(factor.eigenvalue() / count));
        }
    }

    private List<String> names(int... columns) {
        List<String> names = new ArrayList<>();
        for (int j : columns) {
            names.add(data.names().get(j));
        }
        return names;
    }

    private List<Integer> original(int[] rows) {
        Set<Integer> origins = new LinkedHashSet<>();
        for (int row : rows) {
            origins.add(data.facts().origin(row));
        }
        return List.copyOf(origins);
    }
}
