package org.ggm4j.cli.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Row;
import org.jspecify.annotations.Nullable;

/** Works out which of the first lines are titles, which hold the names, and where the data starts. */
final class NameLines {
    /** The first row of the preview that is data. */
    final int start;

    private final Preview preview;
    private final boolean[] numeric;

    /** The rows of the preview that hold names, from the top. */
    private final List<Integer> chosen = new ArrayList<>();

    private String reason = "no line above the numbers has a name for each column";

    NameLines(Preview preview, List<Warning> notes) {
        this.preview = preview;
        numeric = preview.numericColumns(0);
        int first = IntStream.range(0, preview.rows.size())
                .filter(this::isData)
                .findFirst()
                .orElseThrow(this::noNumbers);
        if (!Boolean.FALSE.equals(preview.header)) {
            findLinesOfWords(first);
            first += takesLineOfNumbers(first, notes) ? 1 : 0;
        }
        start = first;
        List<SkippedLine> text = skipped().stream()
                .filter(line -> !line.reason().equals("a comment"))
                .toList();
        if (!text.isEmpty()) {
            notes.add(Notices.skippedAbove(
                    text.size(), text.get(0).line(), text.get(0).excerpt()));
        }
    }

    private InvalidInputException noNumbers() {
        List<List<String>> answers = IntStream.range(0, preview.width)
                .mapToObj(cell -> Answers.wordsIn(preview, cell, 1))
                .filter(words -> !words.isEmpty())
                .toList();
        return new InvalidInputException("no row of numbers was found, and at least 2 observations (rows) are needed. "
                + (answers.isEmpty()
                        ? "If there are some, give the --delimiter and --decimal"
                        : "Some columns repeat a few words. " + Answers.advice(answers)));
    }

    /** Returns a name for each column, "" where there is none. */
    List<String> names() {
        return chosen.isEmpty()
                ? Collections.nCopies(preview.width, "")
                : StackedNames.join(chosen.stream()
                        .map(at -> Objects.requireNonNull(namesIn(preview.rows.get(at))))
                        .toList());
    }

    List<Long> lines() {
        return chosen.stream().map(at -> preview.rows.get(at).line).toList();
    }

    Decision decision() {
        String value = chosen.isEmpty()
                ? "none"
                : (chosen.size() == 1 ? "line " : "lines ")
                        + lines().stream().map(String::valueOf).collect(Collectors.joining(", "));
        return Decision.of(
                "names",
                value,
                preview.headerGiven,
                chosen.isEmpty() == preview.headerGiven ? "--no-header" : "--header",
                reason);
    }

    List<SkippedLine> skipped() {
        return IntStream.range(0, start)
                .filter(at -> !chosen.contains(at))
                .mapToObj(at -> SkippedLine.of(
                        preview.rows.get(at),
                        preview.rows.get(at).looksCommented()
                                ? "a comment"
                                : isSize(at) ? "the size of the table" : "text above the data"))
                .toList();
    }

    /** Returns the number of rows that a line such as "40 6" states, or 0. */
    long statedRows() {
        return IntStream.range(0, start)
                .filter(at -> isSize(at) && preview.rows.get(at).filledWidth() > 1)
                .mapToLong(at -> (long) preview.numbers.parse(preview.rows.get(at), 0))
                .findFirst()
                .orElse(0);
    }

    private int count(int row, Numbers.Kind kind) {
        int count = 0;
        for (int cell = 0; cell < preview.width; cell++) {
            count += numeric[cell] && preview.kind(row, cell) == kind ? 1 : 0;
        }
        return count;
    }

