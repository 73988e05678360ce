package org.ggm4j.solver.internal.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.ggm4j.Analysis;
import org.ggm4j.Data;
import org.ggm4j.ParallelRegression;
import org.ggm4j.solver.internal.method.Method;
import org.ggm4j.solver.internal.preparation.Preparation;
import org.ggm4j.solver.internal.preparation.Prepared;
import org.ggm4j.solver.internal.runtime.Backends;
import org.ggm4j.solver.internal.runtime.Work;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustingFitTest {
    /** One pair with correlation r leaves a pivot of 1 - r², which is in doubt below 1e-4 and collinear below 1e-5. */
    @ParameterizedTest
    @CsvSource({"0.9, false, true", "0.99998, true, true", "0.9999999, true, false"})
    void aFitIsMadeAgainOnlyIfTheWholeCheckHasAWarning(double correlation, boolean checked, boolean stands) {
        double[][] s = new double[210][210];
        for (int j = 0; j < s.length; j++) {
            s[j][j] = 1;
        }
        s[3][150] = correlation;
        s[150][3] = correlation;
        Data data = Data.ofCovariance(s, 1000);
        Work work = Work.alone(Backends.discover().choose("ejml", 0));
        Prepared prepared = Preparation.of(Analysis.standard(), data, Set.of(), true, work);
        Method<?> method = Methods.of(ParallelRegression.create().atLambda(0.1));
        assertEquals(
                stands,
                TrustingFit.of(method, data, prepared, given -> method.fit(given, work), work)
                        .isPresent());
        assertEquals(checked, prepared.hasSample());
    }
}
