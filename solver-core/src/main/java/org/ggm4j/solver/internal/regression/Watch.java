package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.ggm4j.solver.internal.scan.Scans;
import org.jspecify.annotations.Nullable;

/**
 * Spares the last rounds of a fit their scans. One scan looks a little below the penalty and keeps what it finds. No correlation exceeds 1, so no
 * gradient moves further than the sum of its column's changes, and while that is small only the kept variables can violate.
 */
final class Watch {
    /** How far below the penalty the scan looks, as a share of it. */
    private static final double ROOM = 0.15;

    private final Sample sample;
    private final Penalty penalty;
    private final Support[] b;
    private final Work work;

    /** Each column at its last scan, or null before the first. */
    private final @Nullable Support[] scanned;

    /** What that scan found, with the gradients. */
    private final Support[] near;

    /** The penalty must be uniform. */
    Watch(Sample sample, Penalty penalty, Support[] b, Work work) {
        this.sample = sample;
        this.penalty = penalty;
        this.b = b;
        this.work = work;
        scanned = new Support[b.length];
        near = Support.empty(b.length);
    }

    /** Finds every violator, as a scan would. */
    void scan(Scans.Findings findings) {
        IntFunction<Reader> readers = work.perWorker(Reader::new);
        boolean[] moved = new boolean[b.length];
        work.forEachOf(
                b.length, 64, (j, worker) -> moved[j] = !readers.apply(worker).read(j, findings));
        sample.scans().scanWhere(j -> moved[j], b, penalty.times(1 - ROOM), work, (j, candidates) -> {
            scanned[j] = b[j].copy();
            near[j] = new Support(
                    Arrays.copyOf(candidates.indices, candidates.size),
                    Arrays.copyOf(candidates.gradients, candidates.size));
            candidates.clear();
            for (int k = 0; k < near[j].size; k++) {
                candidates.offer(near[j].indices[k], near[j].values[k], penalty.lambda());
            }
            findings.accept(j, candidates);
        });
    }

    private final class Reader {
        private final Candidates candidates = new Candidates(b.length);
        private final double[] changes = new double[b.length];
        private final boolean[] member = new boolean[b.length];

        /** Returns false if the column has moved too far for what was kept. */
        boolean read(int j, Scans.Findings findings) {
            Support then = scanned[j];
            double drift = then == null ? Double.POSITIVE_INFINITY : distance(then, b[j]);
            if (then == null || !(drift < ROOM * penalty.lambda())) {
                return false;
            }
            candidates.clear();
            b[j].mark(member, true);
            for (int k = 0; k < near[j].size; k++) {
                if (Math.abs(near[j].values[k]) + drift > penalty.lambda()) {
                    offer(near[j].indices[k], j);
                }
            }
            for (int k = 0; k < then.size; k++) {
                offer(then.indices[k], j);
            }
            b[j].mark(member, false);
            findings.accept(j, candidates);
            return true;
        }

        private void offer(int i, int j) {
            if (!member[i]) {
                candidates.offer(i, sample.correlations().gradient(i, j, b[j]), penalty.lambda());
            }
        }

        private double distance(Support then, Support now) {
            for (int k = 0; k < then.size; k++) {
                changes[then.indices[k]] = then.values[k];
            }
            double sum = 0;
            for (int k = 0; k < now.size; k++) {
                sum += Math.abs(now.values[k] - changes[now.indices[k]]);
                changes[now.indices[k]] = 0;
            }
            for (int k = 0; k < then.size; k++) {
                sum += Math.abs(changes[then.indices[k]]);
                changes[then.indices[k]] = 0;
            }
            return sum;
        }
    }
}
