package org.ggm4j.solver.internal.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.runtime.Job;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * One strip of a pass: multiplies some residuals with all of X, and keeps the strongest variables for each. Nothing else is stored,
 * so a pass costs the same whatever the correlations are.
 *
 * @param residuals by column, after their rounding
 * @param lengths what each was divided by first
 */
@SuppressWarnings("ArrayRecordComponent")
record Shortlisting(float[] residuals, double[] lengths, Request[] requests)
        implements Job<Variables, Shortlisting.Found[]> {
    /** Asks for the {@code least} largest gradients, and for all above a floor as long as they are no more than the {@code most}. */
    record Request(int least, int most, double floor) implements Serializable {}

    /** A {@link Shortlist} without its anchor. */
    @SuppressWarnings("ArrayRecordComponent")
    record Found(int[] entries, double unit, double error, double cut) implements Serializable {
        Shortlist anchoredAt(Support b, boolean sorted) {
            return Shortlist.of(sorted ? Shortlist.sorted(entries, entries.length) : entries, unit, error, cut, b);
        }
    }

    static Shortlisting of(double[][] residuals, Request[] requests) {
        double[] lengths = new double[residuals.length];
        for (int at = 0; at < lengths.length; at++) {
            lengths[at] = Math.max(1e-150, Math.sqrt(Kernels.dot(residuals[at], residuals[at], residuals[at].length)));
        }
        return new Shortlisting(new Rounding(residuals[0].length).flat(residuals, lengths), lengths, requests);
    }

    @Override
    public Found[] run(Variables x, Work work) {
        Rounding rounding = new Rounding(x.rows());
        Collector[] lists = new Collector[requests.length];
        Arrays.setAll(
                lists,
                at -> new Collector(requests[at], (float)
                        Math.floor((requests[at].floor() / lengths[at] - rounding.error()) * rounding.gain())));

        IntToDoubleFunction thresholds = own -> lists[own].threshold;
        if (x.dense() != null) {
            x.dense()
                    .sift(
                            x.dense().pack(residuals, work),
                            0,
                            thresholds,
                            (own, place, product) -> lists[own].offer(x.denseNames()[place], product),
                            work);
        }
        x.sparse()
                .sift(
                        residuals,
                        lists.length,
                        thresholds,
                        (own, place, product) -> lists[own].offer(x.sparseNames()[place], product),
                        work);
        Found[] found = new Found[lists.length];
        Arrays.setAll(found, at -> lists[at].finish(rounding, lengths[at]));
        return found;
    }

    /** Gathers one residual's products above a threshold that rises as they come. What is kept in the end does not depend on their order. */
    private static final class Collector {
        private final Request request;
        private final float floor;
        /** No product that has been left out is larger. */
        float threshold;

        private int[] variables;
        private float[] products;
        private int size;

        Collector(Request request, float floor) {
            this.request = request;
            this.floor = floor;
            variables = new int[Loops.padded(2 * request.least())];
            products = new float[variables.length];
        }

        void offer(int variable, float product) {
            if (size == variables.length) {
                prune();
                if (3 * size > 2 * variables.length) {
                    variables = Arrays.copyOf(variables, Loops.padded(2 * size));
                    products = Arrays.copyOf(products, variables.length);
                }
            }
            variables[size] = variable;
            products[size] = product;
            size += Math.abs(product) > threshold ? 1 : 0;
        }

        private void prune() {
            if (size < request.least()) {
                return;
            }
            Arrays.fill(products, size, Loops.padded(size), 0);
            int above = floor < threshold ? size : countAbove(floor);
            threshold = floor >= threshold && above >= request.least() && above <= request.most()
                    ? floor
                    : parting(above < request.least() ? request.least() : request.most());
            int count = size;
            size = 0;
            for (int at = 0; at < count; at++) {
                variables[size] = variables[at];
                products[size] = products[at];
                size += Math.abs(products[at]) > threshold ? 1 : 0;
            }
        }

        private int countAbove(float limit) {
            return Simd.Loop.COUNT.get().count(products, Loops.padded(size), limit);
        }

        /** Returns the roundest number that so many products exceed or, if ties allow none, the least that fewer do. */
        private float parting(int kept) {
            int low = -1;
            int high = (1 << 25) - 1;
            while (high - low > 1) {
                int middle = (low + high) >> 1;
                int count = (float) middle < threshold ? kept + 1 : countAbove(middle);
                if (count == kept) {
                    return middle;
                }
                low = count > kept ? middle : low;
                high = count > kept ? high : middle;
            }
            return high;
        }

        Found finish(Rounding rounding, double length) {
            prune();
            double scale = Shortlist.LEVELS / rounding.gain();
            for (int at = 0; at < size; at++) {
                variables[at] = Shortlist.entry(variables[at], products[at] * scale);
            }
            return new Found(
                    Arrays.copyOf(variables, size),
                    length / Shortlist.LEVELS,
                    length * rounding.error(),
                    length * (threshold / rounding.gain() + rounding.error()));
        }
    }
}
