package org.ggm4j.cli.input.records;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Format;

/** Finds the separator by trying each on the first lines, and keeping the one that leaves the most numbers. */
final class Delimiters {
    /** In order of preference. */
    static final String CANDIDATES = "\t;|, ";

    private static final int LINES_JUDGED = 30;
    private static final int CELLS_JUDGED = 60;

    private Delimiters() {}

    static String name(char delimiter) {
        return Map.of('\t', "tab", ';', "semicolon", ',', "comma", ' ', "white space")
                .getOrDefault(delimiter, String.valueOf(delimiter));
    }

    static char detect(String text, Format format) throws IOException {
        String sample = text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
        char best = ',';
        double bestScore = 0;
        for (int at = 0; at < CANDIDATES.length(); at++) {
            char candidate = CANDIDATES.charAt(at);
            double score = sample.indexOf(candidate) < 0 ? 0 : score(sample, candidate, format);
            // Text cells hold spaces, so those win only over nothing, or as 1,5 2,5 does over commas.
            boolean eligible = candidate != ' '
                    || (bestScore < 0.1 && (score > 0.5 || !hasOtherSeparator(sample)))
                    || (best == ',' && score > 0.7);
            if (score > bestScore && eligible) {
                best = candidate;
                bestScore = score;
            }
        }
        return bestScore > 0 ? best : commonest(sample);
    }

    /** Returns the mean share of a line's cells that are numbers, where a line of one cell counts for nothing. */
    private static double score(String sample, char delimiter, Format format) throws IOException {
        Deque<Double> shares = new ArrayDeque<>();
        Numbers numbers = new Numbers('.');
        Records records = TextRecords.trial(sample, delimiter, format);
        try {
            for (Row row = records.next(format.skip()); row != null; row = records.next(format.skip())) {
                int numeric = 0;
                int words = 0;
                for (int cell = Math.max(0, row.size - CELLS_JUDGED); cell < row.size && row.size > 1; cell++) {
                    Numbers.Kind kind = numbers.kind(row, cell);
                    numeric += kind == Numbers.Kind.NUMBER ? 1 : 0;
                    words += kind == Numbers.Kind.WORD ? 1 : 0;
                }
                if (!row.looksCommented()) {
                    shares.add(numeric == 0 ? 0 : (double) numeric / (numeric + words));
                }
                if (shares.size() > LINES_JUDGED) {
                    shares.remove();
                }
            }
        } catch (InvalidInputException wrongDelimiter) {
            return 0;
        }
        return shares.stream().mapToDouble(share -> share).average().orElse(0);
    }

    private static boolean hasOtherSeparator(String sample) {
        char commonest = commonest(sample);
        return commonest != ' '
                && sample.lines().filter(line -> line.indexOf(commonest) >= 0).count()
                        > sample.lines().count() / 2;
    }

    /** For a table of words, such as a list of edges. */
    private static char commonest(String sample) {
        for (int at = 0; at < CANDIDATES.length(); at++) {
            String candidate = CANDIDATES.substring(at, at + 1);
            if (2 * sample.lines().filter(line -> line.contains(candidate)).count()
                    > sample.lines().filter(line -> !line.isBlank()).count()) {
                return candidate.charAt(0);
            }
        }
        return ',';
    }
}