    private boolean isData(int at) {
        Row row = preview.rows.get(at);
        if (row.looksCommented() && (numeric[0] || !preview.fits(row) || namesFollowComments(at))) {
            return false;
        }
        int numbers = count(at, Numbers.Kind.NUMBER);
        int words = count(at, Numbers.Kind.WORD);
        if (!preview.fits(row)) {
            // A short or long row of numbers is ragged data, to be reported, and no title.
            return numbers > 0 && preview.count(at, Numbers.Kind.WORD) == 0 && !isNumberedColumns(at) && !isSize(at);
        }
        // A padded title such as "Year,2024,,," leaves columns empty, and has the names still to come.
        if ((2 * (numbers + words) < preview.width || (words > 0 && row.filledWidth() < preview.width))
                && namesFollow(at + 1)) {
            return false;
        }
        if (preview.orientation != Orientation.MATRIX
                && preview.count(at, Numbers.Kind.MISSING) == row.filledWidth()
                && row.filledWidth() == preview.width
                && preview.width > 1) {
            return !namesFollow(at + 1);
        }
        boolean underNames = at > 0 && isFullOfWords(at - 1);
        if (underNames && words > 0 && numbers > 0 && !preview.rows.get(at - 1).looksCommented()) {
            return true;
        }
        return numbers > words
                || (words == 0 && underNames && (row.filledWidth() > 1 || preview.orientation == Orientation.MATRIX));
    }

    /** Marked lines that end in a line of names are a block of metadata, even if they hold numbers. */
    private boolean namesFollowComments(int from) {
        int at = from;
        while (at < preview.rows.size() && preview.rows.get(at).looksCommented()) {
            at++;
        }
        return at < preview.rows.size() && isFullOfWords(at) && count(at, Numbers.Kind.NUMBER) == 0;
    }

    /** A few whole numbers give the size of the table if the names follow them, or if they agree with it. */
    private boolean isSize(int at) {
        Row row = preview.rows.get(at);
        double[] values = IntStream.range(0, row.filledWidth())
                .limit(5)
                .mapToDouble(cell -> preview.numbers.parse(row, cell))
                .toArray();
        if (values.length >= Math.min(5, preview.width)
                || !Arrays.stream(values).allMatch(value -> value >= 0 && value % 1 == 0)
                || at + 1 == preview.rows.size()
                || (at > 0 && isFullOfWords(at - 1))) {
            return false;
        }
        return namesFollow(at + 1)
                || (Arrays.stream(values).anyMatch(value -> value >= preview.rows.size() - at - 1)
                        && (values.length == 1
                                ? preview.width > 2
                                : Arrays.stream(values).anyMatch(value -> value == preview.width)));
    }

    /** R writes 0 1 2 above rows that each start with their name. */
    private boolean isNumberedColumns(int at) {
        return preview.rows.get(at).size == preview.width - 1 && !numeric[0] && at == 0;
    }

    private boolean namesFollow(int from) {
        return IntStream.range(from, Math.min(preview.rows.size(), from + 20))
                .anyMatch(at -> isFullOfWords(at) && count(at, Numbers.Kind.NUMBER) == 0);
    }

    private boolean isFullOfWords(int at) {
        int words = count(at, Numbers.Kind.WORD);
        return words > 0
                && words + 1 >= count(at, Numbers.Kind.MISSING) + count(at, Numbers.Kind.NUMBER)
                && namesIn(preview.rows.get(at)) != null;
    }

    /** Finds the lines above the data that hold names. Comments, or a line that only names the index, may come between. */
    private void findLinesOfWords(int first) {
        int last = -1;
        for (int at = first - 1; at >= 0; at--) {
            Row row = preview.rows.get(at);
            boolean shaped = namesIn(row) != null;
            if (!shaped
                    && !preview.fits(row)
                    && !row.looksCommented()
                    && row.filledWidth() > 1
                    && at == first - 1
                    && preview.delimiter != ' '
                    && !isSize(at)) {
                throw new InvalidInputException("ragged rows: line " + row.line + " has "
                        + Phrases.counted(row.size, "field") + ", but the data below it has " + preview.width
                        + ". If that line is a title, leave it out with --skip " + row.line);
            }
            last = shaped && (!row.looksCommented() || at == first - 1) ? at : last;
            if (shaped && !row.looksCommented()) {
                break;
            }
        }
        for (int at = last; at >= 0 && (at == last || belongsAbove(at, last)); at--) {
            chosen.add(0, at);
            reason = "words above the numbers";
        }
    }

