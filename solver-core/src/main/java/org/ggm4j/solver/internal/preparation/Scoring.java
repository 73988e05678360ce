package org.ggm4j.solver.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ggm4j.Correlation;
import org.ggm4j.internal.Covariate;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.preparation.correlation.Frame;
import org.ggm4j.solver.internal.preparation.correlation.NormalScores;
import org.ggm4j.solver.internal.preparation.correlation.RobustScores;
import org.ggm4j.solver.internal.preparation.correlation.Ties;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Takes the scores of the columns before anything is regressed out of them. Afterwards it would be too late: a residual of skewed
 * values still holds the covariate, and tied values would all be ranked by it.
 */
final class Scoring {
    private Scoring() {}

    /** The scores keep each column's scale. An amount's own scores join the covariates, since its effect on scores is no longer a line. */
    static Frame apply(Frame frame, Work work) {
        Observations rows = frame.rows();
        Correlation kind = rows.correlation();
        double[][] scores = new double[rows.variableCount()][];
        double[] weights = rows.facts().relativeWeights();
        NormalScores table = new NormalScores(rows.rowCount());
        work.forEach(scores.length, (j, worker) -> {
            double[] column = frame.columns()[j];
            // The robust estimate has yet to see how far out each row lies.
            scores[j] = kind == Correlation.ROBUST && frame.design().ties(j, column) == Ties.FEW
                    ? RobustScores.symmetrised(column, table, work)
                    : table.of(column, weights, work::checkpoint);
        });
        double[] given = Standardised.of(frame.columns(), work).deviations();
        double[] made = Standardised.of(scores, work).deviations();
        for (int j = 0; j < scores.length; j++) {
            double scale = made[j] == 0 ? 0 : given[j] / made[j];
            scores[j] = Arrays.stream(scores[j]).map(score -> score * scale).toArray();
        }
        List<Covariate> covariates = new ArrayList<>(rows.facts().covariates());
        rows.facts().covariates().stream()
                .filter(covariate -> covariate.levels() == 0)
                .forEach(amounts -> covariates.add(new Covariate(
                        amounts.name(), NormalScores.ofAlone(amounts.values(), weights, work::checkpoint), 0, false)));
        Observations scored = rows.replacedBy(scores).with(rows.facts().withCovariates(covariates));
        return kind == Correlation.NONPARANORMAL
                ? new Frame(
                        scored.withCorrelation(Correlation.PEARSON),
                        frame.design().scoredBy(kind))
                : new Frame(
                        scored,
                        frame.design(),
                        kind == Correlation.ROBUST ? null : new Frame.Before(rows, scored),
                        null);
    }
}
