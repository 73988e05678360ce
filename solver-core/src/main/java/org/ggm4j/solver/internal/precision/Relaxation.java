package org.ggm4j.solver.internal.precision;

/** Chooses the factor of over-relaxation from how fast the sweeps converge. */
final class Relaxation {
    private static final double MOST = Double.parseDouble(System.getProperty("most", "1.7"));

    private double factor = 1;
    private double previous;
    private int age;

    /** Takes the change of the last sweep and returns the factor for the next. */
    double next(double change) {
        double rate = change / previous;
        previous = change;
        if (++age >= 2 && rate < 1 && rate > 1.3 * (factor - 1)) {
            // Young's relation gives the rate without relaxation, and from that the best factor.
            double plain = Math.pow(rate + factor - 1, 2) / (rate * factor * factor);
            factor = Math.min(Math.min(MOST, factor + 0.25), 2 / (1 + Math.sqrt(1 - plain)));
            age = 0;
        } else if (age >= 4 && rate > 1) {
            factor = 1 + (factor - 1) / 2;
            age = 0;
        }
        return factor;
    }
}
