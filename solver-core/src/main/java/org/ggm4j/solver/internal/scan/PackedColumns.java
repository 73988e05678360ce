package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.List;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Panel;
import org.jspecify.annotations.Nullable;

/** X in single precision, packed once in panels for the faster of the backend and the vector kernel. */
final class PackedColumns {
    static final int WIDTH = 256;

    private final double[][] x;
    final Blocks blocks;
    private @Nullable Packing packing;

    private record Packing(Multiplier multiplier, List<Panel> panels) {}

    PackedColumns(double[][] x) {
        this.x = x;
        blocks = new Blocks(x.length, WIDTH);
    }

    /** Bounds the error in a product of two unit columns: each of their entries is rounded once, and so is each step of the sum. */
    double error() {
        return (x[0].length + 4) * 6.1e-8;
    }

    synchronized Multiplier multiplier(Work work) {
        return packing(work).multiplier();
    }

    synchronized List<Panel> panels(Work work) {
        return packing(work).panels();
    }

    private Packing packing(Work work) {
        if (packing == null) {
            Memory.require(4.0 * x.length * x[0].length, "screening " + x.length + " variables", "use fewer variables");
            Multiplier multiplier = Multiplier.fastest(x[0].length, work.backendChoice());
            Panel[] panels = new Panel[blocks.count()];
            work.forEach(
                    panels.length,
                    (block, worker) -> panels[block] = multiplier.pack(
                            x[0].length, flat(Arrays.copyOfRange(x, blocks.start(block), blocks.end(block)))));
            packing = new Packing(multiplier, List.of(panels));
        }
        return packing;
    }

    int rows() {
        return x[0].length;
    }

    static float[] flat(double[][] columns) {
        int rows = columns[0].length;
        float[] values = new float[rows * columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows; i++) {
                values[i + j * rows] = (float) columns[j][i];
            }
        }
        return values;
    }

    /** Returns, for each column of a panel, its {@link Partners} from block {@code first} on whose product exceeds the floor. */
    int[][] sift(Panel left, int first, float floor, Work work) {
        List<Panel> panels = panels(work);
        Kernels kernels = multiplier(work).kernels();
        int height = left.columns();
        float[] tile = new float[height * WIDTH];
        int[] found = new int[tile.length];
        int[][] lists = new int[height][16];
        int[] counts = new int[height];
        for (int block = first; block < panels.size(); block++) {
            work.checkpoint();
            int width = blocks.length(block);
            panels.get(block).crossProduct(left, tile);
            int count = kernels.findAbove(tile, floor, height * width, found);
            for (int at = 0; at < count; at++) {
                int own = found[at] / width;
                if (counts[own] == lists[own].length) {
                    lists[own] = Arrays.copyOf(lists[own], 2 * counts[own]);
                }
                lists[own][counts[own]++] =
                        Partners.entry(blocks.start(block) + found[at] - own * width, tile[found[at]]);
            }
        }
        Arrays.setAll(lists, own -> Arrays.copyOf(lists[own], counts[own]));
        return lists;
    }
}
