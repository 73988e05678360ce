package org.ggm4j.solver.internal.selection;

import java.io.Serializable;
import java.util.Optional;
import org.ggm4j.Estimator;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Selection;
import org.ggm4j.solver.internal.Methods;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.jspecify.annotations.Nullable;

/** How a graph comes from a sample once λ is settled. With a γ, the default rule refines the fit. */
record Recipe(Estimator<?> estimator, @Nullable Double gamma) implements Serializable {
    static Recipe of(Estimator<?> estimator, @Nullable Selection selection) {
        return new Recipe(
                estimator, selection != null && selection.rule() == Selection.Rule.REFINED ? selection.gamma() : null);
    }

    Graph conclude(Fit fit, Sample sample, Work work) {
        return gamma != null && estimator instanceof PenalisedEstimator<?> penalised
                ? new Refinement(gamma, penalised.penalties(), HiddenFactors.judged(estimator, sample, work), work)
                        .conclude(fit)
                : fit.graph();
    }

    /** Returns the graph of a resample, or nothing if it has no fit. */
    Optional<Graph> attempt(Sample resample, Mishaps mishaps, Work work) {
        try {
            Fit fit = Methods.fit(estimator, resample, work);
            mishaps.note(fit);
            return Optional.of(conclude(fit, resample, work));
        } catch (InvalidInputException e) {
            mishaps.fail(e.getMessage());
            return Optional.empty();
        }
    }
}
