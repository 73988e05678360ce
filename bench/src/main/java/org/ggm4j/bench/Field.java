package org.ggm4j.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Wide data on a grid of variables, with correlation 0.5 between neighbours along both axes. A grid of one row is a chain. */
record Field(int height, int width) {
    static final int ROWS = 200;

    int size() {
        return height * width;
    }

    /** Returns one observation, in the precision that the file keeps. */
    float[] row(int index) {
        SplittableRandom random = new SplittableRandom(index);
        double fresh = Math.sqrt(0.75);
        double[] values = new double[size()];
        float[] row = new float[values.length];
        double along = 0;
        for (int j = 0; j < values.length; j++) {
            along = j % width == 0 ? random.nextGaussian() : 0.5 * along + fresh * random.nextGaussian();
            values[j] = j < width ? along : 0.5 * values[j - width] + fresh * along;
            row[j] = (float) Math.rint(values[j] * 1e6);
        }
        return row;
    }

    /** Writes the values as millionths, so that a reader gets them exactly. */
    void write(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, size()).mapToObj(j -> "v" + j).collect(Collectors.joining(",", "", "\n")));
            for (int i = 0; i < ROWS; i++) {
                StringBuilder line = new StringBuilder();
                for (float value : row(i)) {
                    int millionths = (int) Math.abs(value);
                    line.append(value < 0 ? "-" : "")
                            .append(millionths / 1_000_000)
                            .append('.')
                            .append(Integer.toString(1_000_000 + millionths % 1_000_000), 1, 7)
                            .append(',');
                }
                line.setCharAt(line.length() - 1, '\n');
                out.append(line);
            }
        }
    }
}
