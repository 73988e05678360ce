package org.ggm4j.spi;

/** The factorisation A = LL' of a positive definite matrix. It must accept concurrent calls. */
public abstract class Cholesky {
    private final int size;

    /** Starts the factorisation of a {@code size} x {@code size} matrix. */
    protected Cholesky(int size) {
        this.size = size;
    }

    /** Returns the order of A. */
    public final int size() {
        return size;
    }

    /** Returns a new matrix X with AX = B, leaving B unmodified. */
    public final Matrix solve(Matrix b) {
        if (b.rows() != size) {
            throw new IllegalArgumentException("cannot solve a system of order " + size + " for a " + b + " matrix");
        }
        return computeSolution(b);
    }

    /** Returns a new, exactly symmetric matrix that is the inverse of A. By default it solves AX = I. */
    public Matrix inverse() {
        Matrix identity = Matrix.zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity.values()[i + i * size] = 1;
        }
        Matrix inverse = computeSolution(identity);
        inverse.mirrorLower();
        return inverse;
    }

    /** Returns log det A, as twice the sum of the logarithms of L's diagonal. */
    public final double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(diagonal(i));
        }
        return 2 * sum;
    }

    /** Returns entry (i, i) of L. */
    protected abstract double diagonal(int i);

    /** Implements {@link #solve} for a right-hand side of the correct height. */
    protected abstract Matrix computeSolution(Matrix b);
}
