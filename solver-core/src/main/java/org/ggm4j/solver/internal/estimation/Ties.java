package org.ggm4j.solver.internal.estimation;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ggm4j.solver.internal.kernel.Ordering;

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
        int most = commonest(column, 0);
        if (most == 0) {
            return Levels.ordinal(column).length > 0 ? ORDINAL : FEW;
        }
        int observed = observed(column);
        return 2L * most > observed
                ? MAJORITY
                : Levels.ordinal(column).length > 0 ? ORDINAL : 10L * most > observed && most > 4 ? MANY : FEW;
    }

    static boolean hasMajority(double[] column) {
        int most = commonest(column, 0.25);
        return most > 0 && 2L * most > observed(column);
    }

    private static int observed(double[] column) {
        int observed = 0;
        for (double value : column) {
            observed += Double.isNaN(value) ? 0 : 1;
        }
        return observed;
    }

    /** Returns the count of the commonest value among those that repeat in a sample of the rows and fill this share of it; 0 if none does. */
    private static int commonest(double[] column, double share) {
        double[] probes = new double[Math.min(PROBED, column.length)];
        int count = 0;
        for (int at = 0, row = 0; at < probes.length && row < column.length; at++, row++) {
            row = Math.max(row, (int) ((long) at * column.length / probes.length));
            while (row + 1 < column.length && Double.isNaN(column[row])) {
                row++;
            }
            probes[count] = column[row] + 0.0;
            count += Double.isNaN(column[row]) ? 0 : 1;
        }
        // A hash table: one more than the place of a probe, and how often its value came.
        byte[] places = new byte[4 * PROBED];
        byte[] seen = new byte[places.length];
        int enough = Math.max(2, (int) (share * count));
        int most = 0;
        for (int at = 0; at < count; at++) {
            int slot = (int) ((Double.doubleToRawLongBits(probes[at]) * 0x9E3779B97F4A7C15L) >>> 56);
            while (places[slot] > 0 && probes[places[slot] - 1] != probes[at]) {
                slot = (slot + 1) % places.length;
            }
            places[slot] = (byte) (at + 1);
            if (++seen[slot] == enough) {
                most = Math.max(most, count(column, probes[at]));
            }
        }
        return most;
    }

    private static int count(double[] column, double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        int others = 0;
        for (double other : column) {
            others += Ordering.differ(Double.doubleToRawLongBits(other + 0.0), bits);
        }
        return column.length - others;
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
