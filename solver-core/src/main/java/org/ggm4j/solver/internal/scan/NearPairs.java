package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/**
 * The pairs whose two gradients together come near symmetric regression's penalty. A violating pair has a gradient above λ, so it is on a
 * shortlist unless that column's list ends above λ. Only such columns need a pass over their pairs.
 */
final class NearPairs {
    private static final int[] NONE = {};

    private final double[][] x;
    private final Residuals residuals;

    /** Each pair is listed under both of its variables. */
    private final int[][] partners;

    /** The columns whose pairs have all been looked at. */
    private final boolean[] paired;

    /** How far each residual had travelled when its pairs were looked at. */
    private final double[] marks;

    private double lambda = Double.NaN;

    NearPairs(double[][] x, Residuals residuals) {
        this.x = x;
        this.residuals = residuals;
        partners = new int[x.length][];
        Arrays.fill(partners, NONE);
        paired = new boolean[x.length];
        marks = new double[x.length];
    }

    int[] of(int variable) {
        return partners[variable];
    }

    /** Takes each column's bound on the gradients that are not on its shortlist, and returns whether a pass was needed. */
    boolean renew(double least, IntToDoubleFunction unlisted, Work work) {
        if (least != lambda) {
            lambda = least;
            Arrays.fill(paired, false);
            Arrays.fill(partners, NONE);
            System.arraycopy(residuals.travelled, 0, marks, 0, marks.length);
        }
        boolean[] moved = new boolean[x.length];
        boolean needed = false;
        // The columns that are to be looked at come first.
        int[] order = new int[x.length];
        int count = 0;
        for (int j = 0; j < x.length; j++) {
            boolean open = unlisted.applyAsDouble(j) > lambda;
            needed |= open;
            moved[j] = (open && !paired[j]) || residuals.travelled[j] - marks[j] > PassScans.ROOM * lambda;
            order[moved[j] ? count++ : x.length - 1 - j + count] = j;
        }
        if (!needed || count == 0) {
            return false;
        }
        Support[] lists = Support.empty(x.length);
        for (int j = 0; j < x.length; j++) {
            for (int i : partners[j]) {
                if (!moved[i] && !moved[j]) {
                    lists[j].add(i, 0);
                }
            }
            marks[j] = moved[j] ? residuals.travelled[j] : marks[j];
            paired[j] |= moved[j];
        }
        for (int[] pairs : pass(order, count, work)) {
            for (int at = 0; at < pairs.length; at += 2) {
                if (pairs[at] < count) {
                    lists[order[pairs[at]]].add(order[pairs[at + 1]], 0);
                    lists[order[pairs[at + 1]]].add(order[pairs[at]], 0);
                }
            }
        }
        Arrays.setAll(partners, j -> Arrays.copyOf(lists[j].indices, lists[j].size));
        return true;
    }

    /** Returns, by strip, the places in the order of the near pairs that have one of its first {@code count} variables. */
    private int[][] pass(int[] order, int count, Work work) {
        Rounding rounding = residuals.rounding();
        double floor = Math.sqrt(2) * Math.max(0, (1 - PassScans.ROOM) * lambda - rounding.error()) * rounding.gain();
        int[][] found = new int[new Blocks(count, PackedColumns.WIDTH).count()][];
        work.map(
                PassScans.STAGE,
                new PairStrip.Factors(
                        packed(x, order, new Rounding(rounding.rows(), 1)).readied(work),
                        packed(residuals.columns, order, rounding).readied(work)),
                IntStream.range(0, found.length)
                        .mapToObj(block -> new PairStrip(block, floor))
                        .toList(),
                (pairs, block) -> found[block] = pairs);
        return found;
    }

    private static PackedColumns packed(double[][] columns, int[] order, Rounding rounding) {
        return new PackedColumns(
                Arrays.stream(order).mapToObj(j -> columns[j]).toArray(double[][]::new), rounding::flat);
    }
}
