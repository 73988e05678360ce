package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * The components of the last fit on a path. W = S + (λ/λ_old)(W_old - S) is feasible and positive definite at any smaller
 * λ, whose components can only be unions of the old ones.
 */
final class WarmStart {
    @SuppressWarnings("ArrayRecordComponent")
    private record Solved(int[] members, Iterate w, Support[] b, double[] variances) {}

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

    /** Starts a component at a smaller λ, freeing the old columns as it goes. */
    void start(Component component, int[] members, double newLambda, Scaling newScaling, Work work) {
        double keep = newLambda / lambda;
        int[] local = new int[owners.length];
        double[] rescale = new double[members.length];
        for (int at = 0; at < members.length; at++) {
            local[members[at]] = at;
            rescale[at] = newScaling.shrinkage[members[at]] / scaling.shrinkage[members[at]];
        }
        Penalty penalty = newScaling.onTarget();
        double headroom = Math.min(1, penalty.isUniform() ? penalty.lambda() : 0.01);
        component.distance = headroom * (1 - keep);
        component.start(headroom, work, (j, column) -> {
            takeColumn(component, j, members, local, column);
            double[] target = component.s[j];
            double scale = keep * rescale[j];
            for (int i = 0; i < column.length; i++) {
                column[i] = (1 - keep) * target[i] + scale * rescale[i] * column[i];
            }
        });
    }

/** Moves a variable's old regression into the component, and its old column of W into {@code column}. */
    private void takeColumn(Component component, int j, int[] members, int[] local, double[] column) {
        Solved old = owners[members[j]];
        if (old == null) {
            Arrays.fill(column, 0);
            return;
        }
        int place = places[members[j]];
        owners[members[j]] = null;
        Support b = old.b()[place];
        for (int k = 0; k < b.size; k++) {
            b.indices[k] = local[old.members()[b.indices[k]]];
        }
        component.b[j] = b;
        component.variances[j] = old.variances()[place];
        old.w().take(place, column);
        if (old.members().length < members.length) {
            Arrays.fill(column, old.members().length, members.length, 0);
            // Both lists ascend, so entries only move up, and going down overwrites none that is still needed.
            for (int at = old.members().length - 1; at >= 0; at--) {
                double value = column[at];
                column[at] = 0;
                column[local[old.members()[at]]] = value;
            }
        }
    }
}
