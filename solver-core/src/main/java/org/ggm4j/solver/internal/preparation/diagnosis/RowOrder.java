package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ggm4j.internal.Observations;

/** The checks that look at the rows in their order: person by person, and in order of time. */
final class RowOrder {
    /** Chance takes one variable in 15,000 this far. */
    private static final double CLEAR = 4;
    /** A smaller correlation with time gives two variables one of under 0.01. */
    private static final double SLIGHT_TREND = 0.08;

    private static final int MOST_COPIES = 100;
    /** So many rows and columns show whether a table repeats. */
    private static final int COMPARED = 40;

    private RowOrder() {}

    /** Returns where each person's rows start, and where the last one's end. All rows are one person's if none is named. */
    static int[] starts(Observations data) {
        List<int[]> people = data.facts().people();
        // People who only pair the rows of two groups have not been centred.
        boolean centred = !people.isEmpty() && 2 * people.size() <= data.rowCount();
        return IntStream.concat(
                        centred ? people.stream().mapToInt(own -> own[0]) : IntStream.of(0),
                        IntStream.of(data.rowCount()))
                .toArray();
    }

    /** Returns the columns of innovations that rise or fall through each person's rows. */
    static int[] trending(double[][] columns, int[] starts) {
        double[] time = new double[columns[0].length];
        for (int person = 0; person + 1 < starts.length; person++) {
            for (int row = starts[person]; row < starts[person + 1]; row++) {
                time[row] = row - (starts[person] + starts[person + 1] - 1) / 2.0;
            }
        }
        double[] clock = ColumnMoments.standardised(time, new BitSet());
        return IntStream.range(0, columns.length)
                .filter(j -> {
                    double[] z = ColumnMoments.standardised(columns[j], new BitSet());
                    DoubleSummaryStatistics products = IntStream.range(0, z.length)
                            .mapToDouble(t -> z[t] * clock[t])
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    return Math.abs(products.getAverage())
                            > Math.max(SLIGHT_TREND, CLEAR / Math.sqrt((double) products.getCount()));
                })
                .toArray();
    }

    /** Returns whether a column has whole numbers that never fall, in at least three runs of some length. */
    static boolean isSortedCode(double[] column) {
        int runs = 1;
        for (int i = 1; i < column.length; i++) {
            if (!(column[i] >= column[i - 1]) || column[i] % 1 != 0) {
                return false;
            }
            runs += column[i] > column[i - 1] ? 1 : 0;
        }
        return runs >= 3 && 10 * runs <= column.length;
    }

    /** Returns the least number of rows after which most cells come again, if the table is some such copies. */
    static OptionalInt period(double[][] columns) {
        int n = columns[0].length;
        for (int copies = Math.min(MOST_COPIES, n / COMPARED); copies > 1; copies--) {
            int changed = n % copies == 0 ? differing(columns, n / copies) : Integer.MAX_VALUE;
            if (changed < COMPARED * Math.min(COMPARED, columns.length) / 2
                    && changed < differing(columns, n / copies - 1) / 2 - COMPARED / 4) {
                return OptionalInt.of(n / copies);
            }
        }
        return OptionalInt.empty();
    }

    /** Counts the cells of the last rows that differ from those so many rows before. */
    private static int differing(double[][] columns, int distance) {
        int count = 0;
        for (int j = 0; j < Math.min(COMPARED, columns.length); j++) {
            for (int i = columns[j].length - COMPARED; i < columns[j].length; i++) {
                count += columns[j][i] == columns[j][i - distance] ? 0 : 1;
            }
        }
        return count;
    }
}
