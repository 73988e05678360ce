package org.ggm4j.solver.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ggm4j.MissingValues;
import org.ggm4j.Remedy;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.estimation.Levels;
import org.ggm4j.solver.internal.estimation.RobustScores;
import org.ggm4j.solver.internal.notes.Wording;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/** Looks at the rows for everything that breaks the model. Each finding has to be both beyond chance and large enough to matter. */
public final class Examination {
    /** The chance that one check flags clean data. */
    private static final double LEVEL = 0.002;

    private static final int FEWEST_ROWS = 10;

    /** So many columns tell the size of a row, and a common factor, as well as all would. */
    private static final int MOST_COLUMNS = 160;

    private static final int LARGEST_POLYCHORIC = 400;

    private final List<Warning> findings = new ArrayList<>();

    private final Observations data;
    private final Treatment treatment;
    private final int size;
    private final Work work;

    /** Takes the rows as the steps of their preparation leave them. */
    public static List<Warning> of(Observations data, Work work) {
        return List.copyOf(new Examination(data, work).findings);
    }

    private Examination(Observations data, Work work) {
        this.data = data;
        treatment = data.treatment();
        this.work = work;
        size = data.variableCount();
        if (data.rowCount() < FEWEST_ROWS || size < 2) {
            return;
        }
        Shape[] shapes = shapes(new BitSet());
        boolean odd = !flagged(shapes, Shape::skewScore).isEmpty()
                || !flagged(shapes, Shape::tailScore).isEmpty();
        int[] measured = evenly(j -> shapes[j].levels() == 0);
        Spread spread = spread(measured.length > 0 ? measured : evenly(j -> true), odd);
        BitSet far = new BitSet();
        if (measured.length > 0) {
            checkRows(shapes, spread, odd ? evenly(j -> !Levels.isTied(data.columns()[j])) : measured, far);
        }
        Shape[] rest = far.isEmpty() ? shapes : shapes(far);
        checkMargins(rest, measured.length > 0 && spread.isUneven(far));
        checkLevels(rest);
        checkOrder(rest);
        checkTotals(rest);
        // Trends and depths both look like a factor.
        if (findings.stream().allMatch(Diagnosis::isCurable)) {
            checkFactor(
                    measured.length == 0 || 2 * measured.length > Math.min(size, MOST_COLUMNS)
                            ? spread
                            : spread(evenly(j -> true), odd));
        }
    }

