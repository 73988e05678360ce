package org.ggm4j.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An even sample of a stream of rows, in bounded memory. It keeps short runs, in which dependence between rows still shows. */
public final class RowSample {
    private static final int RUN = 32;
    private static final int MOST_ROWS = 4096;
    private static final int MOST_VALUES = 1 << 19;

    private final int capacity;
    private List<double[]> rows = new ArrayList<>();
    private long seen;

    /** One run in so many is kept. */
    private long spacing = 1;

    public RowSample(int width) {
        capacity = Math.max(4 * RUN, Math.min(MOST_ROWS, MOST_VALUES / width)) / (2 * RUN) * (2 * RUN);
    }

    /** Copies the row if its turn has come. */
    public void offer(double[] row) {
        if ((seen++ / RUN & (spacing - 1)) == 0) {
            rows.add(row.clone());
            if (rows.size() > capacity) {
                thin();
            }
        }
    }

    public void merge(RowSample other) {
        while (spacing < other.spacing) {
            thin();
        }
        rows.addAll(everyRun(other.rows, spacing / other.spacing));
        while (rows.size() > capacity) {
            thin();
        }
    }

    /** Empties the sample. */
    public void clear() {
        rows.clear();
    }

    public void save(SavedState.Writer out) throws IOException {
        out.write(seen);
        out.write(spacing);
        out.write(rows.size());
        for (double[] row : rows) {
            out.write(row);
        }
    }

    public void restore(SavedState.Reader in, int width) throws IOException {
        seen = in.read();
        spacing = in.read();
        for (long left = in.read(); left > 0; left--) {
            rows.add(in.read(new double[width]));
        }
    }

    private void thin() {
        rows = everyRun(rows, 2);
        spacing *= 2;
    }

    private static List<double[]> everyRun(List<double[]> rows, long step) {
        return IntStream.range(0, rows.size())
                .filter(at -> at / RUN % step == 0)
                .mapToObj(rows::get)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns the sample of some variables. */
    public Observations of(int[] variables) {
        return Observations.ofRows(
                rows.stream()
                        .map(row -> Arrays.stream(variables)
                                .mapToDouble(j -> row[j])
                                .toArray())
                        .toArray(double[][]::new),
                false);
    }
}
