package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.List;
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
record Shortlisting(float[] residuals, float[] floors, int[] counts) implements Job<PackedColumns, Shortlist[]> {
    @Override
    public Shortlist[] run(PackedColumns packed, Work work) {
        Multiplier kernels = packed.multiplier(work);
        Panel own = kernels.pack(packed.rows(), residuals);
        List<Panel> panels = packed.panels(work);
        Shortlist[] lists = new Shortlist[floors.length];
        Arrays.setAll(lists, at -> new Shortlist(counts[at], floors[at]));
        float[] tile = new float[lists.length * PackedColumns.WIDTH];
        for (int block = 0; block < panels.size(); block++) {
            work.checkpoint();
            panels.get(block).crossProduct(own, tile);
            sift(kernels, tile, packed.blocks.start(block), packed.blocks.length(block), lists);
        }
        return lists;
    }

    private static void sift(Multiplier kernels, float[] tile, int first, int width, Shortlist[] lists) {
        for (int own = 0; own < lists.length; own++) {
            Shortlist list = lists[own];
            int end = (own + 1) * width;
            for (int at = end - width; (at = kernels.nextAbove(tile, at, end, list.threshold)) < end; at++) {
                list.add(first + at - own * width, Math.abs(tile[at]));
            }
        }
    }
}
