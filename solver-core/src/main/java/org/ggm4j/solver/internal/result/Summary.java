package org.ggm4j.solver.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ggm4j.Correlation;
import org.ggm4j.Estimator;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.run.BackendChoice;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** What every fit reports, without the correlation matrix that would keep it large. */
public record Summary(
        Estimator<?> estimator,
        double lambda,
        int iterations,
        double violation,
        boolean converged,
        long count,
        Correlation correlation,
        BackendChoice backend,
        List<Warning> warnings) {
    public static Summary of(
            PenalisedEstimator<?> estimator, int iterations, double violation, Sample sample, Work work) {
        boolean converged = violation <= estimator.tolerance();
        double lambda = estimator.lambda().orElseThrow();
        List<Warning> warnings = new ArrayList<>(sample.warnings());
        if (!converged) {
            String advice = iterations >= estimator.maxIterations()
                    ? "Raise the iteration cap"
                    : "Rounding allows no further progress, so loosen the tolerance or raise lambda";
            warnings.add(
                    0,
                    Warning.of(
                            "not-converged",
                            String.format(
                                    Locale.ROOT,
                                    "The fit at lambda %.4g did not converge: after %d iteration(s) its violation of optimality is %.2e, above the tolerance %.1e. %s.",
                                    lambda,
                                    iterations,
                                    violation,
                                    estimator.tolerance(),
                                    advice)));
        }
        return new Summary(
                estimator,
                lambda,
                iterations,
                violation,
                converged,
                sample.count(),
                sample.estimate(),
                work.backendChoice(),
                List.copyOf(warnings));
    }
}
