package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.lasso.FactorMemory;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * The components of the last fit on a path, as the start for a smaller λ, whose components can only be unions of them.
 *
 * <p>W = S + (λ/λ_old)(W_old - S) is always feasible and positive definite. The line through the last two solutions is
 * much closer but need not be definite, so it is tried where a factorisation to check that costs no more than a sweep.
 * Large sparse components start from W_old itself after a short step. It is definite, one sweep makes it
 * feasible, and unlike the first start it leaves the entries between unjoined variables where they were.
 */
final class WarmStart {
    private static final int LARGEST_PREDICTED = 512;
    private static final double BEARABLE_SHARE = 0.1;
    private static final double SPARSE_SHARE = 0.05;
    private static final int SAMPLED_COLUMNS = 16;

    /** {@code earlier} is the solution before {@code w}, in the same numbering, if it was kept. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Solved(
            int[] members,
            Iterate<?> w,
            double @Nullable [][] earlier,
            Support[] b,
            double[] variances,
            FactorMemory[] memories) {}

    final double lambda;
    private final double earlierLambda;
    private final Scaling scaling;
    private final @Nullable Solved[] owners;
    private final int[] places;
    /** Each component's S under its first member, apart from the rest so that it can be freed first. */
    private final Map<Integer, double[][]> targets = new ConcurrentHashMap<>();

    WarmStart(double lambda, double earlierLambda, Scaling scaling) {
        this.lambda = lambda;
        this.earlierLambda = earlierLambda;
        this.scaling = scaling;
        owners = new Solved[scaling.factors.length];
        places = new int[owners.length];
    }

    void remember(int[] members, Component component, double @Nullable [][] earlier) {
        Solved solved = new Solved(members, component.w, earlier, component.b, component.variances, component.memories);
        for (int at = 0; at < members.length; at++) {
            owners[members[at]] = solved;
            places[members[at]] = at;
        }
        if (!scaling.shrinks) {
            targets.put(members[0], component.s);
        }
    }

    /** Returns the old components, for more to be joined. */
    Components components() {
        Components components = new Components(owners.length);
        for (int j = 0; j < owners.length; j++) {
            Solved old = owners[j];
            if (old != null) {
                components.join(old.members()[0], j);
            }
        }
        return components;
    }

    /** Frees the old S of a component's parts, and returns it if it is the same as last time. */
    double @Nullable [][] takeTarget(int[] members) {
        double[][] first = targets.get(members[0]);
        Arrays.stream(members).forEach(targets::remove);
        return first != null && first.length == members.length ? first : null;
    }

    /** Returns the size of the old component of a variable. */
    int sizeAround(int variable) {
        Solved old = owners[variable];
        return old == null ? 1 : old.members().length;
    }

    /** Starts a component, freeing the old columns as it goes, and returns the old W if the next start can use it. */
    double @Nullable [][] start(Component component, int[] members, double newLambda, Scaling newScaling, Work work) {
        int size = members.length;
        double keep = newLambda / lambda;
        int[] local = new int[owners.length];
        double[] rescale = new double[size];
        for (int at = 0; at < size; at++) {
            local[members[at]] = at;
            rescale[at] = newScaling.shrinkage[members[at]] / scaling.shrinkage[members[at]];
        }
        double headroom = Math.min(1, component.penalty.isUniform() ? component.penalty.lambda() : 0.01);
        component.distance = headroom * (1 - keep);
        boolean bearable = takeRegressions(component, members, local, lambda / newLambda - 1);
        Component.Start old = (j, column) -> takeColumn(members[j], local, column);
        if (bearable && size > LARGEST_PREDICTED && !scaling.shrinks && isSparse(component)) {
            if (!handOver(component, members, headroom)) {
                component.start(headroom, work, old);
            }
            return null;
        }
        double[][] kept = null;
        if (size <= LARGEST_PREDICTED && component.penalty.isUniform()) {
            double[][] last = new double[size][size];
            double[][] predicted = new double[size][];
            for (int j = 0; j < size; j++) {
                predicted[j] = earlierColumn(members[j], local, size);
                old.fill(j, last[j]);
            }
            kept = last;
            if (earlierLambda > lambda
                    && predict(
                            component,
                            last,
                            predicted,
                            (lambda - newLambda) / (earlierLambda - lambda),
                            headroom,
                            work)) {
                component.distance /= 4;
                component.start(headroom, work, (j, column) -> System.arraycopy(predicted[j], 0, column, 0, size));
                return kept;
            }
            old = (j, column) -> System.arraycopy(last[j], 0, column, 0, size);
        }
        Component.Start source = old;
        component.start(headroom, work, (j, column) -> {
            source.fill(j, column);
            double[] target = component.s[j];
            double scale = keep * rescale[j];
            for (int i = 0; i < size; i++) {
                column[i] = (1 - keep) * target[i] + scale * rescale[i] * column[i];
            }
        });
        return kept;
    }

