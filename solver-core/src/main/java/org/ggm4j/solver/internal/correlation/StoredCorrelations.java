package org.ggm4j.solver.internal.correlation;

import java.util.function.Supplier;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/** S as a dense matrix. */
final class StoredCorrelations extends Correlations {
    private final double[][] s;

    StoredCorrelations(double[][] s) {
        this.s = s;
    }

    @Override
    public int size() {
        return s.length;
    }

    @Override
    public double get(int i, int j) {
        return s[i][j];
    }

    @Override
    public void gather(int variable, int[] others, int count, double[] out, int offset) {
        double[] row = s[variable];
        for (int k = 0; k < count; k++) {
            out[offset + k] = row[others[k]];
        }
    }

    @Override
    public double[][] among(int[] members, Work work) {
        if (members.length == s.length) {
            return s;
        }
        double[][] block = new double[members.length][];
        Blocks blocks = new Blocks(members.length, 64);
        work.forEach(blocks.count(), (at, worker) -> {
            for (int j = blocks.start(at); j < blocks.end(at); j++) {
                block[j] = new double[members.length];
                gather(members[j], members, members.length, block[j], 0);
            }
        });
        return block;
    }

    @Override
    public double[][] stored() {
        return s;
    }

    @Override
    public int scanWidth() {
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
                    Kernels.BEST.combine(s, b[j].indices, b[j].values, b[j].size, fitted, 0, s.length);
                    findings.accept(j, sieve.sift(j, b[j], s[j], fitted));
                }
            }
        }
    }
}
