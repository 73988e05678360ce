package org.ggm4j.cli.input.layout;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Phrases;

/** The variables that --columns picks and --exclude drops, by name, by number from 1, or by a range of numbers. */
public record ColumnChoice(List<String> included, List<String> excluded) {
    public static final ColumnChoice ALL = new ColumnChoice(List.of(), List.of());

    private static final Pattern RANGE = Pattern.compile("(\\d{1,8})(?:[-:](\\d{1,8}))?");

    /** Returns the variables that were asked for by --columns, which no rule of thumb may then drop. */
    public BitSet picked(List<String> names) {
        return resolve(included, names, "--columns");
    }

    public BitSet kept(List<String> names) {
        BitSet kept = picked(names);
        if (included.isEmpty()) {
            kept.set(0, names.size());
        }
        kept.andNot(resolve(excluded, names, "--exclude"));
        return kept;
    }

    private static BitSet resolve(List<String> values, List<String> names, String flag) {
        BitSet found = new BitSet();
        for (String value : values) {
            for (String item : names.contains(value) ? List.of(value) : List.of(value.split(" *, *", -1))) {
                Matcher range = RANGE.matcher(item);
                int from = names.indexOf(item) + 1;
                int to = from;
                if (from == 0 && range.matches()) {
                    from = Integer.parseInt(range.group(1));
                    to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
                }
                if (from < 1 || to < from || to > names.size()) {
                    throw new InvalidInputException(flag + " names " + Phrases.quoted(item) + ", which is none of the "
                            + names.size() + " variables: " + Phrases.listed(names));
                }
                found.set(from - 1, to);
            }
        }
        return found;
    }
}
