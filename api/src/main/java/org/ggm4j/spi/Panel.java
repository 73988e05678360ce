package org.ggm4j.spi;

/**
 * An immutable matrix in single precision, packed once in the form that its backend multiplies fastest. It must accept concurrent calls,
 * and what it holds outside the heap is freed when it is collected.
 */
public abstract class Panel {
    private final int rows;
    private final int columns;
    /** Starts a panel of this shape. */
    protected Panel(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }
    /** Returns the number of rows. */
    public final int rows() {
        return rows;
    }
    /** Returns the number of columns. */
    public final int columns() {
        return columns;
    }
    /**
     * Overwrites the first entries of {@code out} with A'B by column, where A is this panel. Every product and sum must be at least as accurate as in IEEE single
     * precision, in any order, since the solver's bounds rest on that.
     *
     * @param b a panel from the same backend
     */
    public final void crossProduct(Panel b, float[] out) {
        if (b.getClass() != getClass()) {
            throw new IllegalArgumentException("the panels come from different backends");
        }
        if (b.rows != rows || (long) columns * b.columns > out.length) {
            throw new IllegalArgumentException(
                    "shapes do not match: " + this + " and " + b + " into " + out.length + " values");
        }
        computeCrossProduct(b, out);
    }
    /** Implements {@link #crossProduct} for a panel of the same class and height. What {@code out} held before must not matter. */
    protected abstract void computeCrossProduct(Panel b, float[] out);

    @Override
    public final String toString() {
        return rows + " x " + columns;
    }
}
