package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.List;
import org.ggm4j.solver.internal.kernel.SingleKernels;
import org.ggm4j.solver.internal.run.Job;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Panel;

/**
 * One strip of a pass: multiplies some residuals with all of X, and keeps the strongest variables for each. Nothing else is stored, so a
 * pass costs the same whatever the correlations are.
 *
 * @param residuals by column, after their {@link Rounding}
 * @param floors for each, the product up to which nothing is wanted
 * @param counts for each, how many of the largest products are wanted
 */
@SuppressWarnings("ArrayRecordComponent")
record Shortlisting(float[] residuals, float[] floors, int[] counts) implements Job<Variables, Shortlist[]> {
    @Override
    public Shortlist[] run(Variables x, Work work) {
        Shortlist[] lists = new Shortlist[floors.length];
        Arrays.setAll(lists, at -> new Shortlist(counts[at], floors[at]));
        if (x.dense() != null) {
            multiplyDense(x.dense(), x.names(), lists, work);
        }
        if (!x.sparse().isEmpty()) {
            multiplySparse(x, lists, work);
        }
        return lists;
    }

    private void multiplyDense(PackedColumns packed, int[] names, Shortlist[] lists, Work work) {
        Multiplier kernels = packed.multiplier(work);
        Panel own = kernels.pack(packed.rows(), residuals);
        List<Panel> panels = packed.panels(work);
        float[] tile = new float[lists.length * PackedColumns.WIDTH];
        for (int block = 0; block < panels.size(); block++) {
            work.checkpoint();
            panels.get(block).crossProduct(own, tile);
            sift(kernels, tile, names, packed.blocks.start(block), packed.blocks.length(block), lists);
        }
    }

    private void multiplySparse(Variables x, Shortlist[] lists, Work work) {
        float[][] byRow = new float[x.rows()][lists.length];
        float[] thresholds = new float[lists.length];
        for (int own = 0; own < lists.length; own++) {
            thresholds[own] = lists[own].threshold;
            for (int i = 0; i < byRow.length; i++) {
                byRow[i][own] = residuals[own * byRow.length + i];
            }
        }
        float[] products = new float[lists.length];
        for (Variables.Sparse column : x.sparse()) {
            work.checkpoint();
            SingleKernels.combine(byRow, column.rows(), column.values(), column.rows().length, products);
            offer(column.name(), products, thresholds, lists);
        }
    }

    private static void offer(int variable, float[] products, float[] thresholds, Shortlist[] lists) {
        for (int own = 0; (own = nextAbove(products, own, thresholds)) < products.length; own++) {
            lists[own].add(variable, Math.abs(products[own]));
            thresholds[own] = lists[own].threshold;
        }
    }

    private static int nextAbove(float[] products, int from, float[] thresholds) {
        for (int own = from; own < products.length; own++) {
            if (Math.abs(products[own]) > thresholds[own]) {
                return own;
            }
        }
        return products.length;
    }

    private static void sift(Multiplier kernels, float[] tile, int[] names, int first, int width, Shortlist[] lists) {
        for (int own = 0; own < lists.length; own++) {
            Shortlist list = lists[own];
            int end = (own + 1) * width;
            for (int at = end - width; (at = kernels.nextAbove(tile, at, end, list.threshold)) < end; at++) {
                list.add(names[first + at - own * width], Math.abs(tile[at]));
            }
        }
    }
}
