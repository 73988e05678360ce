package org.ggm4j.solver.internal.glasso.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * The dual solution W - S of a fit, by component. When the rows change a little it hardly moves, though W and S both do, so a fit to
 * the new rows starts from it. That W need not be definite, which the sweeps nearly always mend, and the proof of T does not assume.
 */
public final class Dual {
    /** A larger component's dual would make a result too heavy to keep. */
    public static final int LARGEST = 1500;

    /** The change of S is judged by so many of its columns. */
    private static final int PROBES = 8;

    /** Updating this share of the columns first, those that have changed most, saves about a sweep. */
    private static final double MOVED = 0.2;

    /** @param probes the first columns of S */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(double[][] gaps, double[][] probes) {}

    /**
     * A start from the dual.
     *
     * @param moved the variables that are new, or whose correlations have changed most
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Restart(Start start, int[] moved) {}

    /** By variable: its component, unless it was alone or not kept, and its place there. */
    private final @Nullable Part[] parts;

    private final int[] places;
    private final double lambda;

    public Dual(int size, double lambda) {
        parts = new Part[size];
        places = new int[size];
        this.lambda = lambda;
    }

    public void keep(int[] members, double[][] s, DenseInverse<?> w, Work work) {
        Part part = new Part(new double[s.length][], new double[Math.min(PROBES, s.length)][]);
        Arrays.setAll(part.probes(), j -> s[j].clone());
        work.forEachOf(s.length, 64, (j, worker) -> {
            part.gaps()[j] = new double[s.length];
            w.read(j, 0, s.length, part.gaps()[j], 0);
            Kernels.addScaled(-1, s[j], 0, part.gaps()[j], s.length);
            parts[members[j]] = part;
            places[members[j]] = j;
        });
    }

    /** Takes each member's earlier number, or -1. Returns nothing unless most were in one component, at a λ that is about the same. */
    public Optional<Restart> start(Component component, int[] earlier, double newLambda, Work work) {
        @Nullable Part[] own = new Part[earlier.length];
        Arrays.setAll(own, j -> earlier[j] < 0 ? null : parts[earlier[j]]);
        Part main = Arrays.stream(own)
                .filter(Objects::nonNull)
                .max(Comparator.comparingInt(part -> part.gaps().length))
                .orElse(null);
        int[] at = IntStream.range(0, own.length)
                .map(j -> main != null && main.equals(own[j]) ? places[earlier[j]] : -1)
                .toArray();
        if (main == null
                || 10 * Arrays.stream(at).filter(place -> place < 0).count() > at.length
                || newLambda < lambda / 2) {
            return Optional.empty();
        }
        double[] changes = changes(component, main, at);
        double distance = Arrays.stream(changes).max().orElse(0) + Math.abs(newLambda - lambda);
        double usual = Ordering.largest(changes.clone(), changes.length, 1 + (int) (changes.length * MOVED));
        double headroom = Start.headroom(component.penalty);
        double[] uniform =
                component.penalty.isUniform() ? component.penalty.columns().of(0) : null;
        Start start = Start.of(
                component,
                headroom,
                distance,
                (j, column) -> {
                    double[] target = component.s[j];
                    double[] limits = uniform != null
                            ? uniform
                            : component.penalty.columns().of(j);
                    double[] gaps = main.gaps()[Math.max(0, at[j])];
                    for (int i = 0; i < column.length; i++) {
                        // A pair that is new starts as near to 0 as it may.
                        double gap = (at[i] | at[j]) < 0 ? -target[i] : gaps[at[i]];
                        column[i] = target[i] + (gap > limits[i] ? limits[i] : gap < -limits[i] ? -limits[i] : gap);
                    }
                },
                work);
        return Optional.of(new Restart(start, Indices.where(at.length, j -> at[j] < 0 || changes[j] > usual)));
    }

    /** Returns each variable's mean change in the probes. It is 0 for a new variable, and 1 if no probe is left. */
    private static double[] changes(Component component, Part main, int[] at) {
        int[] probed = Indices.where(at.length, j -> at[j] >= 0 && at[j] < main.probes().length);
        double[] changes = new double[at.length];
        Arrays.fill(changes, probed.length == 0 ? 1 : 0);
        for (int j : probed) {
            for (int i = 0; i < at.length; i++) {
                changes[i] += at[i] < 0 ? 0 : Math.abs(component.s[j][i] - main.probes()[at[j]][at[i]]) / probed.length;
            }
        }
        return changes;
    }
}
