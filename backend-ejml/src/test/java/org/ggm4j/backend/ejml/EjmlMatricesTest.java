package org.ggm4j.backend.ejml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ggm4j.SparseMatrix;
import org.junit.jupiter.api.Test;

class EjmlMatricesTest {
    @Test
    void denseAndSparseMatricesGoInAndOutUntransposed() {
        SparseMatrix result = SparseMatrix.ofDense(new double[][] {{1, 2}, {0, 3}});
        DMatrixSparseCSC sparse = EjmlMatrices.toSparse(result);
        assertEquals(3, sparse.getNonZeroLength());
        for (DMatrix matrix : List.of(sparse, EjmlMatrices.toDense(result), EjmlMatrices.toDense(result.toDense()))) {
            assertEquals(2, matrix.get(0, 1));
            assertArrayEquals(new double[] {1, 0}, EjmlMatrices.ofRows(matrix).values(0));
        }
        assertEquals(
                9,
                EjmlMatrices.ofCovariance(new DMatrixRMaj(new double[][] {{2, 1}, {1, 2}}), 9)
                        .observationCount());
    }
}
