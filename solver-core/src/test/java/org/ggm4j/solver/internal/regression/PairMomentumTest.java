package org.ggm4j.solver.internal.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.ggm4j.Analysis;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.Penalties;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.preparation.Preparation;
import org.ggm4j.solver.internal.run.Backends;
import org.ggm4j.solver.internal.run.Work;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With two variables of correlation 0.6 and λ = 0.1, the optimum has both coefficients at 0.5. */
class PairMomentumTest {
    @ParameterizedTest
    @CsvSource({
        "0.1, 0.2, 0.5", // on to the optimum
        "0.1, 0.11, 0.21", // no further than ten moves
        "0.4, 0.7, 0.7", // already past it
        "0.2, 0.1, 0.1" // the wrong way
    })
    void extendsAMoveOnlyDownhillAndKeepsTheGradientsTrue(double from, double to, double expected) {
        Work work = Work.alone(Backends.discover().choose("ejml", 0));
        Data data = Data.ofCovariance(new double[][] {{1, 0.6}, {0.6, 1}}, 50);
        Support[] entering = Support.empty(2);
        entering[0].add(1, 0);
        Correlations s = Preparation.of(Analysis.standard().withCorrelation(Correlation.PEARSON), data, false, work)
                .sample(work)
                .correlations();
        PairSet pairs = new PairSet(s, Copies.none(), work);
        pairs.admit(entering, Penalty.of(0.1, Penalties.uniform(), 2));
        set(pairs, from);
        PairMomentum momentum = new PairMomentum(pairs);
        set(pairs, to);
        momentum.extend();
        assertArrayEquals(new double[] {expected, expected}, pairs.values, 1e-12);
        assertEquals(0.6 - expected, pairs.gradient(0), 1e-12);
        assertEquals(0.6 - expected, pairs.gradient(1), 1e-12);
    }

    private static void set(PairSet pairs, double value) {
        pairs.values[0] = value;
        pairs.values[1] = value;
        pairs.forEachColumn(pairs::refreshGradient);
    }
}
