package org.ggm4j.solver.internal.selection;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ggm4j.Fit;
import org.ggm4j.Penalties;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Lazy;
import org.ggm4j.solver.internal.runtime.Work;

/** The pairs that the default rule tests: a fit's edges, and for each variable those that explain most of what it leaves over. */
public final class NearEdges {
    /** They are sought down to where chance alone gives each variable this many. */
    private static final int EACH = 16;
    /** Values that differ by less are equal but for rounding, which must not decide between them. */
    private static final double TIE = 1e-9;

    private final Fit fit;
    private final SparseMatrix coefficients;
    private final Penalties penalties;
    private final double usualWeight;
    private final Sample sample;
    /** The two variables of one pair after another. Pairs that are screened given the same neighbours come together. */
    private final int[] ends;

    private final boolean[] fitted;
    private final double[] sizes;

    NearEdges(Fit fit, Penalties penalties, double usualWeight, Sample sample, Work work) {
        this.fit = fit;
        coefficients = fit.coefficients();
        this.penalties = penalties;
        this.usualWeight = usualWeight;
        this.sample = sample;
        SparseMatrix open = Symmetry.join(
                search(work), null, (i, j, x, y) -> penalties.weight(i, j) < Double.POSITIVE_INFINITY ? 1 : Double.NaN);
        int[] degrees = IntStream.range(0, sample.size())
                .map(j -> fit.graph().neighbours(j).length)
                .toArray();
        ends = new int[open.entryCount()];
        fitted = new boolean[ends.length / 2];
        for (int j = 0, count = 0; j < degrees.length; j++) {
            count = list(j, open.columnIndices(j), degrees, count);
        }
        sizes = new double[fitted.length];
        work.forEachOf(fitted.length, 4096, (pair, worker) -> lookUp(pair));
    }

    private void lookUp(int pair) {
        fitted[pair] = fit.graph().hasEdge(second(pair), first(pair));
        if (fitted[pair]) {
            sizes[pair] = Math.sqrt((Math.pow(coefficients.get(first(pair), second(pair)), 2)
                            + Math.pow(coefficients.get(second(pair), first(pair)), 2))
                    / 2);
        }
    }

    private Support[] search(Work work) {
        Support[] b = Support.columnsOf(coefficients);
        Support[] found = Support.columnsOf(coefficients);
        double noise = EdgeThreshold.quantile((double) EACH / b.length) / Math.sqrt((double) sample.count());
        sample.search().findLargest(b, Penalty.of(noise / usualWeight, penalties, b.length), work, (j, near) -> {
            double least = near.excessOfRank(EACH + b[j].size) - TIE;
            for (int at = 0; at < near.size; at++) {
                if (near.excesses[at] >= least) {
                    found[j].add(near.indices[at], 1);
                }
            }
        });
        return found;
    }

    private int list(int j, int[] partners, int[] degrees, int listed) {
        int count = listed;
        for (int i : partners) {
            if (degrees[j] < degrees[i] || (degrees[j] == degrees[i] && j < i)) {
                ends[2 * count] = j;
                ends[2 * count++ + 1] = i;
            }
        }
        return count;
    }

    int count() {
        return fitted.length;
    }

    int first(int pair) {
        return ends[2 * pair];
    }

    int second(int pair) {
        return ends[2 * pair + 1];
    }

    boolean isFitted(int pair) {
        return fitted[pair];
    }

    boolean isUnpenalised(int pair) {
        return penalties.weight(first(pair), second(pair)) == 0;
    }

    /** Returns the root mean square of a fitted edge's two coefficients, and 0 for any other pair. */
    double coefficient(int pair) {
        return sizes[pair];
    }

    /** A pair that the user penalised more than most, and which the fit left out, needs evidence in proportion. */
    double handicap(int pair) {
        return fitted[pair] ? 1 : Math.max(1, penalties.weight(first(pair), second(pair)) / usualWeight);
    }

    /** Returns, by pair, the correlations of some of them. */
    double[] correlations(int[] chosen, Work work) {
        double[] correlations = new double[count()];
        work.forEachOf(
                chosen.length,
                1024,
                (at, worker) ->
                        correlations[chosen[at]] = sample.correlations().get(first(chosen[at]), second(chosen[at])));
        return correlations;
    }

    /** Returns some of the pairs in order of their correlation. */
    int[] strongestFirst(int[] chosen, double[] correlations, Work work) {
        double[] weakness = new double[chosen.length];
        for (int at = 0; at < chosen.length; at++) {
            weakness[at] = -Math.abs(correlations[chosen[at]]);
        }
        int[] order = weakestLast(weakness, at -> first(chosen[at]), at -> second(chosen[at]), sample.names(), work);
        for (int at = 0; at < order.length; at++) {
            order[at] = chosen[order[at]];
        }
        return order;
    }

    /** Orders pairs, given their two variables, by their weakness. Ties go by the variables' names, and so not by where those stand. */
    public static int[] weakestLast(
            double[] weakness, IntUnaryOperator first, IntUnaryOperator second, List<String> names, Work work) {
        Lazy<int[]> ranks = new Lazy<>(() -> Ordering.ranks(names));
        return Ordering.ascending(
                weakness,
                TIE,
                at -> {
                    long one = ranks.get()[first.applyAsInt(at)];
                    long other = ranks.get()[second.applyAsInt(at)];
                    return (double) (Math.min(one, other) * names.size() + Math.max(one, other));
                },
                work::checkpoint);
    }
}
