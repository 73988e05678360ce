package org.ggm4j.solver.internal.estimation;

import java.util.Arrays;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.correlation.PairFunction;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.dense.Products;
import org.ggm4j.solver.internal.dense.Tiles;
import org.ggm4j.solver.internal.run.Work;

/** Correlation matrices that are built pair by pair, and so need not be semidefinite. */
final class PairEstimates {
    private PairEstimates() {}

    /** Returns 2 sin(πρ/6) for every pair. */
    static double[][] spearman(Observations data, Work work) {
        Ranks[] ranks = ranks(data.columns(), work);
        if (data.isIncomplete()) {
            return fill(ranks.length, (i, j) -> 2 * Math.sin(Math.PI / 6 * ranks[i].spearman(ranks[j])), work);
        }
        double[][] columns = new double[ranks.length][];
        Arrays.setAll(columns, j -> ranks[j].meanRanks(ranks[j]));
        double[][] rho = Products.gram(Standardised.of(columns, work).columns(), work);
        return fill(ranks.length, (i, j) -> 2 * Math.sin(Math.PI / 6 * rho[i][j]), work);
    }

    /** Returns sin(πτ/2) for every pair. */
    static double[][] kendall(Observations data, Work work) {
        Ranks[] ranks = ranks(data.columns(), work);
        return fill(ranks.length, (i, j) -> Math.sin(Math.PI / 2 * ranks[i].kendall(ranks[j])), work);
    }

    /** Returns each pair's product-moment correlation about its own means over the rows that it shares. */
    static double[][] pearson(double[][] zeroFilled, double[][] observed, double[][] counts, Work work) {
        double[][] squared = new double[zeroFilled.length][];
        Arrays.setAll(
                squared,
                j -> Arrays.stream(zeroFilled[j]).map(value -> value * value).toArray());
        double[][] products = Products.gram(zeroFilled, work);
        double[][] sums = Products.cross(observed, zeroFilled, work);
        double[][] squares = Products.cross(observed, squared, work);
        return fill(
                zeroFilled.length,
                (i, j) -> {
                    double count = counts[i][j];
                    double first = squares[i][j] - sums[i][j] * sums[i][j] / count;
                    double second = squares[j][i] - sums[j][i] * sums[j][i] / count;
                    boolean varies = first > 1e-12 * squares[i][j] && second > 1e-12 * squares[j][i];
                    return varies ? (products[i][j] - sums[i][j] * sums[j][i] / count) / Math.sqrt(first * second) : 0;
                },
                work);
    }

    static Ranks[] ranks(double[][] columns, Work work) {
        Ranks[] ranks = new Ranks[columns.length];
        work.forEach(columns.length, (j, worker) -> ranks[j] = new Ranks(columns[j], work::checkpoint));
        return ranks;
    }

    private static double[][] fill(int size, PairFunction estimate, Work work) {
        double[][] s = Tiles.square(size, work);
        work.forEach("Computing correlations", size, (j, worker) -> {
            s[j][j] = 1;
            // Each column takes the next half of the others, round the circle, so that all steps are equally long.
            for (int step = 1; step <= (j < size / 2 ? size / 2 : (size - 1) / 2); step++) {
                work.checkpoint();
                int i = (j + step) % size;
                s[j][i] = estimate.at(i, j);
                s[i][j] = s[j][i];
            }
        });
        return s;
    }
}
