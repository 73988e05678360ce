package org.ggm4j.backend.jblas;

import org.ggm4j.Data;
import org.ggm4j.SparseMatrix;
import org.jblas.DoubleMatrix;

/** Brings jblas's matrices in, and results out. Every method copies, and works with any backend. */
public final class JblasMatrices {
    private JblasMatrices() {}

    /** Takes n x p observations, as {@link Data#ofRows(double[][])} does. */
    public static Data ofRows(DoubleMatrix matrix) {
        return Data.ofRows(rows(matrix));
    }

    /** Takes observations in which NaN marks a missing value, as {@link Data#ofIncompleteRows} does. */
    public static Data ofIncompleteRows(DoubleMatrix matrix) {
        return Data.ofIncompleteRows(rows(matrix));
    }

    /** Takes the covariance or correlation matrix of n observations, as {@link Data#ofCovariance(double[][], long)} does. */
    public static Data ofCovariance(DoubleMatrix matrix, long n) {
        return Data.ofCovariance(rows(matrix), n);
    }

    /** Returns a result, such as a precision matrix or a graph's weights, as a dense matrix. */
    public static DoubleMatrix toDense(SparseMatrix result) {
        DoubleMatrix dense = new DoubleMatrix(result.size(), result.size());
        result.forEach(dense::put);
        return dense;
    }

    /** Returns a result that is already dense, such as a covariance matrix. */
    public static DoubleMatrix toDense(double[][] result) {
        return new DoubleMatrix(result);
    }

    private static double[][] rows(DoubleMatrix matrix) {
        return matrix.toArray2();
    }
}
