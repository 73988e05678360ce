package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.dense.Anderson;
import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;

/**
 * Solves a working set on collinear data by Douglas-Rachford splitting (ADMM). The squared error falls apart by column and
 * the penalty by pair, so each is minimised exactly in turn, and common factors, on which descent crawls, cost nothing.
 *
 * <p>With z the candidate, which has exact zeros, and y the penalty's pull on it, the state is v = √ρ z + y/√ρ. Each pair
 * has its own stiffness ρ, in proportion to its penalty's curvature, and their level follows how far y and z move.
 */
final class PairSplitting {
    private static final int MOST_STEPS = 2000;
    private static final int STEPS_PER_CHECK = 5;
    private static final int FIRST_TUNING = 20;
    private static final double OVER_RELAXATION = 1.7;

    /** A change of ρ costs new inverses, so it is made only by at least this factor. */
    private static final double LEAST_RETUNING = 3;

    private static final double LEAST_STIFFNESS = 1e-12;

    /** A stiffness that is too low does far more harm than one that is too high. */
    private static final double CAUTION = 3;

    /** A search that has not bettered its start by now was thrown off by too low a stiffness, which then rises by a fixed factor. */
    private static final int LOST_AFTER = 100;

    private static final double RESCUE = 10;

    private final PairSet pairs;
    private final Work work;

    /** (S + ρI)⁻¹ on each column's working set. */
    private final double[][][] inverses;

    private final int[] everyRow;
    private final double[] z;
    private final double[] v;
    private final double[] move;

    /** The last z whose gradient was computed. Steps are taken from there, so that an inverse's rounding does not last. */
    private final double[] base;

    /** √ρ, by pair. */
    private final double[] roots;

    /** The geometric mean of ρ. */
    private double level;

    PairSplitting(PairSet pairs, Work work) {
        this.pairs = pairs;
        this.work = work;
        work.require(
                bytes(pairs),
                "symmetric regression on nearly collinear variables",
                "use a larger lambda or the pr method");
        inverses = new double[pairs.blocks.length][][];
        pairs.forEachColumn(j -> inverses[j] = new double[pairs.blocks[j].size][Kernels.padded(pairs.blocks[j].size)]);
        everyRow = IntStream.range(0, inverses.length).toArray();
        z = pairs.values;
        base = Arrays.copyOf(z, 2 * pairs.pairCount);
        v = new double[base.length];
        move = new double[base.length];
        roots = new double[pairs.pairCount];
    }

    /** Returns whether the inverses of the columns' blocks are small enough to keep. */
    static boolean fits(PairSet pairs) {
        return pairs.isBlocked() && bytes(pairs) < Memory.WORKSPACE;
    }

    private static double bytes(PairSet pairs) {
        return Arrays.stream(pairs.blocks)
                .mapToDouble(block -> Memory.ofSquare(block.size) + 160.0 * block.size)
                .sum();
    }

    /** Leaves the best candidate in the pair set and returns its violation. */
    double solve(double tolerance) {
        double best = pairs.violation();
        double start = best;
        double[] bestValues = z.clone();
        double[] tunedValues = z.clone();
        double[] tunedPull = firstPull();
        setStiffness(firstStiffness(), tunedPull);
        Anderson acceleration = new Anderson(v.length);
        for (int step = 1, tuning = FIRST_TUNING; step <= MOST_STEPS && best > tolerance; step++) {
            work.checkpoint();
            pairs.forEachColumn(this::regress);
            acceleration.advance(v, move);
            shrink();
            if (step % STEPS_PER_CHECK == 0) {
                double violation = check();
                if (violation < best) {
                    best = violation;
                    System.arraycopy(z, 0, bestValues, 0, base.length);
                }
            }
            if (step == tuning && best > tolerance) {
                tuning += FIRST_TUNING + tuning / 3;
                if (retune(tunedValues, tunedPull, step > LOST_AFTER && best == start)) {
                    acceleration.reset();
                }
            }
        }
        System.arraycopy(bestValues, 0, z, 0, base.length);
        return check();
    }

    /** Returns the subgradient of the penalty at z that is nearest to the gradient. */
    private double[] firstPull() {
        double[] pull = new double[base.length];
        for (int a = 0, b = 1; a < base.length; a += 2, b += 2) {
            boolean zero = z[a] == 0 && z[b] == 0;
            double first = zero ? pairs.gradient(a) : z[a];
            double second = zero ? pairs.gradient(b) : z[b];
            double length = PairedLassos.norm(first, second);
            double scale = zero && length <= pairs.thresholds[a / 2] ? 1 : pairs.thresholds[a / 2] / length;
            pull[a] = scale * first;
            pull[b] = scale * second;
        }
        return pull;
    }

