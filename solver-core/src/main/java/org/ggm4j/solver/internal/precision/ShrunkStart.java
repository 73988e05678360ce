package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import org.ggm4j.solver.internal.run.Work;

/** Starts from W = S + (λ/λ_old)(W_old - S), which is always feasible and positive definite. */
final class ShrunkStart {
    private ShrunkStart() {}

    static Start of(Inheritance from, Scaling scaling, Iterate.Source old, Work work) {
        double[] rescale = Arrays.stream(from.members)
                .mapToDouble(j -> scaling.shrinkage[j] / from.last.scaling.shrinkage[j])
                .toArray();
        double keep = from.keep;
        return Start.of(
                from.component,
                from.headroom,
                from.distance,
                (j, column) -> {
                    old.fill(j, column);
                    double[] target = from.component.s[j];
                    double scale = keep * rescale[j];
                    for (int i = 0; i < column.length; i++) {
                        column[i] = (1 - keep) * target[i] + scale * rescale[i] * column[i];
                    }
                },
                work);
    }
}
