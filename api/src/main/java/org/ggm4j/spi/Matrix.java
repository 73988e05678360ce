package org.ggm4j.spi;

import java.util.Objects;

/** A dense column-major view of an array: entry (i, j) is {@code values()[i + j * rows()]}. It never copies. */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    private Matrix(int rows, int columns, double[] values) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    /** Returns a new matrix of zeros, with at least one row and one column. */
    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[length(rows, columns)]);
    }

    /** Returns a view of {@code values}, which must hold exactly rows x columns entries. */
    public static Matrix wrap(int rows, int columns, double[] values) {
        if (values.length != length(rows, columns)) {
            throw new IllegalArgumentException(
                    values.length + " values do not fill a " + rows + " x " + columns + " matrix");
        }
        return new Matrix(rows, columns, values);
    }

    private static int length(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("no array can back a " + rows + " x " + columns + " matrix");
        }
        return rows * columns;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the backing array itself. */
    public double[] values() {
        return values;
    }

    /** Returns one entry. */
    public double get(int row, int column) {
        return values[Objects.checkIndex(row, rows) + Objects.checkIndex(column, columns) * rows];
    }

    /** Returns a copy with its own array. */
    public Matrix copy() {
        return new Matrix(rows, columns, values.clone());
    }

    /** Overwrites the upper triangle of this square matrix with the lower one. */
    public void mirrorLower() {
        if (rows != columns) {
            throw new IllegalStateException("a " + this + " matrix is not square");
        }
        for (int j = 0; j < columns; j++) {
            for (int i = j + 1; i < rows; i++) {
                values[j + i * rows] = values[i + j * rows];
            }
        }
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }
}
