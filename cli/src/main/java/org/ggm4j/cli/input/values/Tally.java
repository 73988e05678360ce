package org.ggm4j.cli.input.values;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ggm4j.cli.input.Phrases;

/** What has been seen of each column: its gaps, and whether it varies. */
final class Tally implements Serializable {
    final long[] missing;
    final boolean[] varies;
    long count;
    /** The end of a sentence that locates the first missing value, or "". */
    String firstGap = "";

    private final List<String> names;
    private final double[] firstSeen;

    Tally(List<String> names) {
        this.names = names;
        missing = new long[names.size()];
        varies = new boolean[names.size()];
        firstSeen = new double[names.size()];
        Arrays.fill(firstSeen, Double.NaN);
    }

    /** {@code line} is 0 if the row has none. */
    void add(double[] row, long line) {
        for (int j = 0; j < row.length; j++) {
            if (Double.isNaN(row[j])) {
                missing[j]++;
                if (firstGap.isEmpty() && line > 0 && !Double.isNaN(firstSeen[j])) {
                    firstGap = ", for example at line " + line + " in column " + Phrases.quoted(names.get(j));
                }
            } else {
                see(j, row[j]);
            }
        }
        count++;
    }

    private void see(int j, double value) {
        if (!varies[j]) {
            varies[j] = !Double.isNaN(firstSeen[j]) && value != firstSeen[j];
            firstSeen[j] = value;
        }
    }

    /** Adds the tally of the rows that follow. */
    void add(Tally later) {
        for (int j = 0; j < missing.length; j++) {
            missing[j] += later.missing[j];
            varies[j] |= later.varies[j];
            if (!Double.isNaN(later.firstSeen[j])) {
                see(j, later.firstSeen[j]);
            }
        }
        count += later.count;
        firstGap = firstGap.isEmpty() ? later.firstGap : firstGap;
    }
}
