package org.ggm4j.internal;

import org.ggm4j.InvalidInputException;

/** Argument checks, written so that NaN fails them. */
public final class Checks {
    private Checks() {}

    public static double nonNegative(String what, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException(what + " must be a finite number of at least 0, not " + value);
        }
        return value;
    }

    public static double fraction(String what, double value) {
        if (!(value > 0 && value < 1)) {
            throw new InvalidInputException(what + " must lie strictly between 0 and 1, not " + value);
        }
        return value;
    }

    public static int atLeast(String what, int value, int minimum) {
        if (value < minimum) {
            throw new InvalidInputException(what + " must be at least " + minimum + ", not " + value);
        }
        return value;
    }

    public static void shape(long n, int p) {
        if (n < 2) {
            throw new InvalidInputException("at least 2 observations (rows) are needed, but n = " + n);
        }
        atLeast("the number of variables", p, 1);
    }

    /**
     * Returns whether values within this range differ by no more than rounding: their own, or that of a number near 1 from which they
     * were computed, as a return is from a ratio of prices.
     */
    public static boolean isConstant(double low, double high) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        return !(high - low > Math.max(4 * Math.ulp(size), Math.min(16 * Math.ulp(1.0), 1e-9 * size)));
    }

    public static void rowLength(double[] row, long index, int expected) {
        if (row.length != expected) {
            throw new InvalidInputException("ragged rows: row " + (index + 1) + " (index " + index + ") has "
                    + row.length + " values, not " + expected);
        }
    }

    public static void square(String what, double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            if (matrix[i].length != matrix.length) {
                throw new InvalidInputException(what + " is not square: it has " + matrix.length + " rows, and row "
                        + (i + 1) + " has " + matrix[i].length + " values");
            }
        }
    }

    public static InvalidInputException notFinite(double value, long row, int column) {
        return new InvalidInputException(value + " at " + place(row, column) + ": values must be finite");
    }

    public static InvalidInputException asymmetric(String what, double[][] matrix, int i, int j) {
        return new InvalidInputException(
                what + " is not symmetric: " + matrix[i][j] + " at " + place(i, j) + " faces " + matrix[j][i]);
    }

    /** Gives a place both as people count and as arrays do. */
    public static String place(long row, int column) {
        return "row " + (row + 1) + ", column " + (column + 1) + " (index [" + row + "][" + column + "])";
    }
}
