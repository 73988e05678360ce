package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.List;
import org.ggm4j.solver.internal.kernel.Ordering;
import org.ggm4j.solver.internal.run.Job;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Panel;

/**
 * One strip of a pass: multiplies some residuals with all of X in single precision, and keeps for each the variables that may be among
 * its strongest. Nothing else is stored, so a pass costs the same whatever the correlations are.
 *
 * @param residuals by column, in single precision
 * @param floors for each, the product below which nothing is wanted
 * @param counts for each, how many of the largest products are wanted
 */
@SuppressWarnings("ArrayRecordComponent")
record Shortlisting(float[] residuals, double[] floors, int[] counts) implements Job<PackedColumns, int[][]> {
    /** Returns ascending lists that hold all that is wanted, whichever way the products were rounded. */
    @Override
    public int[][] run(PackedColumns packed, Work work) {
        Multiplier kernels = packed.multiplier(work);
        Panel own = kernels.pack(packed.rows(), residuals);
        List<Panel> panels = packed.panels(work);
        Leaders[] leaders = new Leaders[floors.length];
        Arrays.setAll(leaders, at -> new Leaders(floors[at], counts[at], packed.error() * length(at, packed.rows())));
        float[] tile = new float[leaders.length * PackedColumns.WIDTH];
        for (int block = 0; block < panels.size(); block++) {
            work.checkpoint();
            int width = packed.blocks.length(block);
            panels.get(block).crossProduct(own, tile);
            for (int at = 0; at < leaders.length; at++) {
                leaders[at].sift(kernels, tile, at * width, width, packed.blocks.start(block));
            }
        }
        return Arrays.stream(leaders).map(Leaders::finish).toArray(int[][]::new);
    }

    private double length(int column, int rows) {
        double squares = 0;
        for (int at = column * rows; at < (column + 1) * rows; at++) {
            squares += (double) residuals[at] * residuals[at];
        }
        return Math.sqrt(squares) * 1.001;
    }

    /** The largest products of one residual so far, under a threshold that rises with them. */
    private static final class Leaders {
        private final int count;
        private final double error;
        private float threshold;
        private int[] variables = new int[64];
        private float[] sizes = new float[variables.length];
        private int size;

        Leaders(double floor, int count, double error) {
            this.count = count;
            this.error = error;
            threshold = Math.nextDown((float) (floor - error));
        }

        void sift(Multiplier kernels, float[] tile, int from, int width, int first) {
            int end = from + width;
            for (int at = kernels.nextAbove(tile, from, end, threshold);
                    at < end;
                    at = kernels.nextAbove(tile, at + 1, end, threshold)) {
                add(first + at - from, Math.abs(tile[at]));
            }
        }

        private void add(int variable, float product) {
            if (size == sizes.length) {
                prune();
                if (3 * size > 2 * sizes.length) {
                    variables = Arrays.copyOf(variables, 2 * sizes.length);
                    sizes = Arrays.copyOf(sizes, variables.length);
                }
            }
            variables[size] = variable;
            sizes[size++] = product;
        }

        /** Both the last product that is wanted and any other may be off by the error. */
        private void prune() {
            if (size > count) {
                threshold = Math.max(threshold, Math.nextDown((float)
                        (Ordering.largest(Arrays.copyOf(sizes, size), count) - 2 * error)));
                int kept = 0;
                for (int at = 0; at < size; at++) {
                    variables[kept] = variables[at];
                    sizes[kept] = sizes[at];
                    kept += sizes[at] > threshold ? 1 : 0;
                }
                size = kept;
            }
        }

        int[] finish() {
            prune();
            return Arrays.copyOf(variables, size);
        }
    }
}
