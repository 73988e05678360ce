package org.ggm4j.solver.internal.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.internal.Covariate;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.run.Work;

/** Leaves of each variable what its regression on the covariates does not explain. */
final class Adjustment {
    private Adjustment() {}

    static Frame apply(Frame frame, Work work) {
        Observations rows = frame.rows();
        List<Covariate> covariates = rows.facts().covariates();
        int[] all = IntStream.range(0, rows.rowCount()).toArray();
        Projection complete = new Projection(covariates, all, work);
        if (complete.rank() + 3 > all.length) {
            throw new InvalidInputException("adjusting for " + (complete.rank() - 1)
                    + " covariates and categories leaves nothing of " + all.length + " rows");
        }
        double[][] residuals = new double[rows.variableCount()][];
        work.forEach(residuals.length, (j, worker) -> {
            double[] column = frame.columns()[j];
            int[] observed = rows.isIncomplete()
                    ? Arrays.stream(all).filter(i -> !Double.isNaN(column[i])).toArray()
                    : all;
            double[] values = RowFacts.pick(column, observed);
            if (!(observed.length == all.length ? complete : new Projection(covariates, observed, work))
                    .removeFrom(values)) {
                throw new InvalidInputException(
                        "the covariates determine \"" + rows.names().get(j)
                                + "\" exactly, so nothing is left of it; leave it out",
                        List.of(Remedy.LEAVE_OUT));
            }
            residuals[j] = column.clone();
            for (int at = 0; at < observed.length; at++) {
                residuals[j][observed[at]] = values[at];
            }
        });
        return new Frame(
                rows.replacedBy(residuals).with(rows.facts().withoutCovariates()),
                frame.design().losing(complete.rank() - 1));
    }
}
