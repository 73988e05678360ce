package org.ggm4j.spi;

import java.util.Optional;

/**
 * Dense linear algebra, in double precision but for {@link Panel}s.
 *
 * <p>The final methods check their arguments once, so the {@code compute} methods may hand them to native code. An
 * implementation must accept concurrent calls, compute on the calling thread alone (the solver spreads tiles over its
 * own threads), leave its inputs unmodified and print nothing. Operations added in later releases will come with a
 * default implementation.
 */
public abstract class Backend {
    /** For subclasses. */
    protected Backend() {}

    /** Returns one line that names the library and, if it is native, its build. */
    public abstract String description();

    /** Overwrites {@code out} with A'A, exactly symmetric. */
    public final void gram(Matrix a, Matrix out) {
        checkProduct(a, a, true, out, a.columns());
        computeGram(a, out);
    }

    /** Overwrites {@code out} with A'B: a block of a Gram matrix. */
    public final void crossProduct(Matrix a, Matrix b, Matrix out) {
        checkProduct(a, b, a.rows() == b.rows(), out, a.columns());
        computeCrossProduct(a, b, out);
    }

    /** Overwrites {@code out} with AB. */
    public final void multiply(Matrix a, Matrix b, Matrix out) {
        checkProduct(a, b, a.columns() == b.rows(), out, a.rows());
        computeProduct(a, b, out);
    }

    /** Copies a column-major matrix in single precision, for use in many products. */
    public final Panel pack(int rows, int columns, float[] values) {
        if (rows < 1 || columns < 1 || (long) rows * columns != values.length) {
            throw new IllegalArgumentException(
                    values.length + " values do not fill a " + rows + " x " + columns + " panel");
        }
        return computePanel(rows, columns, values);
    }

    /** Factors a symmetric matrix; empty if it is not positive definite or not finite. */
    public final Optional<Cholesky> cholesky(Matrix a) {
        checkSquare(a);
        return isFinite(a) ? computeCholesky(a) : Optional.empty();
    }

    /**
     * Decomposes a finite symmetric matrix as V diag(d) V'.
     *
     * @param vectors overwritten with V, whose columns are orthonormal
     * @return d, ascending
     */
    public final double[] eigen(Matrix a, Matrix vectors) {
        return eigen(a, vectors, () -> {});
    }

    /**
     * As {@link #eigen(Matrix, Matrix)}, which is the one operation that cannot be cut into tiles. A backend that is able
     * to runs {@code checkpoint} now and then, and what that throws ends the call.
     */
    public final double[] eigen(Matrix a, Matrix vectors, Runnable checkpoint) {
        checkSquare(a);
        checkProduct(a, a, true, vectors, a.rows());
        if (!isFinite(a)) {
            throw new IllegalArgumentException("the matrix to decompose holds NaN or infinity");
        }
        return computeEigen(a, vectors, checkpoint);
    }

    /** Implements {@link #gram}. By default it is the cross product of A with itself. */
    protected void computeGram(Matrix a, Matrix out) {
        computeCrossProduct(a, a, out);
        out.mirrorLower();
    }

    /** Implements {@link #crossProduct}. What {@code out} held before, even NaN, must not matter. */
    protected abstract void computeCrossProduct(Matrix a, Matrix b, Matrix out);

    /** Implements {@link #multiply}. What {@code out} held before, even NaN, must not matter. */
    protected abstract void computeProduct(Matrix a, Matrix b, Matrix out);

    /** Implements {@link #pack}. By default its products are this backend's in double precision. */
    protected Panel computePanel(int rows, int columns, float[] values) {
        return new WidenedPanel(this, rows, columns, values);
    }

    /** Implements {@link #cholesky} for a finite matrix, of which both triangles are filled. */
    protected abstract Optional<Cholesky> computeCholesky(Matrix a);

    /** Implements {@link #eigen(Matrix, Matrix)} for a finite matrix, of which both triangles are filled. */
    protected abstract double[] computeEigen(Matrix a, Matrix vectors);

    /** Implements {@link #eigen(Matrix, Matrix, Runnable)}. By default it runs no checkpoint, as suits a native call. */
    protected double[] computeEigen(Matrix a, Matrix vectors, Runnable checkpoint) {
        return computeEigen(a, vectors);
    }

    @SuppressWarnings("ReferenceEquality") // Aliasing is a matter of identity.
    private static void checkProduct(Matrix a, Matrix b, boolean conformable, Matrix out, int rows) {
        if (!conformable || out.rows() != rows || out.columns() != b.columns()) {
            throw new IllegalArgumentException("shapes do not match: " + a + " and " + b + " into " + out);
        }
        if (out.values() == a.values() || out.values() == b.values()) {
            throw new IllegalArgumentException("the output shares its array with an input");
        }
    }

    private static void checkSquare(Matrix a) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException("a " + a + " matrix is not square");
        }
    }

    private static boolean isFinite(Matrix a) {
        for (double value : a.values()) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
