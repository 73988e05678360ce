package org.ggm4j.solver.internal.linalg;

import org.ggm4j.solver.internal.runtime.Blocks;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.spi.Matrix;

/** Products of matrices that are held as one array per column, tile by tile on the backend. */
public final class Products {
    private static final int ROWS_AT_ONCE = 1024; // Bounds the copy that the backend is given.
    /** With fewer products, copying the columns for a backend costs more than it saves. */
    private static final double SMALLEST_PACKED = 5e5;

    private Products() {}

    /** Returns X'X, exactly symmetric. */
    public static double[][] gram(double[][] x, Work work) {
        double[][] out = Tiles.square(x.length, work);
        if (x.length > 0 && (double) x.length * x.length * x[0].length <= SMALLEST_PACKED) {
            int[] all = Indices.upTo(x.length);
            for (int j = 0; j < x.length; j++) {
                Simd.Loop.DOTS.get().dots(x[j], x, all, 0, j + 1, out[j], 0);
                for (int i = 0; i < j; i++) {
                    out[i][j] = out[j][i];
                }
            }
            return out;
        }
        Blocks blocks = new Blocks(x.length, Tiles.WIDTH);
        int count = blocks.count();
        work.forEach("Computing correlations", count * (count + 1) / 2, (task, worker) -> {
            int row = (int) ((Math.sqrt(8.0 * task + 1) - 1) / 2);
            int column = task - row * (row + 1) / 2;
            addTile(x, x, row == column, blocks, row, blocks, column, out, work);
            Tiles.mirror(out, blocks, row, column);
        });
        return out;
    }

    /** Returns X'Y, with a column for each of Y's. */
    public static double[][] cross(double[][] x, double[][] y, Work work) {
        double[][] out = new double[y.length][x.length];
        Blocks rows = new Blocks(x.length, Tiles.WIDTH);
        Blocks columns = new Blocks(y.length, Tiles.WIDTH);
        work.forEach(
                rows.count() * columns.count(),
                (task, worker) ->
                        addTile(x, y, false, rows, task % rows.count(), columns, task / rows.count(), out, work));
        return out;
    }

    private static void addTile(
            double[][] x,
            double[][] y,
            boolean symmetric,
            Blocks blocks,
            int row,
            Blocks columns,
            int column,
            double[][] out,
            Work work) {
        Blocks strips = new Blocks(x[0].length, ROWS_AT_ONCE);
        Matrix tile = Matrix.zeros(blocks.length(row), columns.length(column));
        for (int strip = 0; strip < strips.count(); strip++) {
            work.checkpoint();
            Matrix left = Tiles.pack(x, strips.start(strip), strips.end(strip), blocks.start(row), blocks.end(row));
            if (symmetric) {
                work.backend().gram(left, tile);
            } else {
                work.backend()
                        .crossProduct(
                                left,
                                Tiles.pack(
                                        y,
                                        strips.start(strip),
                                        strips.end(strip),
                                        columns.start(column),
                                        columns.end(column)),
                                tile);
            }
            Tiles.blend(1, out, blocks.start(row), columns.start(column), 1, tile);
        }
    }
}
