package org.ggm4j.solver.internal.estimation;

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

    /** A commoner value cannot miss all these rows but by a rare chance, which spares most columns a count. */
    private static final int PROBED = 64;

    /** Returns whether such a column can say how large a row is. */
    public boolean measuresRows() {
        return this == FEW || this == MANY;
    }

    public static Ties of(double[] column) {
        int observed = 0;
        for (double value : column) {
            observed += Double.isNaN(value) ? 0 : 1;
        }
        int most = commonest(column);
        return 2L * most > observed
                ? MAJORITY
                : Levels.ordinal(column).length > 0 ? ORDINAL : 10L * most > observed && most > 4 ? MANY : FEW;
    }

    /** Returns the count of the commonest value among those that repeat in an even sample of the rows. */
    private static int commonest(double[] column) {
        int probes = Math.min(PROBED, column.length);
        // A hash table of the probes, with how often each came.
        double[] values = new double[4 * PROBED];
        byte[] seen = new byte[values.length];
        int most = 1;
        for (int at = 0; at < probes; at++) {
            double value = column[(int) ((long) at * column.length / probes)] + 0.0;
            int slot = (int) (Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L >>> 56);
            while (seen[slot] > 0 && values[slot] != value) {
                slot = (slot + 1) % values.length;
            }
            values[slot] = value;
            if (++seen[slot] == 2) {
                most = Math.max(most, count(column, value));
            }
        }
        return most;
    }

    private static int count(double[] column, double value) {
        int count = 0;
        for (double other : column) {
            count += other == value ? 1 : 0;
        }
        return count;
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
