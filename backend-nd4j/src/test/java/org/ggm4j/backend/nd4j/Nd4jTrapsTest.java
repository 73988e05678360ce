package org.ggm4j.backend.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.blas.Lapack;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The behaviour of ND4J that this backend is built around. A failure after an upgrade is a reason to look again. */
class Nd4jTrapsTest {

    @Test
    void trsmTakesTheNumberOfRightHandSidesFromTheTriangle() {
        INDArray triangle = Nd4j.create(new double[][] {{2, 0}, {0, 2}}).dup('f');
        INDArray b = Nd4j.ones(DataType.DOUBLE, 2, 3).dup('f');
        // It also hands on its flag for the diagonal unconverted, so that the documented 'N' is refused.
        Nd4j.getBlasWrapper().level3().trsm('f', 'L', 'L', 'N', (char) openblas_nolapack.CblasNonUnit, 1, triangle, b);
        assertArrayEquals(new double[] {0.5, 0.5, 1}, b.getRow(0).toDoubleVector());
    }

    @Test
    void lapackLacksSyevdPotrsAndPotri() {
        assertEquals(
                List.of("potrf", "syev"),
                Arrays.stream(Lapack.class.getMethods())
                        .map(Method::getName)
                        .filter(name -> name.matches("(sy|po).*"))
                        .sorted()
                        .toList());
    }

    @Test
    void theArrayLayersSyrkIsWrong() {
        INDArray a = Nd4j.create(new double[][] {{1, 2}, {3, 4}}).dup('f');
        INDArray product = Nd4j.zeros(DataType.DOUBLE, 2, 2).dup('f');
        Nd4j.getBlasWrapper().level3().syrk('f', 'L', 'N', 1, a, 0, product);
        // AA' starts with 1 + 4, of which only the first column's term arrives.
        assertEquals(1, product.getDouble(0, 0));
    }
}
