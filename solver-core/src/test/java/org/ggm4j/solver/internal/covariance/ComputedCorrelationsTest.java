package org.ggm4j.solver.internal.covariance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.runtime.Backends;
import org.ggm4j.solver.internal.runtime.Work;
import org.junit.jupiter.api.Test;

class ComputedCorrelationsTest {
    @Test
    void sparseColumnsGiveTheProductsOfDenseOnes() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] counts = new double[21][60];
        for (int j = 0; j < counts.length; j++) {
            for (int i = 0; i < 60; i++) {
                counts[j][i] = j % 3 == 0 || i % 10 == j % 10 ? 1 + random.nextInt(50) : 0;
            }
        }
        Work work = Work.alone(Backends.discover().choose("ejml", 0));
        double[][] x = Standardised.of(counts, work).columns();
        ComputedCorrelations s = ComputedCorrelations.withSparseColumns(x, work);
        int[] all = Indices.upTo(x.length);
        double[][] found = new double[2][x.length];
        for (int j = 0; j < x.length; j++) {
            assertEquals(j % 3 == 0, s.departures(j) == null);
            s.gather(j, all, all.length, found[0], 0);
            s.products(j, x, all, all.length, found[1]);
            for (int i = 0; i < x.length; i++) {
                double dense = Kernels.dot(x[i], x[j], 60);
                assertEquals(dense, s.get(i, j), 1e-14);
                assertEquals(dense, found[0][i], 1e-14);
                assertEquals(dense, found[1][i], 1e-14);
            }
        }
    }
}