    /** Gives an unchanged component its old W with no copy, and returns whether it could. */
    private boolean handOver(Component component, int[] members, double headroom) {
        Solved old = owners[members[0]];
        if (old == null || old.members().length != members.length || !component.adopt(old.w(), headroom)) {
            return false;
        }
        Arrays.stream(members).forEach(variable -> owners[variable] = null);
        return true;
    }

    /** Replaces the earlier solution with the feasible point nearest to the line, and returns whether that is definite. */
    private static boolean predict(
            Component component, double[][] last, double[][] earlier, double step, double headroom, Work work) {
        double limit = component.penalty.lambda();
        SmallCholesky cholesky = new SmallCholesky();
        double[][] lower = cholesky.prepare(component.size);
        for (int j = 0; j < component.size; j++) {
            double[] target = component.s[j];
            double[] column = earlier[j];
            for (int i = 0; i < column.length; i++) {
                double gap = last[j][i] + step * (last[j][i] - column[i]) - target[i];
                column[i] = target[i] + Math.max(-limit, Math.min(limit, gap));
            }
            column[j] = 1;
            System.arraycopy(column, j, lower[j], j, column.length - j);
        }
        return cholesky.factor(-headroom / 4, work);
    }

    private double[] earlierColumn(int variable, int[] local, int size) {
        double[] column = new double[size];
        Solved old = owners[variable];
        if (old != null && old.earlier() != null) {
            System.arraycopy(old.earlier()[places[variable]], 0, column, 0, old.members().length);
            spread(column, old.members(), local);
        }
        return column;
    }

    /**
     * Moves the old regressions into the component, and returns whether their residual variances can bear the fall of the
     * penalties, by {@code growth} times their new values, from W as it is. To first order a variance loses twice Σ |b| Δλ.
     */
    private boolean takeRegressions(Component component, int[] members, int[] local, double growth) {
        boolean bearable = true;
        for (int j = 0; j < members.length; j++) {
            Solved old = owners[members[j]];
            if (old == null) {
                continue;
            }
            int place = places[members[j]];
            Support b = old.b()[place];
            double loss = 0;
            for (int k = 0; k < b.size; k++) {
                b.indices[k] = local[old.members()[b.indices[k]]];
                loss += 2 * growth * Math.abs(b.values[k]) * component.penalty.at(b.indices[k], j);
            }
            component.b[j] = b;
            component.variances[j] = old.variances()[place];
            if (old.members().length == members.length) {
                component.memories[j] = old.memories()[place];
            }
            bearable &= loss < BEARABLE_SHARE * component.variances[j];
        }
        return bearable;
    }

    /** Where many pairs exceed their penalty, so many would enter a lasso at once that a feasible start is much faster. */
    private static boolean isSparse(Component component) {
        int sampled = 0;
        int exceeding = 0;
        for (int j = 0; j < component.size; j += component.size / SAMPLED_COLUMNS) {
            sampled += component.size;
            for (int i = 0; i < component.size; i++) {
                exceeding += Math.abs(component.s[j][i]) > component.penalty.at(i, j) ? 1 : 0;
            }
        }
        return exceeding < SPARSE_SHARE * sampled;
    }

    /** Moves a variable's old column of W into {@code column}. */
    private void takeColumn(int variable, int[] local, double[] column) {
        Solved old = owners[variable];
        if (old == null) {
            Arrays.fill(column, 0);
            return;
        }
        owners[variable] = null;
        old.w().take(places[variable], column);
        spread(column, old.members(), local);
    }

    /** Moves a column's first entries from an old component's numbering to the new one, with zeros between. */
    private static void spread(double[] column, int[] oldMembers, int[] local) {
        if (oldMembers.length == column.length) {
            return;
        }
        Arrays.fill(column, oldMembers.length, column.length, 0);
        // Both lists ascend, so entries only move up, and going down overwrites none that is still needed.
        for (int at = oldMembers.length - 1; at >= 0; at--) {
            double value = column[at];
            column[at] = 0;
            column[local[oldMembers[at]]] = value;
        }
    }
}
