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

    /** Returns the two variables of one pair after another, weakest correlation first. */
    static int[] of(Fit fit, Penalties penalties, double usualWeight, Sample sample, Work work) {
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
        return weakestFirst(open, sample.correlations(), work);
    }

    private static void include(Support b, Support found) {
        for (int k = 0; k < b.size; k++) {
            found.add(b.indices[k], 0);
        }
        Arrays.fill(found.values, 1);
    }

    private static int[] weakestFirst(SparseMatrix open, Correlations s, Work work) {
        int[][] later = new int[open.size()][];
        int[] starts = new int[later.length + 1];
        for (int j = 0; j < later.length; j++) {
            int[] partners = open.columnIndices(j);
            later[j] = Arrays.copyOfRange(partners, -1 - Arrays.binarySearch(partners, j), partners.length);
            starts[j + 1] = starts[j] + later[j].length;
        }
        double[] weakness = new double[starts[later.length]];
        int[] ends = new int[2 * weakness.length];
        work.forEachOf(later.length, 64, (j, worker) -> {
            s.gather(j, later[j], later[j].length, weakness, starts[j]);
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                weakness[at] = -Math.abs(weakness[at]);
                ends[2 * at] = j;
                ends[2 * at + 1] = later[j][at - starts[j]];
            }
        });
        int[] order = Ordering.ascending(weakness, work::checkpoint);
        int[] pairs = new int[2 * order.length];
        for (int at = 0; at < pairs.length; at++) {
            pairs[at] = ends[2 * order[order.length - 1 - at / 2] + at % 2];
        }
        return pairs;
    }
}
