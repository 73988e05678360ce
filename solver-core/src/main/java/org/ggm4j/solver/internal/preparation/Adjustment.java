package org.ggm4j.solver.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.internal.Covariate;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.preparation.correlation.Frame;
import org.ggm4j.solver.internal.preparation.correlation.NormalScores;
import org.ggm4j.solver.internal.preparation.diagnosis.ColumnSample;
import org.ggm4j.solver.internal.runtime.Work;

/** Leaves of each variable what its regression on the covariates does not explain. */
final class Adjustment {
    /** Chance takes one variable in 4,000 this far, and it takes two to make a false edge. */
    private static final double MISFIT = 3.5;

    private Adjustment() {}

    /** Takes the covariates as they were {@code given}, beside which the frame may have their scores. */
    static Frame apply(Frame frame, List<Covariate> given, Work work) {
        Observations rows = frame.rows();
        double[][] columns = frame.columns().clone();
        int rank = removeFrom(
                columns,
                IntStream.range(0, columns.length).toArray(),
                rows.facts().covariates(),
                rows,
                work);
        Frame adjusted = frame.with(rows.replacedBy(columns).with(rows.facts().withCovariates(List.of())))
                .with(frame.design().losing(rank));
        for (Covariate covariate : given) {
            adjusted = Strata.measured(adjusted, covariate, work);
        }
        return adjusted;
    }

    /** Replaces some of the columns with new ones, and returns the degrees of freedom that the covariates took. */
    static int removeFrom(
            double[][] columns, int[] variables, List<Covariate> covariates, Observations rows, Work work) {
        int[] all = IntStream.range(0, rows.rowCount()).toArray();
        Projection complete = new Projection(covariates, all, rows.facts().weights(), work);
        if (complete.rank() + 3 > all.length) {
            throw new InvalidInputException("adjusting for " + (complete.rank() - 1)
                    + " covariates and categories leaves nothing of " + all.length + " rows");
        }
        work.forEach(variables.length, (place, worker) -> {
            int j = variables[place];
            double[] column = columns[j].clone();
            if (Observations.isConstant(column)) {
                return;
            }
            int[] observed = rows.isIncomplete() ? observed(column) : all;
            double[] values = RowFacts.pick(column, observed);
            if (!(observed.length == all.length
                            ? complete
                            : new Projection(covariates, observed, rows.facts().weights(), work))
                    .removeFrom(values)) {
                throw new InvalidInputException(
                        "the covariates determine \"" + rows.names().get(j)
                                + "\" exactly, so nothing is left of it; leave it out",
                        List.of(Remedy.LEAVE_OUT));
            }
            for (int at = 0; at < observed.length; at++) {
                column[observed[at]] = values[at];
            }
            columns[j] = column;
        });
        return complete.rank() - 1;
    }

    private static int[] observed(double[] column) {
        return IntStream.range(0, column.length)
                .filter(i -> !Double.isNaN(column[i]))
                .toArray();
    }

    /** Takes whole numbers as categories where those explain far more than a slope does, as they do for an id. */
    static Observations withCodesRecognised(Observations rows, Work work) {
        List<Covariate> covariates = new ArrayList<>(rows.facts().covariates());
        int[] variables = covariates.isEmpty() ? new int[0] : ColumnSample.of(rows, work);
        for (int at = 0; at < covariates.size(); at++) {
            Optional<Covariate> codes = covariates.get(at).asCodes();
            if (codes.isPresent()) {
                List<Covariate> coded = new ArrayList<>(covariates);
                coded.set(at, codes.get());
                double[] misfits = new double[variables.length];
                work.forEach(
                        variables.length,
                        (k, worker) -> misfits[k] = misfit(rows.columns()[variables[k]], covariates, coded, work));
                if (Arrays.stream(misfits).filter(z -> z > MISFIT).count() > 1 + variables.length / 50) {
                    covariates.set(at, codes.get());
                }
            }
        }
        return rows.with(rows.facts().withCovariates(List.copyOf(covariates)));
    }

    /** Returns the F test of the larger model as a normal score. The column and its scores must both show it, since either can bend a slope. */
    private static double misfit(double[] column, List<Covariate> smaller, List<Covariate> larger, Work work) {
        int[] rows = observed(column);
        Projection coarse = new Projection(smaller, rows, work);
        Projection fine = new Projection(larger, rows, work);
        double gained = fine.rank() - coarse.rank();
        double left = rows.length - fine.rank();
        double least = Double.POSITIVE_INFINITY;
        double[] given = RowFacts.pick(column, rows);
        for (double[] values : List.of(NormalScores.ofAlone(given, null, work::checkpoint), given)) {
            coarse.removeFrom(values);
            double before = Kernels.dot(values, values, values.length);
            fine.removeFrom(values);
            double after = Kernels.dot(values, values, values.length);
            least = Math.min(
                    least, Math.log((before - after) / gained / (after / left)) / Math.sqrt(2 / gained + 2 / left));
        }
        return least;
    }
}
