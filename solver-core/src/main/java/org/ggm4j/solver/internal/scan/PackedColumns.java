package org.ggm4j.solver.internal.scan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Panel;
import org.jspecify.annotations.Nullable;

/** X in single precision, packed once in panels for the faster of the backend and the vector kernel. */
final class PackedColumns implements Serializable {
    static final int WIDTH = 256;

    final transient Blocks blocks;
    private final transient int rows;
    private final transient IntFunction<float[]> values;
    private transient @Nullable Multiplier multiplier;
    private transient @Nullable List<Panel> panels;

    /** What travels to another machine, which packs it for its own processor. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Shipped(int rows, int size, float[][] blocks) implements Serializable {
        private Object readResolve() {
            return new PackedColumns(rows, size, block -> blocks[block]);
        }
    }

    /** Takes what makes a block of columns one array in single precision. */
    PackedColumns(double[][] x, Function<double[][], float[]> flattening) {
        this(
                x[0].length,
                x.length,
                block -> flattening.apply(
                        Arrays.copyOfRange(x, block * WIDTH, Math.min(x.length, (block + 1) * WIDTH))));
    }

    private PackedColumns(int rows, int size, IntFunction<float[]> values) {
        this.rows = rows;
        this.values = values;
        blocks = new Blocks(size, WIDTH);
    }

    private Object writeReplace() {
        return new Shipped(
                rows,
                blocks.size(),
                IntStream.range(0, blocks.count()).mapToObj(values).toArray(float[][]::new));
    }

    /** Bounds the error in a product of two unit columns that were made {@link #flat}: each of their entries is rounded once, and so is each step of the sum. */
    double error() {
        return (rows + 4) * 6.1e-8;
    }

    synchronized Multiplier multiplier(Work work) {
        if (multiplier == null) {
            multiplier = Multiplier.fastest(rows, work.backendChoice());
        }
        return multiplier;
    }

    /** Packs one block afresh. */
    Panel pack(int block, Work work) {
        return multiplier(work).pack(rows, values.apply(block));
    }

    /** Packs on all threads what jobs on this machine are about to need. They would wait for one of them to do it. */
    PackedColumns readied(Work work) {
        if (work.isLocal()) {
            panels(work);
        }
        return this;
    }

    List<Panel> panels(Work work) {
        Multiplier kernels = multiplier(work);
        synchronized (this) {
            if (panels == null) {
                work.require(
                        4.0 * blocks.size() * rows, "screening " + blocks.size() + " variables", "use fewer variables");
                Panel[] packed = new Panel[blocks.count()];
                work.forEach(packed.length, (block, worker) -> packed[block] = kernels.pack(rows, values.apply(block)));
                panels = List.of(packed);
            }
            return panels;
        }
    }

    int rows() {
        return rows;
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
        List<Panel> packed = panels(work);
        Multiplier kernels = multiplier(work);
        int height = left.columns();
        float[] tile = new float[height * WIDTH];

        int[][] lists = new int[height][16];
        int[] counts = new int[height];
        for (int block = first; block < packed.size(); block++) {
            work.checkpoint();
            int width = blocks.length(block);
            packed.get(block).crossProduct(left, tile);
            int end = height * width;
            for (int at = kernels.nextAbove(tile, 0, end, floor);
                    at < end;
                    at = kernels.nextAbove(tile, at + 1, end, floor)) {
                int own = at / width;
                if (counts[own] == lists[own].length) {
                    lists[own] = Arrays.copyOf(lists[own], 2 * counts[own]);
                }
                lists[own][counts[own]++] = Partners.entry(blocks.start(block) + at - own * width, tile[at]);
            }
        }
        Arrays.setAll(lists, own -> Arrays.copyOf(lists[own], counts[own]));
        return lists;
    }
}
