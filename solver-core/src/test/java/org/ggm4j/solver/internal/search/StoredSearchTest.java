package org.ggm4j.solver.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ggm4j.Penalties;
import org.ggm4j.internal.Names;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.covariance.StoredCorrelations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Backends;
import org.ggm4j.solver.internal.runtime.Work;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scan in single precision owns up to all of its rounding. */
class StoredSearchTest {
    private static final int SIZE = 40;

    private final Work work = Work.alone(Backends.discover().choose("ejml", 0));
    private final Correlations s = new StoredCorrelations(
            Standardised.correlationMatrix(Standardised.of(columns(), work).columns(), work));

    private static double[][] columns() {
        SplittableRandom random = new SplittableRandom(1);
        double[] factor = random.doubles(60, -2, 2).toArray();
        double[][] x = new double[SIZE][];
        Arrays.setAll(
                x,
                j -> Arrays.stream(factor)
                        .map(value -> value + random.nextGaussian())
                        .toArray());
        return x;
    }

    /** The coefficients of the other columns have the given size, which is large where variables are nearly collinear. */
    @ParameterizedTest
    @CsvSource({
        "HINTS,1e-7,0.1,true",
        "PROOF,1e-7,0.1,false",
        "HINTS,1e-12,0.1,false",
        "PROOF,1e-5,0.1,true",
        "PROOF,1e-5,500,true"
    })
    void everyGradientIsWithinTheStatedError(Search.Need need, double accuracy, double size, boolean rounded) {
        Support[] b = Support.empty(SIZE);
        for (int j = 0; j < SIZE; j++) {
            b[j].add((j + 1) % SIZE, j == 0 ? 0.3 : size);
            b[j].add((j + 2) % SIZE, j == 0 ? 0.1 : -size);
        }
        Search.of(s, Names.numbered(SIZE))
                .open(Penalty.of(0.05, Penalties.uniform(), SIZE), accuracy, DuplicateColumns.NONE, work)
                .run(b, need, j -> j == 0, SIZE, (from, to, reader, worker) -> {
                    double[] known = new double[2];
                    reader.look(0, b[0], b[0].indices, 2, known, 0, need);
                    Candidates found = reader.next(SIZE);
                    reader.mirror(found, b);
                    assertTrue(found.size > SIZE / 2);
                    assertEquals(rounded, reader.error() > 1e-9);
                    double error = reader.error() + 1e-13;
                    for (int k = 0; k < known.length; k++) {
                        assertEquals(s.gradient(b[0].indices[k], 0, b[0]), known[k], error);
                    }
                    for (int k = 0; k < found.size; k++) {
                        int i = found.indices[k];
                        assertEquals(s.gradient(i, 0, b[0]), found.gradients[k], error);
                        assertEquals(s.gradient(0, i, b[i]), found.spare[k], error);
                    }
                });
    }
}
