package org.ggm4j.solver.internal.scan;

import java.io.Serializable;
import java.util.Arrays;

/** The variables whose products with one residual were the largest in a pass, under a threshold that rises as they are found. */
final class Shortlist implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int most;

    /** No other product is larger. */
    float threshold;

    int[] variables;

    /** The products without their signs, the largest first unless {@link Scans#ALL} are wanted. */
    float[] products;

    int size;

    Shortlist(int most, float floor) {
        this.most = most;
        threshold = floor;
        variables = new int[most == Scans.ALL ? 0 : most];
        products = new float[variables.length];
    }

    /** Takes a product that exceeds the threshold. */
    void add(int variable, float product) {
        int at = size;
        if (size == most) {
            at--;
        } else if (size++ == variables.length) {
            variables = Arrays.copyOf(variables, 2 * size + 6);
            products = Arrays.copyOf(products, variables.length);
        }
        for (; most < Scans.ALL && at > 0 && products[at - 1] < product; at--) {
            variables[at] = variables[at - 1];
            products[at] = products[at - 1];
        }
        variables[at] = variable;
        products[at] = product;
        threshold = size == most ? products[size - 1] : threshold;
    }
}
