package org.ggm4j.solver.internal.preparation.correlation;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** How far a column's values repeat. */
public enum Ties {
    FEW,
    /** One value fills over a tenth of the rows, so scaling the rows would break its ties. */
    MANY,
    /** It has only a few levels. */
    ORDINAL,
    /** One value fills most rows, as with a rare symptom. */
    MAJORITY;

    /** A common value stands out among so many hashes, which spares most columns a sort. */
    private static final int HASH_BITS = 7;

    /** Returns whether such a column can say how large a row is. */
    public boolean measuresRows() {
        return this == FEW || this == MANY;
    }

    public static Ties of(double[] column) {
        int[] counts = new int[1 << HASH_BITS];
        double[] firsts = new double[counts.length];
        int[] likeFirst = new int[counts.length];
        int observed = 0;
        for (double value : column) {
            if (!Double.isNaN(value)) {
                int hash = Levels.hash(value, HASH_BITS);
                firsts[hash] = counts[hash]++ == 0 ? value : firsts[hash];
                likeFirst[hash] += value == firsts[hash] ? 1 : 0;
                observed++;
            }
        }
        int few = Math.max(observed / 10, Math.min(4, Math.max(1, observed / 2)));
        int most = 0;
        for (int hash = 0; hash < counts.length; hash++) {
            if (counts[hash] > Math.max(most, few)) {
                most = Math.max(
                        most,
                        2 * likeFirst[hash] >= counts[hash] ? likeFirst[hash] : commonest(column, hash, counts[hash]));
            }
        }
        return most > few && 2L * most > observed
                ? MAJORITY
                : Levels.ordinal(column).length > 0 ? ORDINAL : most > few ? MANY : FEW;
    }

    /** Returns the count of the commonest value among the so many that have this hash. */
    private static int commonest(double[] column, int hash, int count) {
        double[] values = new double[count + 1];
        for (int i = 0, next = 0; i < column.length; i++) {
            values[next] = column[i] + 0.0;
            next += !Double.isNaN(column[i]) && Levels.hash(column[i], HASH_BITS) == hash ? 1 : 0;
        }
        Arrays.sort(values, 0, count);
        int most = 0;
        for (int at = 0, from = 0; at < count; at++) {
            from = values[at] == values[from] ? from : at;
            most = Math.max(most, at - from + 1);
        }
        return most;
    }

    /**
     * Returns the share of a Gaussian variable's information about a weak correlation that is left once it is cut into levels with
     * these shares, from the lowest up.
     */
    public static double efficiency(double[] shares) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double below = 0;
        double density = 0;
        double sum = 0;
        for (double share : shares) {
            below += share;
            double next = below < 1 - 1e-12 ? normal.density(normal.inverseCumulativeProbability(below)) : 0;
            sum += (density - next) * (density - next) / share;
            density = next;
        }
        return sum;
    }

    /** The same for a column's own levels. */
    public static double efficiencyOf(double[] column) {
        return efficiency(new Ranks(column, () -> {}).shares());
    }
}
