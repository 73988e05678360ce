package org.ggm4j.solver.internal.lasso;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ggm4j.Penalties;
import org.jspecify.annotations.Nullable;

/** The penalty λ w_ij u_i u_j of every pair, where the factors u carry a change of scale, on all variables or some. */
public final class Penalty {
    private final double lambda;
    private final Penalties weights;
    private final int variableCount;
    private final double @Nullable [] factors;
    private final int @Nullable [] members;
    private final boolean uniform;
    private final double leastFactor;
    /** Multiplies whole columns, so that B_ij and B_ji have different penalties. Only separate lassos can take that. */
    private final double @Nullable [] byColumn;

    /** A variable's {@link #exceptions}, with their penalties, and a lower bound on the weights of its other pairs. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Named(int[] variables, double[] penalties, double leastWeight) {}

    private static final Named NONE = new Named(new int[0], new double[0], 1);

    /** Filled on demand. Threads may race to an entry, since all write the same immutable value. */
    private final @Nullable Named[] named;

    private Penalty(
            double lambda,
            Penalties weights,
            int variableCount,
            double @Nullable [] factors,
            double leastFactor,
            int @Nullable [] members,
            double @Nullable [] byColumn) {
        this.byColumn = byColumn;
        this.lambda = lambda;
        this.weights = weights;
        this.variableCount = variableCount;
        this.factors = factors;
        this.members = members;
        uniform = weights.isUniform() && factors == null && byColumn == null;
        this.leastFactor = leastFactor;
        named = new Named[weights.isUniform() ? 0 : members == null ? variableCount : members.length];
    }

    public static Penalty of(double lambda, Penalties weights, int variableCount) {
        if (!weights.isUniform()) {
            // Fails now, and on this thread, if the weights do not fit the data.
            weights.weights(0, new double[variableCount]);
        }
        return new Penalty(lambda, weights, variableCount, null, 1, null, null);
    }

    /** Returns λ times its own factor for all of each column. The caller may go on changing the factors. */
    public static Penalty byColumn(double lambda, double[] factors) {
        return new Penalty(lambda, Penalties.uniform(), factors.length, null, 1, null, factors);
    }

    public Penalty scaledBy(double[] factors) {
        for (double factor : factors) {
            if (factor != factors[0]) {
                return new Penalty(
                        lambda,
                        weights,
                        variableCount,
                        factors,
                        Arrays.stream(factors).min().orElse(1),
                        members,
                        byColumn);
            }
        }
        return new Penalty(lambda * factors[0] * factors[0], weights, variableCount, null, 1, members, byColumn);
    }

    public Penalty times(double factor) {
        return new Penalty(lambda * factor, weights, variableCount, factors, leastFactor, members, byColumn);
    }

    /** Returns the penalty among some variables, which are numbered afresh. */
    public Penalty among(int[] members) {
        return new Penalty(lambda, weights, variableCount, factors, leastFactor, members, byColumn);
    }

    /** Returns whether every pair has the penalty {@link #lambda()}. */
    public boolean isUniform() {
        return uniform;
    }

    /** Returns whether a column's pairs all have one penalty. */
    public boolean isEvenInColumns() {
        return factors == null && weights.isUniform();
    }

    /** Returns whether a column's pairs all have one penalty, its {@link #exceptions} aside. */
    public boolean ranksByGradient() {
        return factors == null && weights.usualWeight().isPresent();
    }

    public boolean isZero() {
        return lambda == 0 && weights.isUniform();
    }

    public double lambda() {
        return lambda;
    }

    public double at(int i, int j) {
        if (isUniform()) {
            return lambda;
        }
        int a = original(i);
        int b = original(j);
        return scaled(weights.weight(a, b), a, b);
    }

    /** Returns a lower bound on the penalties of a variable's pairs, its {@link #exceptions} aside. */
    public double floor(int variable) {
        if (uniform) {
            return lambda;
        }
        int j = original(variable);
        double weight = named(variable).leastWeight();
        return weight == Double.POSITIVE_INFINITY
                ? weight
                : lambdaOf(j) * weight * (factors == null ? 1 : factors[j] * leastFactor);
    }

    /** Returns the few variables whose pair with this one has a weight of its own. The array must not be modified. */
    public int[] exceptions(int variable) {
        return named(variable).variables();
    }

    private Named named(int variable) {
        Named known = named.length == 0 ? NONE : named[variable];
        if (known == null) {
            int[] among = members;
            int[] variables = Arrays.stream(weights.exceptions(original(variable)))
                    .map(i -> among == null ? i : Arrays.binarySearch(among, i))
                    .filter(at -> at >= 0)
                    .toArray();
            known = new Named(
                    variables,
                    Arrays.stream(variables).mapToDouble(i -> at(i, variable)).toArray(),
                    weights.usualWeight().orElseGet(() -> leastInMatrix(original(variable))));
            named[variable] = known;
        }
        return known;
    }

