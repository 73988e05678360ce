package org.ggm4j.solver.internal.scan;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/** Scans a stored S, by forming each column of gradients whole. */
final class StoredScans extends FullScans {
    private final double[][] s;

    StoredScans(Correlations stored) {
        super(stored);
        s = Objects.requireNonNull(stored.stored());
    }

    @Override
    void scan(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers) {
        IntFunction<Scanner> scanners = work.perWorker(() -> new Scanner(penalty, revisers.get()));
        Blocks blocks = new Blocks(s.length, s.length < 256 ? 4 : 16);
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                // A column is scanned again at once, while its rows of S are in cache.
                for (boolean again = wanted.test(j); again; ) {
                    again = scanners.apply(worker).scan(j, b[j]);
                }
            }
        });
    }

    private final class Scanner {
        private final Sieve sieve;
        private final Reviser reviser;
        private final double[] fitted = new double[s.length];

        Scanner(Penalty penalty, Reviser reviser) {
            sieve = new Sieve(s.length, penalty);
            this.reviser = reviser;
        }

        boolean scan(int j, Support b) {
            if (b.size == 0) {
                return reviser.revise(j, sieve.sift(j, b, s[j]));
            }
            Kernels.best().combine(s, b.indices, b.values, b.size, fitted, 0, s.length);
            return reviser.revise(j, sieve.sift(j, b, s[j], fitted));
        }
    }
}
