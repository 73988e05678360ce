package org.ggm4j.solver.internal.analysis;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.ggm4j.DebiasedTest;
import org.ggm4j.Estimator;
import org.ggm4j.Fit;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.LatentGraphicalLasso;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PartialCorrelationTest;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SymmetricParallelRegression;
import org.ggm4j.solver.internal.glasso.PrecisionMethod;
import org.ggm4j.solver.internal.inference.DebiasedMethod;
import org.ggm4j.solver.internal.inference.ExactMethod;
import org.ggm4j.solver.internal.method.Method;
import org.ggm4j.solver.internal.preparation.Combinations;
import org.ggm4j.solver.internal.regression.RegressionMethod;

/** The one place that knows which code serves which estimator. */
public final class Methods {
    private Methods() {}

    @SuppressWarnings("unchecked") // Each sealed estimator fixes its own F.
    public static <F extends Fit> Method<F> of(Estimator<F> estimator) {
        return (Method<F>)
                switch (estimator.method()) {
                    case "spr" -> RegressionMethod.symmetric((SymmetricParallelRegression) estimator);
                    case "pr" -> RegressionMethod.plain((ParallelRegression) estimator);
                    case "gl" -> new PrecisionMethod((GraphicalLasso) estimator);
                    case "lvgl" -> new LatentMethod((LatentGraphicalLasso) estimator);
                    case "test" -> new ExactMethod((PartialCorrelationTest) estimator);
                    case "debiased" -> new DebiasedMethod((DebiasedTest) estimator);
                    default -> throw new IllegalStateException("no code serves the method " + estimator.method());
                };
    }

    /** Returns the estimator of hidden factors, if this is one. */
    static Optional<LatentGraphicalLasso> latent(Estimator<?> estimator) {
        return estimator instanceof LatentGraphicalLasso latent ? Optional.of(latent) : Optional.empty();
    }

    /** Returns some settings of a run, with those that its estimator brings. */
    static Set<Combinations.Setting> settings(Estimator<?> estimator, Set<Combinations.Setting> others) {
        Set<Combinations.Setting> settings = new HashSet<>(others);
        if (latent(estimator).isPresent()) {
            settings.add(Combinations.Setting.HIDDEN_FACTORS);
        }
        if (estimator instanceof ParallelRegression || !(estimator instanceof PenalisedEstimator<?>)) {
            settings.add(Combinations.Setting.OTHER_METHOD);
        }
        if (estimator instanceof PenalisedEstimator<?> penalised
                && !penalised.penalties().isUniform()) {
            settings.add(Combinations.Setting.PAIR_PENALTIES);
        }
        return settings;
    }
}
