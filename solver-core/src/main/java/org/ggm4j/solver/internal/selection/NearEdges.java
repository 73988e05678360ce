package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import org.ggm4j.Fit;
import org.ggm4j.Penalties;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Ordering;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.lasso.Symmetry;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** The pairs that the default rule tests: a fit's penalised edges, and for each variable those that explain most of what it leaves over. */
final class NearEdges {
    /** They are sought down to where chance alone gives each variable this many. */
    private static final int EACH = 16;

    private NearEdges() {}

    /** Returns the two variables of one pair after another. Pairs that are tested given the same neighbours come together. */
    static int[] of(Fit fit, Support[] neighbours, Penalties penalties, double usualWeight, Sample sample, Work work) {
        Support[] b = Support.columnsOf(fit.coefficients());
        Support[] found = Support.empty(b.length);
        double noise = EdgeThreshold.quantile((double) EACH / b.length) / Math.sqrt((double) sample.count());
        sample.scans()
                .scanWorst(
                        j -> true,
                        b,
                        Penalty.of(noise / usualWeight, penalties, b.length),
                        EACH,
                        work,
                        (j, near) -> near.admit(EACH + b[j].size, found[j]));
        for (int j = 0; j < b.length; j++) {
            include(b[j], found[j]);
        }
        SparseMatrix open = Symmetry.join(found, null, (i, j, x, y) -> {
            double weight = penalties.weight(i, j);
            return weight > 0 && weight < Double.POSITIVE_INFINITY ? 1 : Double.NaN;
        });
        int[] pairs = new int[open.entryCount()];
        int count = 0;
        for (int j = 0; j < b.length; j++) {
            count = list(j, open.columnIndices(j), neighbours, pairs, count);
        }
        return pairs;
    }

    private static void include(Support b, Support found) {
        for (int k = 0; k < b.size; k++) {
            found.add(b.indices[k], 0);
        }
        Arrays.fill(found.values, 1);
    }

    private static int list(int j, int[] partners, Support[] neighbours, int[] pairs, int listed) {
        int count = listed;
        for (int i : partners) {
            if (Evidence.nearer(Math.min(i, j), Math.max(i, j), neighbours) == j) {
                pairs[count++] = Math.min(i, j);
                pairs[count++] = Math.max(i, j);
            }
        }
        return count;
    }

    /** Returns some of the pairs in order of their correlation, the weakest first. */
    static int[] weakestFirst(int[] chosen, int[] pairs, Correlations s, Work work) {
        double[] weakness = new double[chosen.length];
        work.forEachOf(
                chosen.length,
                1024,
                (at, worker) -> weakness[at] = -Math.abs(s.get(pairs[2 * chosen[at]], pairs[2 * chosen[at] + 1])));
        int[] order = Ordering.ascending(weakness, work::checkpoint);
        int[] sorted = new int[order.length];
        for (int at = 0; at < sorted.length; at++) {
            sorted[at] = chosen[order[order.length - 1 - at]];
        }
        return sorted;
    }
}
