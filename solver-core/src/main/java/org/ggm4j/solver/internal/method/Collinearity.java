package org.ggm4j.solver.internal.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Graph;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.linalg.Eigenvalues;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.linalg.SmallCholesky;
import org.ggm4j.solver.internal.runtime.Wording;
import org.ggm4j.solver.internal.runtime.Work;

/** Finds variables that others determine almost exactly, such as a copy of a column or a total beside its parts. */
public final class Collinearity {
    /** The share of its variance that a determined variable may keep. It allows for values rounded to a few digits. */
    private static final double LEFT_OVER = 1e-5;

    /** Beyond this size a factorisation would cost more than a fit, and only copies are sought. */
    private static final int LARGEST_FACTORED = 2000;

    private static final double RIDGE = 1e-11;
    private static final String CODE = "collinear";

    private final Correlations s;
    private final long count;
    private final BitSet involved = new BitSet();
    private boolean semidefinite;

    private Collinearity(Correlations s, long count) {
        this.s = s;
        this.count = count;
    }

    public static Collinearity of(Correlations s, long count, Work work) {
        Collinearity search = new Collinearity(s, count);
        search.semidefinite = count > s.size() + 2 && s.size() <= LARGEST_FACTORED && search.findSums(work);
        if (!search.semidefinite) {
            search.findCopies(work);
        }
        return search;
    }

    /** Returns the ascending indices of the variables that take part in a dependence. */
    public int[] variables() {
        return indices(involved);
    }

    /** Nearly always there are none, and a program's first stream takes milliseconds. */
    private static int[] indices(BitSet variables) {
        return variables.isEmpty() ? new int[0] : variables.stream().toArray();
    }

    /** Returns whether the search happened to prove that S is positive semidefinite. */
    public boolean provedSemidefinite() {
        return semidefinite;
    }

    /** Returns how many variables some warnings name as collinear. */
    public static int countIn(List<Warning> warnings) {
        return warnings.stream()
                .filter(warning -> warning.code().equals(CODE))
                .mapToInt(warning -> warning.variables().size())
                .sum();
    }

    /** Adds a warning about these variables, unless there are none or it has been given. */
    public static void warn(int[] variables, List<String> names, List<Warning> warnings) {
        if (variables.length > 0 && countIn(warnings) == 0) {
            List<String> named = Arrays.stream(variables).mapToObj(names::get).toList();
            warnings.add(Wording.collinear(named));
        }
    }

    /** Warns of weights of ±1, which give away a dependence that there were too few rows to seek beforehand. */
    public static void warn(Graph graph, List<Warning> warnings) {
        BitSet ends = new BitSet();
        graph.weights().forEach((i, j, weight) -> {
            if (Math.abs(weight) > 1 - 10 * LEFT_OVER) {
                ends.set(j);
            }
        });
        warn(indices(ends), graph.names(), warnings);
    }

    /** Returns the residual variance after so many regressors that marks a dependence. With few rows, chance gets close too. */
    private double limit(int regressors) {
        double freedom = (double) (count - regressors - 1);
        return freedom < 1
                ? 0
                : Math.min(LEFT_OVER, freedom / (double) count * Math.pow(1e-3 / s.size() / s.size(), 2 / freedom));
    }

    /** Each pivot of a Cholesky factorisation is the variance that the earlier variables leave over. Returns whether S has one. */
    private boolean findSums(Work work) {
        int size = s.size();
        double[][] among = s.among(Indices.upTo(size), work);
        // No pivot is below the least eigenvalue, so the backend, which keeps its pivots to itself, can clear most
        // data.
        if (Eigenvalues.suitsBackend(size, work) && Eigenvalues.exceed(among, LEFT_OVER + 100 * RIDGE, work)) {
            return true;
        }
        SmallCholesky cholesky = SmallCholesky.ofLeading(among, size);
        if (!cholesky.factor(RIDGE, work)) {
            return false;
        }
        for (int j = 1; j < size; j++) {
            if (Math.pow(cholesky.diagonal(j), 2) < limit(j) + 100 * RIDGE) {
                work.checkpoint();
                double[] relation = new double[size];
                relation[j] = cholesky.diagonal(j);
                cholesky.solveUpper(relation);
                // Rounding gives every variable a coefficient, of about the residual's size.
                IntStream.rangeClosed(0, j)
                        .filter(i -> Math.abs(relation[i]) > 0.01)
                        .forEach(involved::set);
            }
        }
        return true;
    }

    /** Copies have equal projections on any direction, so sorting by one brings them together. */
    private void findCopies(Work work) {
        double limit = limit(1);
        double[] keys = s.projections(work);
        for (int j = 0; j < keys.length; j++) {
            keys[j] = Math.abs(keys[j]);
        }
        int[] order = Ordering.ascending(keys, work::checkpoint);
        for (int at = 0; at < order.length; at++) {
            for (int next = at + 1; next < Math.min(order.length, at + 4); next++) {
                if (Math.abs(1 - Math.pow(s.get(order[at], order[next]), 2)) < limit) {
                    involved.set(order[at]);
                    involved.set(order[next]);
                }
            }
        }
    }
}
