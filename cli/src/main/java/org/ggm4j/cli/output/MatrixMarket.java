package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.Writer;
import org.ggm4j.SparseMatrix;

/** A sparse matrix in Matrix Market's coordinate format, with digits enough to read back exactly. */
final class MatrixMarket {
    private MatrixMarket() {}

    static void write(SparseMatrix matrix, Writer out) throws IOException {
        out.write("%%MatrixMarket matrix coordinate real general\n");
        out.write(matrix.size() + " " + matrix.size() + " " + matrix.entryCount() + "\n");
        for (int j = 0; j < matrix.size(); j++) {
            int[] rows = matrix.columnIndices(j);
            double[] values = matrix.columnValues(j);
            for (int k = 0; k < rows.length; k++) {
                out.write((rows[k] + 1) + " " + (j + 1) + " " + values[k] + "\n");
            }
        }
    }
}
