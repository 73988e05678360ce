package org.ggm4j.solver.internal.significance;

import org.ggm4j.DebiasedFit;
import org.ggm4j.DebiasedTest;
import org.ggm4j.solver.internal.method.Method;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** The debiased test. */
public record DebiasedMethod(DebiasedTest estimator) implements Method<DebiasedFit> {
    @Override
    public DebiasedFit fit(Sample sample, Work work) {
        return DebiasedEdges.of(estimator, sample, work);
    }
}
