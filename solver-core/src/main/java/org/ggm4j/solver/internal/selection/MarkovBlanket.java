package org.ggm4j.solver.internal.selection;

import java.util.Arrays;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Support;
import org.jspecify.annotations.Nullable;

/**
 * A variable's neighbours in a graph, with S among them and the variable, and the Cholesky factor of that. Every pair that is tested
 * given these neighbours shares it, and needs only its other variable's correlations with them.
 */
final class MarkovBlanket {
    /** The neighbours, and last the variable itself. */
    final int[] members;

    /** Both are lower triangles, row after row. */
    private final double[] block;

    final double[] factor;

    /** Takes what it can from an earlier blanket of the variable, since an entry of S may cost a product. */
    MarkovBlanket(int variable, Support neighbours, Correlations s, @Nullable MarkovBlanket earlier) {
        members = Arrays.copyOf(neighbours.indices, neighbours.size + 1);
        members[neighbours.size] = variable;
        int same = earlier == null ? 0 : Math.max(0, Arrays.mismatch(members, earlier.members));
        block = earlier == null
                ? new double[start(members.length)]
                : Arrays.copyOf(earlier.block, start(members.length));
        factor = earlier == null ? new double[block.length] : Arrays.copyOf(earlier.factor, block.length);
        int[] known = new int[members.length];
        for (int row = 0; row < members.length; row++) {
            known[row] = row < same ? row : earlier == null ? -1 : earlier.placeOf(members[row]);
            if (row >= same) {
                fill(row, known, s, earlier);
            }
        }
    }

    private void fill(int row, int[] known, Correlations s, @Nullable MarkovBlanket earlier) {
        if (earlier == null || known[row] < 0) {
            s.gather(members[row], members, row + 1, block, start(row));
        } else {
            for (int column = 0; column <= row; column++) {
                block[start(row) + column] = known[column] < 0
                        ? s.get(members[row], members[column])
                        : earlier.at(known[row], known[column]);
            }
        }
        System.arraycopy(block, start(row), factor, start(row), row + 1);
        extend(factor, row, factor, start(row));
    }

    boolean isOf(Support neighbours) {
        int same = 0;
        while (same < neighbours.size && members[same] == neighbours.indices[same]) {
            same++;
        }
        return same == neighbours.size && same == members.length - 1;
    }

    /** Returns where a row of a triangle starts. */
    static int start(int row) {
        return row * (row + 1) / 2;
    }

    /** Returns -1 for a variable that is no member. */
    int placeOf(int variable) {
        int place = members.length - 1;
        while (place >= 0 && members[place] != variable) {
            place--;
        }
        return place;
    }

    /** Returns S between two places. */
    double at(int first, int second) {
        return block[start(Math.max(first, second)) + Math.min(first, second)];
    }

    /** Turns one more variable's correlations with the first {@code count} of a factor into its row of that factor. */
    static void extend(double[] factor, int count, double[] row, int offset) {
        substitute(factor, 0, count, row, offset);
        double rest = 1 + Neighbourhood.RIDGE - dot(row, offset, row, offset, count);
        row[offset + count] = Math.sqrt(rest > 0 ? rest : Neighbourhood.RIDGE);
    }

    /** Solves Ly = x in place over the rows [from, to), before which x is zero. Two rows go at a time, since they are short. */
    static void substitute(double[] factor, int from, int to, double[] x, int offset) {
        int row = from;
        if ((to - from) % 2 == 1) {
            x[offset + row] /= factor[start(row) + row];
            row++;
        }
        for (; row < to; row += 2) {
            int upper = start(row);
            int lower = upper + row + 1;
            double first = x[offset + row];
            double second = x[offset + row + 1];
            for (int k = from; k < row; k++) {
                first -= factor[upper + k] * x[offset + k];
                second -= factor[lower + k] * x[offset + k];
            }
            first *= 1 / factor[upper + row];
            x[offset + row] = first;
            x[offset + row + 1] = (second - factor[lower + row] * first) * (1 / factor[lower + row + 1]);
        }
    }

    /** Returns the coefficients of the variable in one row of a factor on its first {@code count} variables. */
    static double[] coefficients(double[] factor, int row, int count) {
        double[] x = Arrays.copyOfRange(factor, start(row), start(row) + count);
        for (int k = count - 1; k >= 0; k--) {
            x[k] /= factor[start(k) + k];
            for (int earlier = 0; earlier < k; earlier++) {
                x[earlier] -= x[k] * factor[start(k) + earlier];
            }
        }
        return x;
    }

    static double dot(double[] x, int first, double[] z, int second, int length) {
        double even = 0;
        double odd = 0;
        int at = 0;
        for (; at + 1 < length; at += 2) {
            even += x[first + at] * z[second + at];
            odd += x[first + at + 1] * z[second + at + 1];
        }
        return even + (at < length ? odd + x[first + at] * z[second + at] : odd);
    }
}
