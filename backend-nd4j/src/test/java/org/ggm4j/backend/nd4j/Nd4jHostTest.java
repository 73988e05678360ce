package org.ggm4j.backend.nd4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ggm4j.backend.internal.OpenBlas;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Matrix;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.factory.Nd4j;

class Nd4jHostTest {
    @Test
    void aHostFindsItsSettingsAndItsWorkspaceAsItLeftThem() {
        Nd4j.factory().blas().setMaxThreads(2);
        try (MemoryWorkspace workspace = Nd4j.getWorkspaceManager().getAndActivateWorkspace("host")) {
            Backend backend = new Nd4jProvider().load();
            Matrix gram = Matrix.zeros(2, 2);
            backend.gram(Matrix.wrap(2, 2, new double[] {1, 1e-5, 3, 4}), gram);
            assertEquals(1 + 1e-10, gram.get(0, 0), 1e-15);
            assertEquals(
                    2 * Math.log(4 - 3e-5), backend.cholesky(gram).orElseThrow().logDeterminant(), 1e-12);
            assertEquals(0, workspace.getThisCycleAllocations());
            assertEquals(workspace, Nd4j.getMemoryManager().getCurrentWorkspace());
        }
        assertEquals(DataType.FLOAT, Nd4j.defaultFloatingPointType());
        assertEquals(2, Nd4j.factory().blas().getMaxThreads());
        assertEquals(2, OpenBlas.threads());
        assertEquals(1, OpenBlas.alone(OpenBlas::threads));
    }

    @Test
    void anOpenBlasThatFactorsWronglyIsRefused() {
        Backend backend = new Nd4jProvider().load();
        IllegalStateException refusal = assertThrows(
                IllegalStateException.class,
                () -> OpenBlas.verify(matrix -> {
                    matrix.values()[matrix.values().length - 1] += 1e-6;
                    return backend.cholesky(matrix);
                }));
        assertTrue(refusal.getMessage().contains("gives wrong results"));
    }
}
