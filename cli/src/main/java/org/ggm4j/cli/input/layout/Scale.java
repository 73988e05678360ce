package org.ggm4j.cli.input.layout;

import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Numbers;

/** Answers in words, from the lowest up, which count 1, 2, 3 and so on. Case does not matter. */
public record Scale(List<String> words) {
    /** The ways of writing two values, which need no --levels. */
    static final List<Scale> YES_OR_NO = Stream.of(
                    "false,true", "no,yes", "f,t", "n,y", "falsch,wahr", "nein,ja", "faux,vrai", "non,oui")
            .map(Scale::of)
            .toList();

    private static final Pattern ANCHOR = Pattern.compile("(?s)([+-]?\\d{1,2})\\h*[-\u2013=:.(]\\h*\\p{L}.*");

    /** Reads a list with commas, in which an answer that has a comma stands in quotes. */
    static Scale of(String list) {
        List<String> words = CsvReader.builder().trimWhitespacesAroundQuotes(true).ofCsvRecord(list).stream()
                .flatMap(record -> record.getFields().stream())
                .map(String::strip)
                .toList();
        if (words.size() < 2
                || words.contains("")
                || words.stream()
                                .map(word -> word.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        < words.size()) {
            throw new InvalidInputException(
                    "--levels needs two or more different answers with commas between them, not "
                            + Phrases.quoted(list));
        }
        return new Scale(words);
    }

    /** Returns an answer's number, or {@link Numbers#WORD} if it is none of these. */
    public double code(String text) {
        for (int at = 0; at < words.size(); at++) {
            if (words.get(at).equalsIgnoreCase(text)) {
                return at + 1;
            }
        }
        return Numbers.WORD;
    }

    /** Returns the number of an answer such as "5 - Always", or {@link Numbers#WORD}. */
    public static double anchor(String text) {
        // Most names end here, and are spared the pattern.
        if (text.isEmpty() || text.charAt(0) > '9') {
            return Numbers.WORD;
        }
        Matcher anchor = ANCHOR.matcher(text);
        return anchor.matches() ? Integer.parseInt(anchor.group(1)) : Numbers.WORD;
    }
}
