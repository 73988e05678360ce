package org.ggm4j.solver.internal.scan;

import java.util.function.Supplier;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/** Scans a stored S, by forming each column of gradients whole. */
final class StoredScans extends Scans {
    private final double[][] s;

    StoredScans(double[][] s) {
        super(s.length);
        this.s = s;
    }

    @Override
    public int width() {
        // One at a time, so that a column's next scan finds its rows of S in cache.
        return 1;
    }

    @Override
    public Supplier<Scanner> scanners(Penalty penalty, Work work) {
        return () -> new StoredScanner(penalty);
    }

    private final class StoredScanner implements Scanner {
        private final Sieve sieve;
        private final double[] fitted = new double[s.length];

        StoredScanner(Penalty penalty) {
            sieve = new Sieve(s.length, penalty);
        }

        @Override
        public void scan(int[] columns, int count, Support[] b, Findings findings) {
            for (int at = 0; at < count; at++) {
                int j = columns[at];
                if (b[j].size == 0) {
                    findings.accept(j, sieve.sift(j, b[j], s[j]));
                } else {
                    Kernels.best().combine(s, b[j].indices, b[j].values, b[j].size, fitted, 0, s.length);
                    findings.accept(j, sieve.sift(j, b[j], s[j], fitted));
                }
            }
        }
    }
}
