package org.ggm4j;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ggm4j.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A weight w<sub>ij</sub> for each pair of variables, whose penalty is then λw<sub>ij</sub>. Infinity forbids the edge at
 * any λ, and 0 leaves it unpenalised. With λ = 1 the weights are the penalties themselves.
 */
public final class Penalties implements Serializable {
    private static final Penalties UNIFORM = new Penalties(1, null, Map.of());

    private final double usual;
    private final double @Nullable [][] matrix;
    /** By variable, then by partner; both directions are held. */
    private final Map<Integer, Map<Integer, Double>> exceptions;

    private Penalties(double usual, double @Nullable [][] matrix, Map<Integer, Map<Integer, Double>> exceptions) {
        this.usual = usual;
        this.matrix = matrix;
        this.exceptions = exceptions;
    }

    /** Returns weight 1 for every pair. */
    public static Penalties uniform() {
        return UNIFORM;
    }

    /** Copies a symmetric p x p matrix of weights from 0 to infinity. Its diagonal is ignored. */
    public static Penalties ofWeights(double[][] weights) {
        Checks.square("the penalty matrix", weights);
        double[][] copy = new double[weights.length][];
        for (int i = 0; i < weights.length; i++) {
            copy[i] = weights[i].clone();
            copy[i][i] = 1;
            for (int j = 0; j < i; j++) {
                if (!(weights[i][j] >= 0)) {
                    throw new InvalidInputException(
                            "the penalty at " + Checks.place(i, j) + " must be at least 0, not " + weights[i][j]);
                }
                if (weights[i][j] != weights[j][i] && !(Math.abs(weights[i][j] / weights[j][i] - 1) < 1e-10)) {
                    throw Checks.asymmetric("the penalty matrix", weights, i, j);
                }
                copy[j][i] = copy[i][j];
            }
        }
        return new Penalties(1, copy, Map.of());
    }

    /** Returns weights that leave the edges of a graph unpenalised and forbid all others. */
    public static Penalties restrictedTo(Graph graph) {
        return new Penalties(Double.POSITIVE_INFINITY, null, Map.of()).withUnpenalised(graph.edges());
    }

    /** Returns these weights with some edges forbidden. It needs no p x p matrix. */
    public Penalties withForbidden(Collection<Edge> edges) {
        return with(edges, Double.POSITIVE_INFINITY);
    }

    /** Returns these weights with some edges unpenalised. It needs no p x p matrix. */
    public Penalties withUnpenalised(Collection<Edge> edges) {
        return with(edges, 0);
    }

    private Penalties with(Collection<Edge> edges, double weight) {
        Map<Integer, Map<Integer, Double>> copy = new HashMap<>();
        exceptions.forEach((variable, partners) -> copy.put(variable, new HashMap<>(partners)));
        for (Edge edge : edges) {
            copy.computeIfAbsent(edge.source(), variable -> new HashMap<>()).put(edge.target(), weight);
            copy.computeIfAbsent(edge.target(), variable -> new HashMap<>()).put(edge.source(), weight);
        }
        return new Penalties(usual, matrix, copy);
    }

    /** Returns whether these are the weights of {@link #uniform()}. */
    public boolean isUniform() {
        return usual == 1 && matrix == null && exceptions.isEmpty();
    }

    /** Returns the weight of every pair but the {@link #exceptions}, or nothing if the weights came from a matrix. */
    public OptionalDouble usualWeight() {
        return matrix == null ? OptionalDouble.of(usual) : OptionalDouble.empty();
    }

    /** Returns the ascending indices of the variables whose edge with this one was named as forbidden or unpenalised. */
    public int[] exceptions(int variable) {
        Map<Integer, Double> named = exceptions.isEmpty() ? null : exceptions.get(variable);
        return named == null
                ? new int[0]
                : named.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** Returns the weight of a pair of different variables. */
    public double weight(int i, int j) {
        Double exception = exceptions.isEmpty()
                ? null
                : exceptions.getOrDefault(i, Map.of()).get(j);
        if (exception != null) {
            return exception;
        }
        // Solvers ask for many i with one j, which then lie in one row.
        return matrix == null ? usual : matrix[j][i];
    }

    /**
     * Overwrites {@code out}, of length p, with the weights between one variable and every other.
     *
     * @throws InvalidInputException if the weights were made for another p
     */
    public void weights(int variable, double[] out) {
        if (matrix == null) {
            Arrays.fill(out, usual);
        } else if (matrix.length == out.length) {
            System.arraycopy(matrix[variable], 0, out, 0, out.length);
        } else {
            throw new InvalidInputException(
                    "the penalty matrix is for " + matrix.length + " variables, but the data has " + out.length);
        }
        exceptions
                .getOrDefault(variable, Map.of())
                .forEach((partner, weight) -> out[checked(partner, out.length)] = weight);
        if (variable == 0) {
            exceptions.keySet().forEach(index -> checked(index, out.length));
        }
    }

    private static int checked(int index, int p) {
        if (index >= p) {
            throw new InvalidInputException(
                    "a forbidden or unpenalised edge has index " + index + ", but the data has " + p + " variables");
        }
        return index;
    }

    @Override
    public String toString() {
        return isUniform() ? "uniform" : "per pair";
    }

    private List<Object> key() {
        return List.of(
                usual,
                exceptions,
                matrix == null
                        ? List.of()
                        : Arrays.stream(matrix).map(DoubleBuffer::wrap).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Penalties that && key().equals(that.key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }
}