    /**
     * Returns whether a line is part of a header that ends lower down: it names every column, as a line above units does, or the
     * last line needs its help. Words of a title can fill a narrow table's line by chance.
     */
    private boolean belongsAbove(int at, int last) {
        Row row = preview.rows.get(at);
        Row below = preview.rows.get(at + 1);
        long height = IntStream.range(0, row.size)
                        .mapToLong(cell -> Math.max(0, row.text(cell).lines().count() - 1))
                        .sum()
                + 1;
        boolean adjoins = row.line + height == below.line
                && row.looksCommented() == below.looksCommented()
                && namesIn(row) != null
                && preview.width > 2
                && count(at, Numbers.Kind.WORD) > count(at, Numbers.Kind.NUMBER);
        return adjoins
                && (!namesAll(last)
                        || (preview.delimiter != ' ' && !row.looksCommented() && count(at, Numbers.Kind.MISSING) == 0));
    }

    /** Returns whether a line gives each column of numbers a name of its own. */
    private boolean namesAll(int at) {
        List<String> names = Objects.requireNonNull(namesIn(preview.rows.get(at)));
        Set<String> seen = new HashSet<>(List.of(""));
        return IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell])
                .skip(names.get(0).isEmpty() && numeric[0] && startsWithRowNames() ? 1 : 0)
                .allMatch(cell -> seen.add(names.get(cell)));
    }

    /** Returns whether the first line of numbers is names too, as years, wavelengths and ids can be. */
    private boolean takesLineOfNumbers(int first, List<Warning> notes) {
        Row row = preview.rows.get(first);
        boolean stacked = !chosen.isEmpty();
        if (namesIn(row) == null || (stacked && (namesAll(chosen.get(chosen.size() - 1)) || row.length(0) > 0))) {
            return false;
        }
        Optional<String> why = !stacked && preview.header != null
                ? Optional.of("the kind of file says so")
                : NumericNames.judge(preview, first, numeric, stacked, notes);
        why.ifPresent(found -> {
            chosen.add(first);
            reason = found;
        });
        return why.isPresent();
    }

    /** Returns a line as the names of the columns, or null if it has the wrong shape for that. */
    private @Nullable List<String> namesIn(Row row) {
        List<String> cells = new ArrayList<>();
        for (int cell = 0; cell < row.size; cell++) {
            cells.add(row.text(cell));
        }
        // NumPy writes "# " before a header. A mark that is the whole cell, or touches a word, may be a name.
        if (row.looksCommented()
                && preview.delimiter == ' '
                && cells.get(0).length() == 1
                && cells.size() != preview.width) {
            cells.remove(0);
        } else if (row.looksCommented()
                && !preview.isSheet()
                && cells.get(0).startsWith("#")
                && !cells.get(0).startsWith("# of")
                && cells.get(0).length() > 1) {
            cells.set(0, cells.get(0).substring(1).strip());
        }
        while (cells.size() > preview.width && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        if (cells.size() == preview.width - 1 && !preview.isSheet() && !row.looksCommented()) {
            boolean trailingDelimiter = preview.rows.stream()
                    .allMatch(other -> other.size != preview.width || other.length(preview.width - 1) == 0);
            if (trailingDelimiter || startsWithRowNames()) {
                cells.add(trailingDelimiter ? cells.size() : 0, "");
            }
        }
        while (preview.fits(row)
                && cells.size() < preview.width
                && (preview.delimiter != ' ' || cells.size() > preview.width / 2)) {
            cells.add("");
        }
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        long wanted =
                IntStream.range(0, preview.width).filter(cell -> numeric[cell]).count();
        return cells.size() == preview.width
                        && (filled > 1
                                || (filled == 1 && wanted <= (cells.get(0).isEmpty() ? 2 : 1)))
                ? cells
                : null;
    }

    /** R's row names are words or whole numbers. Without this check a header that lacks a name would shift them all. */
    private boolean startsWithRowNames() {
        return !numeric[0]
                || preview.rows.stream()
                        .filter(row -> row.size == preview.width)
                        .allMatch(row -> preview.numbers.parse(row, 0) == Numbers.WORD
                                || preview.numbers.parse(row, 0) % 1 == 0);
    }
}
