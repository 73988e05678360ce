package org.ggm4j.solver.internal.method;

import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;
import org.ggm4j.solver.internal.covariance.SecondMoments;
import org.ggm4j.solver.internal.runtime.Work;

/** A fit on a path, with the two measures of its error that the rules for choosing λ need. */
public abstract class PenalisedFit extends AbstractFit {
    protected PenalisedFit(FitSummary summary, Graph graph) {
        super(summary, graph);
    }

    /** Returns the same fit, which must be one that a solver made. */
    public static PenalisedFit of(Fit fit) {
        if (fit instanceof PenalisedFit penalised) {
            return penalised;
        }
        throw new InvalidInputException("this rule can score only the penalised fits that a Solver made");
    }

    /** Returns -2 times the log-likelihood, or what stands in for it, on the fit's own data. */
    public abstract double deviance(Work work);

    /** Returns the loss on other rows, given their second moments after standardising by the fit's own {@code deviations}. */
    public abstract double loss(SecondMoments heldOut, double[] deviations, Work work);
}
