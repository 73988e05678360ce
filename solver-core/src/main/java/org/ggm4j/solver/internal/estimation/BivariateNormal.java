package org.ggm4j.solver.internal.estimation;

/** The standard bivariate normal distribution with one correlation. */
final class BivariateNormal {
    /** The positive half of Gauss and Legendre's rule of eight points on [-1, 1]. */
    private static final double[] NODES = {
        0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363
    };

    private static final double[] WEIGHTS = {
        0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
    };

    private final double rho;
    private final double[] sines;
    private final double[] weights;

    BivariateNormal(double rho) {
        this.rho = rho;
        // The integrand turns sharply as the angle nears a right one.
        int panels = Math.abs(rho) < 0.6 ? 1 : Math.abs(rho) < 0.9 ? 3 : 16;
        double half = Math.asin(rho) / panels / 2;
        sines = new double[8 * panels];
        weights = new double[sines.length];
        for (int at = 0; at < sines.length; at++) {
            sines[at] = Math.sin(half * (2 * (at >> 3) + 1 + (at % 8 < 4 ? -1 : 1) * NODES[at % 4]));
            weights[at] = half * WEIGHTS[at % 4] / (2 * Math.PI);
        }
    }

    /** Returns P(X ≤ h, Y ≤ k) - Φ(h)Φ(k), as the integral of the density over the correlation with ρ = sin θ. */
    double surplus(double h, double k) {
        double sum = 0;
        for (int at = 0; at < sines.length; at++) {
            sum += weights[at] * kernel(h, k, sines[at]);
        }
        return sum;
    }

    /** Returns the density, which is also the derivative of the distribution function by ρ. */
    double density(double h, double k) {
        return kernel(h, k, rho) / (2 * Math.PI * Math.sqrt(1 - rho * rho));
    }

    private static double kernel(double h, double k, double r) {
        return Math.exp((2 * r * h * k - h * h - k * k) / (2 * (1 - r * r)));
    }
}
