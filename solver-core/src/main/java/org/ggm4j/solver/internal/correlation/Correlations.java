package org.ggm4j.solver.internal.correlation;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.kernel.Gathering;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/** The correlation matrix S, with its unit diagonal. Solvers do not know whether it is stored. */
public abstract sealed class Correlations permits StoredCorrelations, ComputedCorrelations {
    /** Receives the outcome of scanning one column. */
    @FunctionalInterface
    public interface Findings {
        /** The candidates are valid during the call only, and may be reordered. */
        void accept(int column, Candidates candidates);
    }

    /** Checks columns against their penalties, on one thread. */
    public interface Scanner {
        /**
         * For each of the first {@code count} columns j, finds every i other than j and outside b[j] whose gradient G_ij =
         * S_ij - Σ_k S_ik B_kj exceeds its penalty. b[j] may be changed once column j has been reported.
         */
        void scan(int[] columns, int count, Support[] b, Findings findings);
    }

    public abstract int size();

    public abstract double get(int i, int j);

    /** Sets out[offset + k] to S[variable][others[k]] for k below {@code count}. */
    public abstract void gather(int variable, int[] others, int count, double[] out, int offset);

    /** Returns S among the ascending members. It may be the storage itself, and must not be modified. */
    public abstract double[][] among(int[] members, Work work);

    /** Returns the whole matrix if it is stored. */
    public abstract double @Nullable [][] stored();

    /** Returns how many columns a scanner should be given at once. */
    public abstract int scanWidth();

    /** Returns a source of scanners, once whatever they share has been computed. */
    public abstract Supplier<Scanner> scanners(Penalty penalty, Work work);

    /** Returns blocks of columns that are a fair unit of parallel work. */
    public final Blocks blocks() {
        return new Blocks(size(), Math.max(scanWidth(), size() < 256 ? 4 : 16));
    }

    /** Scans every column once, in parallel. */
    public final void scanAll(Support[] b, Penalty penalty, Work work, Findings findings) {
        scanWhere(j -> true, b, penalty, work, findings);
    }

    /** As {@link #scanAll}, for the columns that are still wanted when the turn of their block comes. */
    public final void scanWhere(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Findings findings) {
        IntFunction<Scanner> scanners = work.perWorker(scanners(penalty, work));
        Blocks blocks = blocks();
        work.forEach(blocks.count(), (block, worker) -> {
            int[] columns = new int[blocks.length(block)];
            int count = 0;
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                columns[count] = j;
                count += wanted.test(j) ? 1 : 0;
            }
            scanners.apply(worker).scan(columns, count, b, findings);
        });
    }

    /** Fills {@code gram} with S among the variables of a working set. */
    public final void gatherGram(int[] indices, int count, double[][] gram) {
        double[][] stored = stored();
        if (stored != null && count + 3 <= gram.length) {
            Gathering.symmetric(stored, indices, count, gram);
            return;
        }
        for (int x = 0; x < count; x++) {
            double[] row = gram[x];
            gather(indices[x], indices, x + 1, row, 0);
            for (int y = 0; y < x; y++) {
                gram[y][x] = row[y];
            }
        }
    }

    /** Returns G_ij for column j of B. */
    public double gradient(int i, int j, Support column) {
        double gradient = get(i, j);
        for (int k = 0; k < column.size; k++) {
            gradient -= column.values[k] * get(i, column.indices[k]);
        }
        return gradient;
    }

    /** Returns a new, modifiable copy of the whole matrix. */
    public final double[][] toDense(Work work) {
        Memory.require(
                Memory.ofSquare(size()),
                "a dense matrix of " + size() + " variables",
                "use pr or spr with a positive lambda");
        double[][] stored = stored();
        if (stored == null) {
            return among(IntStream.range(0, size()).toArray(), work);
        }
        double[][] copy = new double[size()][];
        Arrays.setAll(copy, j -> stored[j].clone());
        return copy;
    }
}
