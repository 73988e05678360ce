package org.ggm4j.backend.nd4j;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bytedeco.openblas.global.openblas_nolapack;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The behaviour of ND4J that this backend is built around. A failure after an upgrade is a reason to look again. */
class Nd4jTrapsTest {
    @Test
    void loadingHoldsOpenBlasToOneThread() {
        openblas_nolapack.blas_set_num_threads(2);
        assertEquals(2, openblas_nolapack.blas_get_num_threads());
        new Nd4jProvider().load();
        assertEquals(1, openblas_nolapack.blas_get_num_threads());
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