    private double leastInMatrix(int j) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < variableCount; i++) {
            double weight = weights.weight(i, j);
            least = i != j && weight < least ? weight : least;
        }
        return least;
    }

    private int original(int index) {
        return members == null ? index : members[index];
    }

    private double scaled(double weight, int a, int b) {
        // Forbidden stays forbidden at λ = 0, where the product would be NaN.
        if (weight == Double.POSITIVE_INFINITY) {
            return weight;
        }
        return factors == null ? lambdaOf(b) * weight : lambdaOf(b) * weight * (factors[a] * factors[b]);
    }

    private double lambdaOf(int column) {
        return byColumn == null ? lambda : lambda * byColumn[column];
    }

    /** Returns the geometric mean of the penalties that are neither 0 nor infinite, or 1 if there are none. */
    public double typical() {
        if (isUniform()) {
            return lambda;
        }
        Columns columns = columns();
        double logSum = 0;
        long count = 0;
        for (int j = 0; j < columns.column.length; j++) {
            double[] column = columns.of(j);
            for (int i = 0; i < j; i++) {
                if (column[i] > 0 && column[i] < Double.POSITIVE_INFINITY) {
                    logSum += column[i] == 1 ? 0 : Math.log(column[i]);
                    count++;
                }
            }
        }
        return Math.exp(logSum / (double) Math.max(1, count));
    }

    public Columns columns() {
        return new Columns();
    }

    /** Gives whole columns of penalties to one thread. */
    public final class Columns {
        private final double[] column = new double[members == null ? variableCount : members.length];
        private final double[] given = new double[weights.usualWeight().isPresent() ? 0 : variableCount];
        private double smallest = lambda;

        /** The value that fills the column, if one does, but for the entries of the last variable and its exceptions. */
        private double filler = Double.NaN;

        private int last;

        private Columns() {
            Arrays.fill(column, lambda);
        }

        /** Returns the penalties of a variable's pairs, valid until the next call. Its own entry means nothing. */
        public double[] of(int variable) {
            if (isUniform()) {
                return column;
            }
            int b = original(variable);
            OptionalDouble usual = weights.usualWeight();
            boolean even = usual.isPresent() && (factors == null || usual.getAsDouble() == Double.POSITIVE_INFINITY);
            smallest = even ? fillEvenly(scaled(usual.getAsDouble(), b, b)) : fillEach(variable, usual);
            Named own = named(variable);
            for (int k = 0; k < own.variables().length; k++) {
                column[own.variables()[k]] = own.penalties()[k];
                smallest = Math.min(smallest, own.penalties()[k]);
            }
            column[variable] = Double.POSITIVE_INFINITY;
            last = variable;
            return column;
        }

        private double fillEvenly(double value) {
            if (value != filler) {
                Arrays.fill(column, value);
            }
            for (int i : exceptions(last)) {
                column[i] = value;
            }
            column[last] = value;
            filler = value;
            return value;
        }

        /** Returns the least entry. */
        private double fillEach(int variable, OptionalDouble usual) {
            int b = original(variable);
            if (usual.isEmpty()) {
                weights.weights(b, given);
            }
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < column.length; i++) {
                column[i] = scaled(usual.isEmpty() ? given[original(i)] : usual.getAsDouble(), original(i), b);
                least = i != variable && column[i] < least ? column[i] : least;
            }
            return least;
        }

        /** Returns whether only the {@link #exceptions} of the last column are allowed. */
        public boolean isClosed() {
            return filler == Double.POSITIVE_INFINITY;
        }

        /** Returns a lower bound on the penalties in the column that was last asked for. */
        public double smallest() {
            return smallest;
        }
    }

    /** Returns twice the soft threshold of z + pending, with no branch to mispredict. Between the thresholds both brackets are exactly zero. */
    public static double twiceShrunk(double z, double penalty, double pending) {
        double above = (z - penalty) + pending;
        double below = (z + penalty) + pending;
        return (above + Math.abs(above)) + (below - Math.abs(below));
    }

    /** Returns by how much a coefficient with this negative gradient misses the lasso's optimality condition. */
    public static double violation(double coefficient, double gradient, double penalty) {
        return coefficient == 0
                ? Math.max(0, Math.abs(gradient) - penalty)
                : Math.abs(gradient - Math.copySign(penalty, coefficient));
    }

    /** The same for a pair of coefficients whose length has the penalty θ. */
    public static double violation(
            double own, double mirrored, double gradient, double mirroredGradient, double theta) {
        double length = Math.hypot(own, mirrored);
        return length == 0
                ? Math.max(0, Math.hypot(gradient, mirroredGradient) - theta)
                : Math.hypot(gradient - theta * (own / length), mirroredGradient - theta * (mirrored / length));
    }
}
