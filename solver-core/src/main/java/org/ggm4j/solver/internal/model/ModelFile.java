package org.ggm4j.solver.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Model;
import org.ggm4j.internal.Entries;
import org.ggm4j.internal.Names;
import org.ggm4j.internal.SavedState;
import org.ggm4j.solver.internal.run.BackendChoice;

/** The bytes of a saved model, which the manual describes. */
public final class ModelFile {
    private ModelFile() {}

    static void write(SparseModel model, OutputStream stream) throws IOException {
        SavedState.Writer out = new SavedState.Writer(stream, SavedState.Kind.MODEL, 1);
        int size = model.names().size();
        out.write(size);
        out.write(model.isOnScores() ? 1 : 0);
        out.endSection();
        out.write(model.means());
        out.write(model.scales());
        for (int j = 0; j < size; j++) {
            int column = j;
            out.write(model.names().get(j));
            int[] rows = Arrays.stream(model.precision().columnIndices(j))
                    .filter(i -> i <= column)
                    .toArray();
            out.write(rows.length);
            for (int i : rows) {
                out.write(i);
            }
            out.write(Arrays.copyOf(model.precision().columnValues(j), rows.length));
        }
        for (Margin margin : model.margins) {
            out.write(margin.values().length);
            out.write(margin.values());
            out.write(margin.scores());
        }
        out.endSection();
    }

    public static Model read(InputStream stream, BackendChoice backend) throws IOException {
        SavedState.Reader in = new SavedState.Reader(stream, SavedState.Kind.MODEL);
        int size = in.readCount();
        boolean scored = in.read() == 1;
        in.endSection();
        double[] means = in.readNumbers(size);
        double[] scales = in.readNumbers(size);
        boolean sound = size > 0
                && Arrays.stream(means).allMatch(Double::isFinite)
                && Arrays.stream(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale));
        List<String> names = new ArrayList<>();
        Entries entries = new Entries(size);
        for (int j = 0; j < size; j++) {
            names.add(in.readText());
            readColumn(in, j, entries);
        }
        List<Margin> margins = new ArrayList<>();
        for (int j = 0; scored && j < size; j++) {
            int count = in.readCount();
            margins.add(new Margin(in.readNumbers(count), in.readNumbers(count)));
            sound &= ascends(margins.get(j).values()) && ascends(margins.get(j).scores());
        }
        in.endSection();
        if (!sound) {
            throw in.damaged("its means, scales or scores are impossible");
        }
        return new SparseModel(
                Names.checked(names, size), List.copyOf(margins), means, scales, entries.toMatrix(), backend);
    }

    private static void readColumn(SavedState.Reader in, int j, Entries entries) throws IOException {
        int[] rows = new int[Math.min(in.readCount(), j + 1)];
        for (int at = 0; at < rows.length; at++) {
            rows[at] = in.readCount();
        }
        double[] values = in.readNumbers(rows.length);
        int last = rows.length - 1;
        if (last < 0
                || rows[last] != j
                || !(values[last] > 0)
                || !Arrays.stream(values).allMatch(Double::isFinite)
                || IntStream.range(0, last).anyMatch(at -> rows[at] >= rows[at + 1])) {
            throw in.damaged("column " + (j + 1) + " of its matrix is impossible");
        }
        entries.add(j, j, values[last]);
        for (int at = 0; at < last; at++) {
            entries.addPair(rows[at], j, values[at]);
        }
    }

    private static boolean ascends(double[] values) {
        return values.length > 1
                && Double.isFinite(values[values.length - 1] - values[0])
                && IntStream.range(1, values.length).allMatch(at -> values[at] > values[at - 1]);
    }
}
