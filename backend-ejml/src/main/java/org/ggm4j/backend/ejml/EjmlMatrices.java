package org.ggm4j.backend.ejml;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ggm4j.Data;
import org.ggm4j.SparseMatrix;

/** Brings EJML's matrices in, and results out. Every method copies, and works with any backend. */
public final class EjmlMatrices {
    private EjmlMatrices() {}

    /** Takes n x p observations, dense or sparse, as {@link Data#ofRows(double[][])} does. */
    public static Data ofRows(DMatrix matrix) {
        return Data.ofRows(rows(matrix));
    }

    /** Takes observations in which NaN marks a missing value, as {@link Data#ofIncompleteRows} does. */
    public static Data ofIncompleteRows(DMatrix matrix) {
        return Data.ofIncompleteRows(rows(matrix));
    }

    /** Takes the covariance or correlation matrix of n observations, as {@link Data#ofCovariance(double[][], long)} does. */
    public static Data ofCovariance(DMatrix matrix, long n) {
        return Data.ofCovariance(rows(matrix), n);
    }

    /** Returns a result, such as a precision matrix or a graph's weights, as a dense matrix. */
    public static DMatrixRMaj toDense(SparseMatrix result) {
        DMatrixRMaj dense = new DMatrixRMaj(result.size(), result.size());
        result.forEach(dense::set);
        return dense;
    }

    /** Returns a result that is already dense, such as a covariance matrix. */
    public static DMatrixRMaj toDense(double[][] result) {
        return new DMatrixRMaj(result);
    }

    /** Returns a result as a sparse matrix, in time linear in its entries. */
    public static DMatrixSparseCSC toSparse(SparseMatrix result) {
        DMatrixSparseCSC sparse = new DMatrixSparseCSC(result.size(), result.size(), result.entryCount());
        for (int j = 0; j < result.size(); j++) {
            int[] indices = result.columnIndices(j);
            System.arraycopy(indices, 0, sparse.nz_rows, sparse.nz_length, indices.length);
            System.arraycopy(result.columnValues(j), 0, sparse.nz_values, sparse.nz_length, indices.length);
            sparse.nz_length += indices.length;
            sparse.col_idx[j + 1] = sparse.nz_length;
        }
        sparse.indicesSorted = true;
        return sparse;
    }

    private static double[][] rows(DMatrix matrix) {
        double[][] rows = new double[matrix.getNumRows()][matrix.getNumCols()];
        if (matrix instanceof DMatrixSparse sparse) {
            sparse.createCoordinateIterator().forEachRemaining(entry -> rows[entry.row][entry.col] = entry.value);
        } else {
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows[i].length; j++) {
                    rows[i][j] = matrix.unsafe_get(i, j);
                }
            }
        }
        return rows;
    }
}
