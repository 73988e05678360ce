package org.ggm4j.backend.nd4j;

import java.util.Arrays;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.SparseMatrix;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Brings ND4J's matrices in, and results out. Every method copies, and works with any backend. */
public final class Nd4jMatrices {
    private Nd4jMatrices() {}

    /** Takes n x p observations of any numeric type and order, or a view of them, as {@link Data#ofRows(double[][])} does. */
    public static Data ofRows(INDArray matrix) {
        return Data.ofRows(rows(matrix));
    }

    /** Takes observations in which NaN marks a missing value, as {@link Data#ofIncompleteRows} does. */
    public static Data ofIncompleteRows(INDArray matrix) {
        return Data.ofIncompleteRows(rows(matrix));
    }

    /** Takes the covariance or correlation matrix of n observations, as {@link Data#ofCovariance(double[][], long)} does. */
    public static Data ofCovariance(INDArray matrix, long n) {
        return Data.ofCovariance(rows(matrix), n);
    }

    /** Returns a result, such as a precision matrix or a graph's weights, as a dense matrix of doubles. */
    public static INDArray toDense(SparseMatrix result) {
        return toDense(result.toDense());
    }

    /** Returns a result that is already dense, such as a covariance matrix. */
    public static INDArray toDense(double[][] result) {
        return Nd4j.createFromArray(result);
    }

    private static double[][] rows(INDArray matrix) {
        if (matrix.rank() != 2 || !matrix.dataType().isNumerical() || matrix.isEmpty()) {
            throw new InvalidInputException("a matrix of numbers is needed, not an array of " + matrix.dataType()
                    + " with shape " + Arrays.toString(matrix.shape()));
        }
        double[][] rows = new double[matrix.rows()][matrix.columns()];
        try (INDArray copy = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', rows.length, rows[0].length)) {
            copy.assign(matrix);
            for (int i = 0; i < rows.length; i++) {
                OffHeap.doubles(copy).position((long) i * rows[i].length).get(rows[i]);
            }
        }
        return rows;
    }
}