    /** Estimates the blocks' small eigenvalues, from how nearly each has two variables alike, but keeps the first steps short. */
    private double firstStiffness() {
        double logSum = 0;
        int count = 0;
        for (Block block : pairs.blocks) {
            double least = 1;
            for (int k = 1; k < block.size; k++) {
                least = Math.min(least, 1 - Math.abs(block.at(k, k - 1)));
            }
            logSum += Math.log(Math.max(LEAST_STIFFNESS, least));
            count += block.size > 1 ? 1 : 0;
        }
        return Math.max(30 * pairs.violation(), 0.4 * Math.exp(logSum / Math.max(1, count)));
    }

    /** Compares z and y with the earlier ones, which it replaces, and returns whether that changed ρ. */
    private boolean retune(double[] values, double[] pull, boolean lost) {
        double moved = Double.MIN_NORMAL;
        double pulled = Double.MIN_NORMAL;
        for (int end = 0; end < base.length; end++) {
            double root = roots[end / 2];
            double now = root * (v[end] - root * z[end]);
            moved += Math.pow((z[end] - values[end]) * root, 2);
            pulled += Math.pow((now - pull[end]) / root, 2);
            values[end] = z[end];
            pull[end] = now;
        }
        double factor = lost ? RESCUE : CAUTION * Math.sqrt(pulled / moved);
        if (!(Math.abs(Math.log(factor)) > Math.log(LEAST_RETUNING))) {
            return false;
        }
        setStiffness(level * Math.pow(Math.max(0.01, Math.min(100, factor)), 0.7), pull);
        return true;
    }

    private void setStiffness(double wanted, double[] pull) {
        level = Math.max(LEAST_STIFFNESS, wanted);
        double[] curvatures = curvatures();
        Arrays.setAll(roots, pair -> Math.sqrt(Math.max(LEAST_STIFFNESS, level * curvatures[pair])));
        Arrays.setAll(v, end -> roots[end / 2] * z[end] + pull[end] / roots[end / 2]);
        IntFunction<SmallCholesky> factors = work.perWorker(SmallCholesky::new);
        work.forEach(inverses.length, (j, worker) -> {
            Block block = pairs.blocks[j];
            int[] ends = block.ends;
            SmallCholesky cholesky = factors.apply(worker);
            double[][] lower = cholesky.prepare(block.size);
            for (int k = 0; k < block.size; k++) {
                block.copyRow(k, lower[k]);
                lower[k][k] += roots[ends[k] / 2] * roots[ends[k] / 2];
            }
            cholesky.factor(LEAST_STIFFNESS);
            cholesky.invertInto(inverses[j]);
        });
    }

    /** Returns each pair's threshold/|z|, kept finite at zero, over the geometric mean of those that have a penalty. */
    private double[] curvatures() {
        double[] lengths = new double[roots.length];
        Arrays.setAll(lengths, pair -> PairedLassos.norm(z[2 * pair], z[2 * pair + 1]));
        double offset = 0.3
                * IntStream.range(0, lengths.length)
                        .filter(pair -> lengths[pair] > 0 && pairs.thresholds[pair] > 0)
                        .mapToDouble(pair -> Math.min(1, lengths[pair]))
                        .average()
                        .orElse(1);
        double[] curvatures = new double[lengths.length];
        Arrays.setAll(curvatures, pair -> pairs.thresholds[pair] / (lengths[pair] + offset));
        double mean = Math.exp(Arrays.stream(curvatures)
                .filter(value -> value > 0)
                .map(Math::log)
                .average()
                .orElse(0));
        return Arrays.stream(curvatures).map(value -> value / mean).toArray();
    }

    /** Minimises column j's squared error plus ρ(b - z + y/ρ)²/2 at each end, and sets its part of the move from z to that b. */
    private void regress(int j) {
        Block block = pairs.blocks[j];
        int[] ends = block.ends;

        double[] force = new double[block.size];
        double[] step = new double[Kernels.padded(block.size)];
        for (int k = 0; k < block.size; k++) {
            int end = ends[k];
            double root = roots[end / 2];
            force[k] = block.gradient[block.offset + k] + root * (root * (2 * z[end] - base[end]) - v[end]);
        }
        Kernels.combine(inverses[j], everyRow, force, block.size, step, 0, step.length);
        for (int k = 0; k < block.size; k++) {
            move[ends[k]] = OVER_RELAXATION * roots[ends[k] / 2] * (step[k] - (z[ends[k]] - base[ends[k]]));
        }
    }

    /** Minimises the penalty plus |√ρ z - v|²/2. */
    private void shrink() {
        for (int a = 0, b = 1; a < base.length; a += 2, b += 2) {
            double share = PairDescent.shrink(v[a], v[b], pairs.thresholds[a / 2] / roots[a / 2]) / roots[a / 2];
            z[a] = share * v[a];
            z[b] = share * v[b];
        }
    }

    private double check() {
        pairs.forEachColumn(pairs::refreshGradient);
        System.arraycopy(z, 0, base, 0, base.length);
        return pairs.violation();
    }
}
