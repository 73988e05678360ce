package org.ggm4j.solver.internal.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ggm4j.Penalties;
import org.ggm4j.internal.Names;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Backends;
import org.ggm4j.solver.internal.runtime.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A copy of a variable may borrow its leader's shortlist, whatever coefficients the two have. */
class WideSearchTest {
    private static final int ROWS = 40;
    private static final int SIZE = 900;
    private static final double LAMBDA = 0.3;

    private final Work work = Work.alone(Backends.discover().choose("ejml", 0));
    private final ComputedCorrelations s =
            new ComputedCorrelations(Standardised.of(columns(), work).columns());
    private final Search search = Search.of(s, Names.numbered(SIZE));
    private final Penalty penalty = Penalty.of(LAMBDA, Penalties.uniform(), SIZE);
    private final int leader = search.copies(work).leader(0);
    private final int copy = 1 - leader;
    private final Support[] b = Support.empty(SIZE);

    /** All share a strong factor, and the first two are opposites. */
    private static double[][] columns() {
        SplittableRandom random = new SplittableRandom(1);
        double[] factor = random.doubles(ROWS, -2, 2).toArray();
        double[][] x = new double[SIZE][];
        Arrays.setAll(
                x,
                j -> Arrays.stream(factor)
                        .map(value -> value + random.nextGaussian())
                        .toArray());
        x[1] = Arrays.stream(x[0]).map(value -> -value).toArray();
        return x;
    }

    private static int[] sorted(Candidates candidates) {
        return Arrays.stream(candidates.indices, 0, candidates.size).sorted().toArray();
    }

    private int[] violators(int j) {
        return IntStream.range(0, SIZE)
                .filter(i -> i != j && b[j].indexOf(i) < 0 && Math.abs(s.gradient(i, j, b[j])) > LAMBDA)
                .toArray();
    }

    /** The copy's residual is its leader's at -1, and the further from it the larger the multiple. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, -0.98, -0.5, 1})
    void aCopyFindsItsOwnViolators(double multiple) {
        b[leader].add(7, 0.4 * s.get(leader, 7));
        b[copy].add(7, multiple * b[leader].values[0]);
        int[][] found = new int[2][];
        search.findAll(j -> j < 2, b, penalty, work, (j, candidates) -> found[j] = sorted(candidates));
        for (int j = 0; j < 2; j++) {
            assertTrue(found[j].length > 10);
            assertArrayEquals(violators(j), found[j]);
        }
    }

    @Test
    void aCopyWhoseListIsTooShortForAProofGetsALongerOne() {
        for (int i = 2; i < 12; i++) {
            b[leader].add(i, 0.15 * s.get(leader, i));
        }
        Scan scan = search.open(penalty, 0, DuplicateColumns.NONE, work);
        int[] inSight = new int[4];
        for (int pass = 0; pass < inSight.length; pass++) {
            int at = pass;
            scan.run(b, Search.Need.PROOF, j -> j < 2, SIZE, (from, to, reader, worker) -> {
                reader.look(copy, b[copy], b[copy].indices, 0, null, 0, Search.Need.PROOF);
                inSight[at] = reader.rest().size;
            });
        }
        assertTrue(inSight[0] < SIZE / 2);
        assertEquals(violators(copy).length, inSight[inSight.length - 1]);
    }
}
