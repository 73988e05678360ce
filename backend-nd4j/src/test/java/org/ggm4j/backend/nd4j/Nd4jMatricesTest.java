package org.ggm4j.backend.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ggm4j.InvalidInputException;
import org.ggm4j.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class Nd4jMatricesTest {
    @ParameterizedTest
    @CsvSource({"FLOAT,c", "FLOAT,f", "DOUBLE,c", "DOUBLE,f", "INT32,c"})
    void viewsOfAnyTypeAndOrderAreReadByTheirIndices(String type, char order) {
        INDArray whole = Nd4j.arange(30)
                .reshape(5, 6)
                .castTo(type.equals("INT32") ? DataType.INT32 : DataType.valueOf(type))
                .dup(order);
        INDArray view = whole.get(NDArrayIndex.interval(1, 2, 5), NDArrayIndex.interval(2, 5));
        assertArrayEquals(new double[] {9, 21}, Nd4jMatrices.ofRows(view).values(1));
        assertArrayEquals(
                new double[] {20, 21, 22}, Nd4jMatrices.ofRows(view.transpose()).values(1));
        assertEquals(435, whole.sumNumber().intValue());
    }

    @Test
    void resultsKeepDoublePrecisionAndOtherShapesAreRefused() {
        INDArray array = Nd4jMatrices.toDense(SparseMatrix.ofDense(new double[][] {{1, 0.1}, {0, 3}}));
        assertEquals(0.1, array.getDouble(0, 1));
        assertTrue(assertThrows(InvalidInputException.class, () -> Nd4jMatrices.ofRows(Nd4j.zeros(2, 3, 4)))
                .getMessage()
                .contains("[2, 3, 4]"));
    }
}
