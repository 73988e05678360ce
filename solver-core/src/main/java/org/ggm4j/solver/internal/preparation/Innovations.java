package org.ggm4j.solver.internal.preparation;

import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.internal.Entries;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.dense.Products;
import org.ggm4j.solver.internal.estimation.Frame;
import org.ggm4j.solver.internal.estimation.Lags;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/** What is new in each step of a time series, and how far the steps still depend on each other. */
final class Innovations {
    private static final int MOST_LAGS = 200;

    /** So many variables are searched together, which bounds the products that are held. */
    private static final int BLOCK = 256;

    private Innovations() {}

    /** Returns each variable less its regression on the row before, for the rows that have one. A gap spoils the row after it too. */
    static Frame take(Frame frame, Work work) {
        Sequence sequence = Sequence.of(frame.rows());
        if (sequence.later().length < 4) {
            throw new InvalidInputException("a time series needs at least 5 rows, of which 4 follow another, but "
                    + sequence.later().length + " of n = " + frame.rows().rowCount() + " do");
        }
        Frame later = frame.rows(sequence.later());
        double[][] given = frame.rows().rows(sequence.earlier()).columns();
        Standardised past = Standardised.of(given, work);
        double[][] innovations = new double[given.length][];
        Support[] effects = new Support[given.length];
        Blocks blocks = new Blocks(given.length, BLOCK);
        for (int block = 0; block < blocks.count(); block++) {
            work.report("Finding lagged effects", (double) block / blocks.count());
            int first = blocks.start(block);
            LagRegression[] regressions = new LagRegression[blocks.length(block)];
            work.forEach(
                    regressions.length,
                    (at, worker) -> regressions[at] = new LagRegression(
                            first + at, later.columns()[first + at], given[first + at], past.columns()));
            extend(List.of(regressions), past.columns(), work.quiet());
            work.forEach(regressions.length, (at, worker) -> {
                innovations[first + at] = regressions[at].innovations(given);
                effects[first + at] = regressions[at].effects();
            });
        }
        double[] deviations = Standardised.of(innovations, work).deviations();
        Entries entries = new Entries(given.length);
        int others = 0;
        for (int j = 0; j < given.length; j++) {
            for (int k = 0; k < effects[j].size && deviations[j] > 0; k++) {
                int i = effects[j].indices[k];
                entries.add(
                        i,
                        j,
                        effects[j].values[k]
                                / (past.deviations()[i] * Math.sqrt(given[i].length))
                                * deviations[i]
                                / deviations[j]);
                others += i == j ? 0 : 1;
            }
        }
        return later.with(later.rows().withOtherRows(innovations, later.rows().facts()))
                .with(later.design().losing(others / given.length))
                .with(new Lags(entries.toMatrix()));
    }

    /** Searches all the last values again for as long as a search finds something. */
    private static void extend(List<LagRegression> regressions, double[][] past, Work work) {
        double[][] products = Products.cross(
                past,
                regressions.stream().map(regression -> regression.residual).toArray(double[][]::new),
                work);
        boolean[] grown = new boolean[products.length];
        work.forEach(
                grown.length, (at, worker) -> grown[at] = regressions.get(at).extend(products[at]));
        List<LagRegression> open = IntStream.range(0, grown.length)
                .filter(at -> grown[at])
                .mapToObj(regressions::get)
                .toList();
        if (!open.isEmpty()) {
            extend(open, past, work);
        }
    }

    /** Notes the autocorrelations from lag 1, under the root of a window that fades out the noisy long lags. */
    static Frame measureDependence(Frame frame, Work work) {
        double[][] unit = Standardised.of(frame.columns(), work).columns();
        int n = unit[0].length;
        int lags = Math.min(MOST_LAGS, n / 3);
        double[][] out = new double[unit.length][lags];
        work.forEach(unit.length, (j, worker) -> {
            double[] shifted = new double[n];
            for (int lag = 1; lag <= lags; lag++) {
                System.arraycopy(unit[j], lag, shifted, 0, n - lag);
                out[j][lag - 1] = Kernels.dot(unit[j], shifted, n - lag)
                        * n
                        / (n - lag)
                        * Math.sqrt(Math.min(1, 2 - 2.0 * lag / (lags + 1)));
            }
        });
        return frame.with(frame.design().withAutocorrelations(out));
    }
}
