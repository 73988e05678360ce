package org.ggm4j.solver.internal.regression;

import java.util.Arrays;

/** The ends of all the pairs that are about to join a working set, column after column. A pair that both of its columns found comes twice. */
final class Arrivals {
    /** Where each column's ends start, and where the last one's stop. */
    final int[] starts;

    int[] variables = new int[0];

    /** Where each end's mate is, or -1. */
    int[] mates = variables;

    /** Twice each end's place among the {@link Entrants} that listed it, and one more if those are of its mate's column. */
    int[] origins = variables;

    /** Pairs as one thread lists them, each with a number for either end and their correlation. */
    static final class Entrants {
        int size;
        int[] pairs = new int[0];
        double[] figures = new double[0];

        void add(int variable, int column, double own, double mirrored, double correlation) {
            if (2 * size == pairs.length) {
                pairs = Arrays.copyOf(pairs, 4 * size + 256);
                figures = Arrays.copyOf(figures, 3 * pairs.length / 2);
            }
            pairs[2 * size] = variable;
            pairs[2 * size + 1] = column;
            figures[3 * size] = own;
            figures[3 * size + 1] = mirrored;
            figures[3 * size++ + 2] = correlation;
        }
    }

    Arrivals(int columns) {
        starts = new int[columns + 2];
    }

    /** Takes the entrants of a set's chunks, in their order, and returns the number of ends. */
    int collect(Chunk[] chunks) {
        Arrays.fill(starts, 0);
        for (Chunk chunk : chunks) {
            count(chunk.entrants);
        }
        for (int at = 2; at < starts.length; at++) {
            starts[at] += starts[at - 1];
        }
        int total = starts[starts.length - 1];
        if (variables.length < total) {
            variables = new int[total + total / 4];
            mates = new int[variables.length];
            origins = new int[variables.length];
        }
        for (Chunk chunk : chunks) {
            file(chunk.entrants);
        }
        return total;
    }

    private void count(Entrants found) {
        for (int at = 0; at < 2 * found.size; at += 2) {
            starts[found.pairs[at + 1] + 2]++;
            starts[found.pairs[at] + 2] += found.pairs[at] == found.pairs[at + 1] ? 0 : 1;
        }
    }

    private void file(Entrants found) {
        for (int k = 0; k < found.size; k++) {
            int i = found.pairs[2 * k];
            int j = found.pairs[2 * k + 1];
            int own = starts[j + 1]++;
            int mate = i == j ? -1 : starts[i + 1]++;
            put(own, i, mate, 2 * k);
            if (mate >= 0) {
                put(mate, j, own, 2 * k + 1);
            }
        }
    }

    private void put(int at, int variable, int mate, int origin) {
        variables[at] = variable;
        mates[at] = mate;
        origins[at] = origin;
    }
}