    private Shape[] shapes(BitSet ignored) {
        Shape[] shapes = new Shape[size];
        Blocks blocks = new Blocks(size, Math.max(1, 50_000 / data.rowCount()));
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                shapes[j] = Shape.of(data.columns()[j], ignored);
            }
        });
        return shapes;
    }

    private int[] evenly(IntPredicate wanted) {
        int count = Math.min(size, MOST_COLUMNS);
        return IntStream.range(0, count)
                .map(at -> (int) ((long) at * size / count))
                .filter(wanted)
                .toArray();
    }

    /** Ranks cost more than moments, and are needed only where the margins are {@code odd}. */
    private Spread spread(int[] columns, boolean odd) {
        double[][] z = new double[columns.length][];
        work.forEach(
                z.length,
                (at, worker) -> z[at] = odd
                        ? RobustScores.symmetrised(data.columns()[columns[at]], work)
                        : Shape.standardised(data.columns()[columns[at]], new BitSet()));
        return new Spread(z);
    }

    /** Returns the columns whose score stands out alone, or all that are somewhat high if many are; the highest first. */
    private List<Integer> flagged(Shape[] shapes, ToDoubleFunction<Shape> score) {
        double[] scores = Arrays.stream(shapes).mapToDouble(score).toArray();
        // The transformations are too light in the far tail, hence the margin.
        double alone = 1.1 * NormalDistribution.of(0, 1).inverseSurvivalProbability(LEVEL / 2 / size);
        // One clean column in 200 gets this far, so a sixth of them never do by chance.
        double together = 2.8;
        double limit =
                Arrays.stream(scores).filter(value -> value > together).count() >= 3 + size / 6.0 ? together : alone;
        return IntStream.range(0, size)
                .filter(j -> scores[j] > limit)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -scores[j]))
                .toList();
    }

    private void checkRows(Shape[] shapes, Spread spread, int[] columns, BitSet far) {
        List<Integer> rows = columns.length > 0 ? spread.farRows() : List.of();
        if (!rows.isEmpty()) {
            rows.forEach(far::set);
            int worst = Arrays.stream(columns)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> shapes[j].peakRow() == rows.get(0) ? shapes[j].peak() : 0))
                    .orElseThrow();
            findings.add(Wording.outlyingRows(original(rows), names(List.of(worst))));
        }
    }

    private void checkMargins(Shape[] shapes, boolean uneven) {
        List<Integer> heavy = flagged(shapes, Shape::tailScore);
        List<Integer> strays =
                heavy.stream().filter(j -> shapes[j].hasStrayValue()).toList();
        List<Integer> skewed = flagged(shapes, Shape::skewScore);
        // A few stray values are named as such. Many are just the long tail of a skew.
        Set<Integer> named =
                new HashSet<>(4 * strays.size() <= skewed.size() || strays.size() > 8 ? List.of() : strays);
        if (!named.isEmpty()) {
            List<Integer> rows =
                    strays.stream().map(j -> shapes[j].peakRow()).distinct().toList();
            findings.add(Wording.strayValues(names(strays), original(rows)));
        }
        skewed = skewed.stream().filter(named::add).toList();
        if (!skewed.isEmpty()) {
            findings.add(Wording.skewed(names(skewed)));
        }
        List<Integer> tailed =
                heavy.stream().filter(j -> uneven || !named.contains(j)).toList();
        if (uneven) {
            findings.add(Wording.unevenRows(names(tailed)));
        } else if (!tailed.isEmpty()) {
            findings.add(Wording.heavyTails(names(tailed)));
        }
    }

    /** Polychoric estimates are the better ones only with many rows for each variable, and they need a p x p matrix. */
    private void checkLevels(Shape[] shapes) {
        List<Integer> ordinal = IntStream.range(0, size)
                .filter(j -> shapes[j].levels() > 1 && shapes[j].count() >= 3 * shapes[j].levels())
                .boxed()
                .toList();
        boolean ample = data.sharedRowCount() >= Math.max(500, 40 * size)
                && size <= LARGEST_POLYCHORIC
                && !(data.isIncomplete() && treatment.missing() == MissingValues.EM);
        if (4 * ordinal.size() >= size && (ample || ordinal.stream().anyMatch(j -> shapes[j].levels() > 2))) {
            findings.add(Wording.fewLevels(names(ordinal), ample ? Remedy.POLYCHORIC : Remedy.NONPARANORMAL));
        }
    }

    private void checkOrder(Shape[] shapes) {
        List<Integer> dependent = treatment.timeSeries()
                ? List.of()
                : flagged(shapes, shape -> shape.hasStrayValue() ? 0 : shape.lagScore());
        // One variable that depends on its past does no harm, since it takes two to make a false edge.
        if (dependent.size() > 1 + size / 50) {
            findings.add(Wording.dependentRows(names(dependent), shapes[dependent.get(0)].lag()));
        }
    }

    private void checkTotals(Shape[] shapes) {
        Optional<Warning> found = treatment.counts()
                ? Optional.empty()
                : Totals.describe(
                        data.columns(),
                        (double) Arrays.stream(shapes)
                                        .filter(shape -> shape.levels() > 0)
                                        .count()
                                / size);
        found.ifPresent(findings::add);
    }

    /** A factor is dominant if it reaches most variables, and hidden if no variable comes close to being it. */
    private void checkFactor(Spread spread) {
        double[] loadings =
                Arrays.stream(spread.loadings).map(Math::abs).sorted().toArray();
        int count = loadings.length;
        // A scale of a few items, or a hub with its spokes, stays under five variables' worth and under 15% of all.
        boolean large = spread.eigenvalue > Math.max(Math.max(5, 0.15 * count), 1.5 * spread.chanceEigenvalue);
        // Below this loading, the factor gives two variables a correlation under 0.06.
        boolean broad = loadings[count / 2] > 0.25;
        // A variable that stands out at the top, with over 85% of the factor, is the factor itself.
        if (large && broad && (loadings[count - 1] < 0.92 || loadings[count - 1] - loadings[count - 4] < 0.08)) {
            findings.add(Wording.hiddenFactor(spread.eigenvalue / count));
        }
    }

    private List<String> names(List<Integer> columns) {
        return columns.stream().map(data.names()::get).toList();
    }

    private List<Integer> original(List<Integer> rows) {
        return rows.stream().map(data.facts()::origin).toList();
    }
}
