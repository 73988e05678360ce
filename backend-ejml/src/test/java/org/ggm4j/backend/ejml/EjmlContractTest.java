package org.ggm4j.backend.ejml;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.ggm4j.contract.BackendContract;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;
import org.ggm4j.spi.Matrix;
import org.junit.jupiter.api.Test;

class EjmlContractTest extends BackendContract {
    @Override
    protected BackendProvider provider() {
        return new EjmlProvider();
    }

    @Test
    void aCheckpointCanEndAnEigendecompositionAtAnyStage() {
        Backend backend = provider().load();
        int size = 40;
        Matrix a = Matrix.wrap(
                size, size, new SplittableRandom(1).doubles((long) size * size).toArray());
        a.mirrorLower();
        Matrix vectors = Matrix.zeros(size, size);
        AtomicInteger steps = new AtomicInteger();
        backend.eigen(a, vectors, steps::incrementAndGet);
        // The reduction, its basis and the iteration each take at least a step for every row but one.
        assertTrue(steps.get() >= 3 * (size - 1), steps + " checkpoints");
        assertThrows(
                CancellationException.class,
                () -> backend.eigen(a, vectors, () -> {
                    if (steps.decrementAndGet() == 0) {
                        throw new CancellationException();
                    }
                }));
    }
}
