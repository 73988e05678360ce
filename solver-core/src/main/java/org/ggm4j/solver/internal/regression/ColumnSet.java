package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.search.ColumnReader;
import org.ggm4j.solver.internal.search.DuplicateColumns;
import org.jspecify.annotations.Nullable;

/** The working set of one plain regression. It shares nothing with other columns, and so goes through all its rounds while it is in the cache. */
final class ColumnSet extends WorkingSet {
    private static final double RHO = 1.6;

    /** A variable stays while it is above this share of its penalty, since it may well come back. */
    private static final double KEPT = 0.9;

    private final Block block = new Block();
    private final Block.Scratch scratch = new Block.Scratch(0);
    private final Arrivals.Entrants entrants = new Arrivals.Entrants();
    private final Block[] blocks = {block};
    private final Stepper steps = new Stepper();
    private @Nullable ColumnReader reader;
    private double idleMargin;

    /** By place in the block: w₀, z₀, τ, g and ρ. */
    private double[] w = new double[0];

    private double[] z = w;
    private double[] tau = w;
    private double[] gradients = w;
    private float[] rho = new float[0];

    /** About so many have been done, and not yet noted. */
    double operations;

    ColumnSet(Support[] b, Sample sample, DuplicateColumns copies) {
        super(b, sample, copies, false);
    }

    /** Starts afresh on a column of B. */
    void load(int j, ColumnReader reader, Penalty penalty) {
        first = j;
        stalls = 0;
        this.reader = reader;
        block.clear();
        for (int k = 0; k < b[j].size; k++) {
            add(b[j].indices[k], b[j].values[k], 0, s.get(j, b[j].indices[k]), penalty);
        }
        if (copies.lacksItself(j, b[j])) {
            add(j, 0, 0, 1, penalty);
        }
    }

    private void add(int i, double coefficient, double gradient, double correlation, Penalty penalty) {
        int k = block.size;
        if (k == w.length) {
            grow(2 * k + 2 * Loops.WIDTH);
        }
        block.add(i);
        double theta = penalty.at(i, first);
        rho[k] = usualRho(RHO, theta, correlation);
        tau[k] = theta / rho[k];
        z[k] = coefficient;
        gradients[k] = gradient;
        w[k] = coefficient != 0
                ? coefficient + Math.copySign(tau[k], coefficient)
                : (gradient - 0.5 * Penalty.twiceShrunk(gradient, theta, 0)) / rho[k];
    }

    private void grow(int capacity) {
        w = Arrays.copyOf(w, capacity);
        z = Arrays.copyOf(z, capacity);
        tau = Arrays.copyOf(tau, capacity);
        gradients = Arrays.copyOf(gradients, capacity);
        rho = Arrays.copyOf(rho, capacity);
    }

    @Override
    void scan(Violators found) {
        entrants.size = 0;
        found.find(first, block, Objects.requireNonNull(reader), gradients, entrants);
        if (found.goal.scales() != null) {
            found.bound += found.goal.scales().observe(first, reader.variance(first, b[first]));
            reprice(found.goal.penalty(), false);
        }
    }

    @Override
    double review(double margin) {
        idleMargin = margin;
        double worst = 0;
        for (int k = 0; k < block.size; k++) {
            double violation = Penalty.violation(z[k], gradients[k], tau[k] * rho[k]);
            worst = violation <= worst ? worst : Math.max(worst, violation);
        }
        return worst;
    }

    @Override
    void assumeGradients(double factor) {
        entrants.size = 0;
        for (int k = 0; k < block.size; k++) {
            gradients[k] = factor * rho[k] * (w[k] - z[k]);
        }
    }

    @Override
    void admit(Penalty penalty, boolean mayLeave) {
        for (int k = block.size - 1; mayLeave && k >= 0; k--) {
            double limit = tau[k] * rho[k] * KEPT - idleMargin;
            if (Math.abs(gradients[k]) < limit && rho[k] * Math.abs(w[k]) < limit && block.variables[k] != first) {
                block.remove(k, stalls == 0, scratch);
                w[k] = w[block.size];
                z[k] = z[block.size];
                tau[k] = tau[block.size];
                gradients[k] = gradients[block.size];
                rho[k] = rho[block.size];
            }
        }
        for (int at = 0; at < entrants.size; at++) {
            add(entrants.pairs[2 * at], 0, entrants.figures[3 * at], entrants.figures[3 * at + 2], penalty);
        }
        block.update(this, rho, 1, scratch);
    }

    @Override
    void reprice(Penalty penalty, boolean softens) {
        for (int k = 0; k < block.size; k++) {
            double theta = penalty.at(block.variables[k], first);
            double share = tau[k] > 0 ? (w[k] - z[k]) / tau[k] : 0;
            rho[k] = softens ? softened(usualRho(RHO, theta, s.get(first, block.variables[k])), z[k] == 0) : rho[k];
            tau[k] = theta / rho[k];
            w[k] = z[k] + tau[k] * (z[k] == 0 ? share : Math.signum(z[k]));
        }
    }

    @Override
    double step(boolean starts, @Nullable Anderson remembering) {
        if (starts) {
            steps.start(block.size);
            steps.reflection.startSingles(w, z, tau, rho, gradients, block.size);
        }
        Simd.Loop.REFLECT.get().reflect(steps.reflection, steps.move, steps.change, steps.work);
        steps.step(blocks, remembering);
        return steps.longest;
    }

    @Override
    void mix() {
        anderson.weigh(steps.history.products);
        steps.mix(anderson);
    }

    @Override
    void settle(int taken) {
        steps.settle();
        operations += operations(block.size, taken);
    }

    @Override
    void advance(double times) {
        for (int k = 0; k < block.size; k++) {
            w[k] += times * steps.move[k];
            z[k] = 0.5 * Penalty.twiceShrunk(w[k], tau[k], 0);
        }
        block.write(z, 1, b[first]);
    }

    @Override
    double descent() {
        s.gradients(first, b[first], block.variables, block.size, gradients);
        double sum = 0;
        for (int k = 0; k < block.size; k++) {
            sum += z[k] == 0 ? 0 : (gradients[k] - rho[k] * Math.copySign(tau[k], z[k])) * steps.move[k];
        }
        return sum;
    }
}
