package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.ggm4j.solver.internal.dense.Tiles;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.spi.Matrix;

/** The entries of S above a floor, from one tiled pass. The floor bounds all the others, which is what screening needs. */
final class StrongCorrelations {
    private static final int TILE = 512;
    private static final int MEAN_LENGTH = 320;
    private static final int SAMPLED_COLUMNS = 256;
    private static final int LEVELS = 4096;
    private static final int BYTES_PER_ENTRY = 16;

    final double floor;
    /** How many partners a variable may have on average. */
    final double meanLength;

    final int[][] partners;
    final float[][] values;

    private StrongCorrelations(double floor, int[][] partners, float[][] values) {
        this.floor = floor;
        meanLength = meanLength(partners.length);
        this.partners = partners;
        this.values = values;
    }

    static StrongCorrelations of(double[][] x, Work work) {
        Blocks blocks = new Blocks(x.length, Math.max(16, Math.min(TILE, (1 << 19) / x[0].length)));
        double floor = chooseFloor(x, blocks, work);
        Strip[] strips = new Strip[blocks.count()];
        AtomicLong tilesDone = new AtomicLong();
        work.forEach(blocks.count(), (block, worker) -> {
            strips[block] = Strip.of(x, blocks, block, floor, work);
            work.report(
                    "Computing correlations",
                    tilesDone.addAndGet(blocks.count() - block) / (blocks.count() * (blocks.count() + 1) / 2.0));
        });
        int[] counts = new int[x.length];
        for (Strip strip : strips) {
            for (int at = 0; at < 2 * strip.size; at++) {
                counts[strip.pairs[at]]++;
            }
        }
        StrongCorrelations table = new StrongCorrelations(floor, new int[x.length][], new float[x.length][]);
        Arrays.setAll(table.partners, j -> new int[counts[j]]);
        Arrays.setAll(table.values, j -> new float[counts[j]]);
        for (Strip strip : strips) {
            work.checkpoint();
            for (int at = 0; at < 2 * strip.size; at++) {
                int j = strip.pairs[at];
                table.partners[j][--counts[j]] = strip.pairs[at ^ 1];
                table.values[j][counts[j]] = strip.values[at / 2];
            }
        }
        return table;
    }

    private static double meanLength(int size) {
        return Math.min(MEAN_LENGTH, Memory.limit() / 4 / BYTES_PER_ENTRY / size);
    }

    /** Returns the lowest floor at which a sample of columns keeps to the table's share of the heap. */
    private static double chooseFloor(double[][] x, Blocks blocks, Work work) {
        int n = x[0].length;
        double[][] sampled = new double[Math.min(SAMPLED_COLUMNS, blocks.length(0))][];
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(sampled, at -> x[random.nextInt(x.length)]);
        Matrix left = Tiles.pack(sampled, 0, n, 0, sampled.length);
        long[][] histograms = new long[work.threads()][LEVELS + 1];
        work.forEach(blocks.count(), (block, worker) -> {
            Matrix tile = Matrix.zeros(sampled.length, blocks.length(block));
            work.backend().crossProduct(left, Tiles.pack(x, 0, n, blocks.start(block), blocks.end(block)), tile);
            for (double value : tile.values()) {
                histograms[worker][Math.min(LEVELS, (int) (Math.abs(value) * LEVELS))]++;
            }
        });
        double allowed = sampled.length * meanLength(x.length);
        for (int level = LEVELS; level > 0; level--) {
            for (long[] histogram : histograms) {
                allowed -= (double) histogram[level];
            }
            if (allowed < 0) {
                return (level + 1.0) / LEVELS;
            }
        }
        return 1.0 / LEVELS;
    }

    /** The strong pairs between one block of columns and all later columns. */
    private static final class Strip {
        int[] pairs = new int[2048];
        float[] values = new float[1024];
        int size;

        static Strip of(double[][] x, Blocks blocks, int block, double floor, Work work) {
            int n = x[0].length;
            int height = blocks.length(block);
            Strip strip = new Strip();
            Matrix left = Tiles.pack(x, 0, n, blocks.start(block), blocks.end(block));
            Matrix right = Matrix.zeros(n, height);
            Matrix tile = Matrix.zeros(height, height);
            int[] found = new int[height * blocks.width()];
            for (int other = block; other < blocks.count(); other++) {
                work.checkpoint();
                right = Tiles.reshaped(right, n, blocks.length(other));
                tile = Tiles.reshaped(tile, height, blocks.length(other));
                Tiles.packInto(right, x, 0, blocks.start(other));
                work.backend().crossProduct(left, right, tile);
                int count = Kernels.best().findAbove(tile.values(), floor, tile.values().length, found);
                for (int at = 0; at < count; at++) {
                    int i = blocks.start(block) + found[at] % height;
                    int j = blocks.start(other) + found[at] / height;
                    if (i < j) {
                        strip.add(i, j, (float) tile.values()[found[at]]);
                    }
                }
            }
            strip.resize(strip.size);
            return strip;
        }

        void add(int i, int j, float value) {
            if (size == values.length) {
                resize(2 * size);
            }
            pairs[2 * size] = i;
            pairs[2 * size + 1] = j;
            values[size++] = value;
        }

        void resize(int capacity) {
            pairs = Arrays.copyOf(pairs, 2 * capacity);
            values = Arrays.copyOf(values, capacity);
        }
    }
}
