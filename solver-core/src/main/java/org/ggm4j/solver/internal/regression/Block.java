package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.linalg.PanelMatrix;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.linalg.SingleKernels;
import org.ggm4j.solver.internal.linalg.SmallCholesky;
import org.ggm4j.solver.internal.linalg.Updates;

/**
 * One column's part of a working set, with M = (H + diag ρ)⁻¹ in single precision, where H is S among its variables. M follows the
 * set by updates of rank one. Its rounding only slows the steps, which work on a correction.
 */
final class Block {
    /** Those from {@code inverted} on are not yet in M. */
    int[] variables = new int[8];

    int size;

    /** Where its ends start among those of its chunk. */
    int start;

    final PanelMatrix inverse = new PanelMatrix();
    private int inverted;

    /** What one thread needs to update blocks. */
    static final class Scratch {
        private double[] correlations = new double[0];
        private float[] border = new float[0];
        private float[] image = new float[0];
        private float[] term = new float[0];
        private final Updates updates = new Updates();

        /** The ends that a chunk's are copied to, and the turn in which each variable last arrived. */
        Ends spare = new Ends();

        final int[] seen;
        int turn;

        Scratch(int variables) {
            seen = new int[variables];
        }

        private void reserve(int length) {
            if (border.length < length) {
                correlations = new double[2 * length];
                border = new float[2 * length];
                image = new float[2 * length];
                term = new float[2 * length];
            }
        }
    }

    void clear() {
        size = 0;
        inverted = 0;
    }

    void add(int variable) {
        variables = size == variables.length ? Arrays.copyOf(variables, 2 * size + 8) : variables;
        variables[size++] = variable;
    }

    /** Brings the new variables into M, given the chunk's ρ. The column's H is multiplied by a share. */
    void update(WorkingSet set, float[] rhos, double share, Scratch scratch) {
        scratch.reserve(Loops.padded(size));
        if (set.stalls > 0 || (inverted < size && !border(set, rhos, share, scratch))) {
            invert(set, rhos, share);
        }
    }

    /** Takes a variable out, by M -= m m'/m_a for its column m. The last variable then takes its place. M has all of them, or none. */
    void remove(int place, boolean downdating, Scratch scratch) {
        size--;
        int last = size;
        variables[place] = variables[last];
        if (inverted == 0) {
            return;
        }
        if (downdating) {
            scratch.reserve(Loops.padded(inverted));
            inverse.eliminate(inverted, place, scratch.term);
        }
        inverted = last;
        inverse.moveLast(last, place);
    }

    /**
     * With v = Mh for the next variable's correlations h, M += t t'/σ, where t = (v, -1) and σ = 1 + ρ - h'v. Each update also makes the
     * next v. Returns false if rounding has spoilt a σ.
     */
    private boolean border(WorkingSet set, float[] rhos, double share, Scratch scratch) {
        inverse.enlarge(size, inverted);
        Correlations s = set.search.rounded();
        float[] h = scratch.border;
        float[] v = scratch.image;
        float[] next = scratch.term;
        Arrays.fill(v, 0, Loops.padded(size), 0);
        Arrays.fill(next, 0, Loops.padded(size), 0);
        gather(s, share, scratch);
        inverse.product(Simd.Loop.PRODUCT.get(), inverted, h, v, 0);
        scratch.updates.open(inverse, Simd.Loop.UPDATE.get(), size, size - inverted);
        while (inverted < size) {
            double rho = rhos[start + inverted];
            double pivot = share + rho - SingleKernels.dot(h, v, Kernels.padded(inverted));
            if (!(pivot > 0.9 * rho)) {
                return false;
            }
            float[] t = v;
            t[inverted++] = -1;
            if (inverted < size) {
                gather(s, share, scratch);
            }
            scratch.updates.update(inverted, t, (float) pivot, h, next);
            v = next;
            next = t;
        }
        scratch.updates.close(size);
        return true;
    }

    private void gather(Correlations s, double share, Scratch scratch) {
        s.gather(variables[inverted], variables, inverted, scratch.border, scratch.correlations);
        for (int i = 0; share != 1 && i < inverted; i++) {
            scratch.border[i] *= (float) share;
        }
    }

    /** Sets a column to a share of the coefficients that are not zero. */
    void write(double[] coefficients, double share, Support column) {
        column.resize(size);
        int kept = 0;
        for (int k = 0; k < size; k++) {
            column.indices[kept] = variables[k];
            column.values[kept] = share * coefficients[start + k];
            kept += Ordering.differ(Double.doubleToRawLongBits(Math.abs(coefficients[start + k])), 0);
        }
        column.size = kept;
    }

    /** Makes M afresh, in double precision. */
    private void invert(WorkingSet set, float[] rhos, double share) {
        SmallCholesky cholesky = new SmallCholesky();
        double[][] lower = cholesky.prepare(size);
        // A given S may have eigenvalues a little below zero, from its rounding.
        double ridge = 0;
        do {
            Correlations.requireDefinite(ridge < 1e-3);
            set.s.gatherGram(variables, size, lower);
            for (int k = 0; k < size; k++) {
                lower[k][k] += rhos[start + k] / share + ridge;
            }
            ridge = 10 * ridge + 1e-6;
        } while (!cholesky.factor(0));
        inverse.invert(cholesky, size, share);
        inverted = size;
    }
}
