package org.ggm4j.solver.internal.scan;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.correlation.ScaledCorrelations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/** Scans a matrix that is held whole, by forming each column of gradients. */
final class StoredScans extends FullScans {
    private final Correlations s;

    StoredScans(Correlations s) {
        super(s);
        this.s = s;
    }

    @Override
    void scan(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers) {
        IntFunction<Scanner> scanners = work.perWorker(() -> new Scanner(penalty, revisers.get()));
        work.forEachOf(s.size(), s.size() < 256 ? 4 : 16, (j, worker) -> {
            // A column is scanned again at once, while its rows of S are in cache.
            for (boolean again = wanted.test(j); again; ) {
                again = scanners.apply(worker).scan(j, b[j]);
            }
        });
    }

    private final class Scanner {
        private final Sieve sieve;
        private final Reviser reviser;
        private final double[] column = new double[s.size()];

        Scanner(Penalty penalty, Reviser reviser) {
            sieve = new Sieve(s.size(), penalty);
            this.reviser = reviser;
        }

        boolean scan(int j, Support b) {
            if (s instanceof ScaledCorrelations scaled) {
                scaled.gradients(j, b, column);
                return reviser.revise(j, sieve.sift(j, b, column));
            }
            double[][] rows = Objects.requireNonNull(s.stored());
            if (b.size == 0) {
                return reviser.revise(j, sieve.sift(j, b, rows[j]));
            }
            Kernels.combine(rows, b.indices, b.values, b.size, column, 0, column.length);
            return reviser.revise(j, sieve.sift(j, b, rows[j], column));
        }
    }
}
