package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * The components of the last fit on a path. W = S + (λ/λ_old)(W_old - S) is feasible and positive definite at any smaller
 * λ, whose components can only be unions of the old ones.
 */
final class WarmStart {
    /** Keeps W and B only; S is not needed again. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Solved(int[] members, double[][] w, Support[] b, double[] variances) {}

    final double lambda;
    private final Scaling scaling;
    private final @Nullable Solved[] owners;
    private final int[] places;

    WarmStart(double lambda, Scaling scaling) {
        this.lambda = lambda;
        this.scaling = scaling;
        owners = new Solved[scaling.factors.length];
        places = new int[owners.length];
    }

    void remember(int[] members, Component component) {
        Solved solved = new Solved(members, component.w, component.b, component.variances);
        for (int at = 0; at < members.length; at++) {
            owners[members[at]] = solved;
            places[members[at]] = at;
        }
    }

    /** Returns the size of the old component of a variable. */
    int sizeAround(int variable) {
        Solved old = owners[variable];
        return old == null ? 1 : old.members().length;
    }

    /** Starts a component at a smaller λ, taking over the old storage where the members are the same. */
    void start(Component component, int[] members, double newLambda, Scaling newScaling, Work work) {
        double keep = newLambda / lambda;
        int[] local = new int[owners.length];
        double[] rescale = new double[members.length];
        for (int at = 0; at < members.length; at++) {
            local[members[at]] = at;
            rescale[at] = newScaling.shrinkage[members[at]] / scaling.shrinkage[members[at]];
        }
        Blocks blocks = new Blocks(members.length, 64);
        work.forEach(blocks.count(), (block, worker) -> {
            for (int j = blocks.start(block); j < blocks.end(block); j++) {
                double[] column = takeColumn(component, j, members, local);
                double[] target = component.s[j];
                double scale = keep * rescale[j];
                for (int i = 0; i < column.length; i++) {
                    column[i] = (1 - keep) * target[i] + scale * rescale[i] * column[i];
                }
                column[j] = 1;
                component.w[j] = column;
            }
        });
        // The columns are about as far from their optimum as λ has moved.
        component.headroom = Math.min(1, newScaling.onTarget().isUniform() ? newScaling.onTarget().lambda() : 0.01) * (1 - keep / 2);
    }

    /** Moves a variable's old regression into the component, and returns its old column of W in the new numbering. */
    private double[] takeColumn(Component component, int j, int[] members, int[] local) {
        Solved old = owners[members[j]];
        if (old == null) {
            return new double[members.length];
        }
        int place = places[members[j]];
        owners[members[j]] = null;
        Support b = old.b()[place];
        for (int k = 0; k < b.size; k++) {
            b.indices[k] = local[old.members()[b.indices[k]]];
        }
        component.b[j] = b;
        component.variances[j] = old.variances()[place];
        double[] source = old.w()[place];
        if (source.length == members.length) {
            return source;
        }
        double[] column = new double[members.length];
        for (int at = 0; at < source.length; at++) {
            column[local[old.members()[at]]] = source[at];
        }
        old.w()[place] = new double[0];
        return column;
    }
}
