package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/** What one component takes over from the last fit, in its own numbering. It picks the warm start that suits. */
final class Inheritance {
    final Component component;
    final int[] members;
    final LastFit last;
    final double lambda;

    /** The new λ over the old. */
    final double keep;

    final double headroom;
    final double distance;

    private final int[] local;

    /** The old W, where the component is small enough for it to be kept beside the new. */
    private double @Nullable [][] kept;

    Inheritance(LastFit last, Component component, int[] members, double lambda) {
        this.last = last;
        this.component = component;
        this.members = members;
        this.lambda = lambda;
        keep = lambda / last.lambda;
        headroom = Math.min(1, component.penalty.isUniform() ? component.penalty.lambda() : 0.01);
        distance = headroom * (1 - keep);
        local = new int[last.owners.length];
        for (int at = 0; at < members.length; at++) {
            local[members[at]] = at;
        }
    }

    /** Starts the component, freeing the old columns as it goes. */
    Start start(Scaling scaling, Work work) {
        takeRegressions();
        if (ContinuedStart.suits(this)) {
            return ContinuedStart.of(this, work);
        }
        if (!PredictedStart.suits(component)) {
            return ShrunkStart.of(this, scaling, this::takeColumn, work);
        }
        double[][] earlier = earlier();
        double[][] old = new double[members.length][members.length];
        for (int j = 0; j < old.length; j++) {
            takeColumn(j, old[j]);
        }
        kept = old;
        return PredictedStart.of(this, old, earlier, work)
                .orElseGet(() -> ShrunkStart.of(
                        this, scaling, (j, column) -> System.arraycopy(old[j], 0, column, 0, old.length), work));
    }

    /** Returns the old W if the next start can use it. */
    double @Nullable [][] kept() {
        return kept;
    }

    private void takeRegressions() {
        for (int j = 0; j < members.length; j++) {
            LastFit.Solved old = last.owners[members[j]];
            if (old == null) {
                continue;
            }
            int place = last.places[members[j]];
            Support b = old.b()[place];
            for (int k = 0; k < b.size; k++) {
                b.indices[k] = local[old.members()[b.indices[k]]];
            }
            component.b[j] = b;
            component.variances[j] = old.variances()[place];
            if (old.members().length == members.length) {
                component.memories[j] = old.memories()[place];
            }
        }
    }

    /** Returns the solution before the last, with zeros where it was not kept. */
    private double[][] earlier() {
        double[][] earlier = new double[members.length][members.length];
        for (int j = 0; j < members.length; j++) {
            LastFit.Solved old = last.owners[members[j]];
            if (old != null && old.earlier() != null) {
                System.arraycopy(old.earlier()[last.places[members[j]]], 0, earlier[j], 0, old.members().length);
                spread(earlier[j], old.members());
            }
        }
        return earlier;
    }

    /** Moves column j of the old W into {@code column}. */
    void takeColumn(int j, double[] column) {
        LastFit.Solved old = last.owners[members[j]];
        if (old == null) {
            Arrays.fill(column, 0);
            return;
        }
        last.owners[members[j]] = null;
        old.w().take(last.places[members[j]], column);
        spread(column, old.members());
    }

    /** Moves a column's first entries from an old component's numbering to the new one, with zeros between. */
    private void spread(double[] column, int[] oldMembers) {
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
