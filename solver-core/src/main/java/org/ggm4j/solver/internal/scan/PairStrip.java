package org.ggm4j.solver.internal.scan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Job;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Panel;

/**
 * One strip of a pass for symmetric regression, whose pairs violate by the length of their two gradients together. It takes both in
 * single precision, for one block of variables against itself and all later ones.
 *
 * @param floor the length, of the products as they are packed, that a pair has to exceed
 */
record PairStrip(int block, double floor) implements Job<PairStrip.Factors, int[]> {
    /** X and its residuals, in one order. */
    record Factors(PackedColumns x, PackedColumns residuals) implements Serializable {}

    /** Returns the two places of each pair whose length may exceed the floor, one pair after another. */
    @Override
    public int[] run(Factors factors, Work work) {
        List<Panel> x = factors.x().panels(work);
        List<Panel> residuals = factors.residuals().panels(work);
        Blocks blocks = factors.x().blocks;
        // The margin is for the rounding of the squares.
        float limit = (float) (0.999999 * floor * floor);
        float[] first = new float[PackedColumns.WIDTH * PackedColumns.WIDTH];
        float[] second = new float[first.length];
        IntStream.Builder pairs = IntStream.builder();
        for (int other = block; other < blocks.count(); other++) {
            work.checkpoint();
            int width = blocks.length(other);
            int end = width * blocks.length(block);
            x.get(other).crossProduct(residuals.get(block), first);
            residuals.get(other).crossProduct(x.get(block), second);
            for (int at = next(first, second, 0, end, limit); at < end; at = next(first, second, at + 1, end, limit)) {
                int j = blocks.start(block) + at / width;
                int i = blocks.start(other) + at % width;
                if (i > j) {
                    pairs.add(j).add(i);
                }
            }
        }
        return pairs.build().toArray();
    }

    private static int next(float[] first, float[] second, int from, int end, float limit) {
        for (int at = from; at < end; at++) {
            if (first[at] * first[at] + second[at] * second[at] >= limit) {
                return at;
            }
        }
        return end;
    }
}
