package org.ggm4j.backend.jblas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.ggm4j.SparseMatrix;
import org.jblas.DoubleMatrix;
import org.junit.jupiter.api.Test;

class JblasMatricesTest {
    @Test
    void matricesGoInAndOutUntransposed() {
        SparseMatrix result = SparseMatrix.ofDense(new double[][] {{1, 2}, {0, 3}});
        for (DoubleMatrix matrix : List.of(JblasMatrices.toDense(result), JblasMatrices.toDense(result.toDense()))) {
            assertEquals(2, matrix.get(0, 1));
            assertArrayEquals(new double[] {1, 0}, JblasMatrices.ofRows(matrix).values(0));
        }
    }
}
