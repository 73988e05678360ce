package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The variables that one column watches between passes, each with its last exact gradient. The columns of X have unit length, so no
 * gradient has since moved further than the column's residual has travelled, and most need not be taken again.
 */
final class Shortlist {
    int[] variables;
    double[] gradients;
    /** How far the residual had travelled when each gradient was taken. */
    double[] marks;

    int size;

    Shortlist(int capacity) {
        variables = new int[capacity];
        gradients = new double[capacity];
        marks = new double[capacity];
    }

    /** Adds a variable whose gradient is not known. */
    void add(int variable) {
        add(variable, 0, Double.NEGATIVE_INFINITY);
    }

    void add(int variable, double gradient, double mark) {
        if (size == variables.length) {
            variables = Arrays.copyOf(variables, size + size / 2 + 4);
            gradients = Arrays.copyOf(gradients, variables.length);
            marks = Arrays.copyOf(marks, variables.length);
        }
        variables[size] = variable;
        gradients[size] = gradient;
        marks[size++] = mark;
    }

    /** Returns a bound on the size of an entry's gradient. */
    double bound(int at, double travelled) {
        return Math.abs(gradients[at]) + (travelled - marks[at]);
    }

    void removeIf(IntPredicate unwanted) {
        int old = size;
        size = 0;
        for (int at = 0; at < old; at++) {
            if (!unwanted.test(variables[at])) {
                add(variables[at], gradients[at], marks[at]);
            }
        }
    }
}
