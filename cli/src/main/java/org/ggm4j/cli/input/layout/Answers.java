package org.ggm4j.cli.input.layout;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.cli.input.Shell;
import org.ggm4j.cli.input.records.Numbers;
import org.ggm4j.cli.input.records.Row;
import org.jspecify.annotations.Nullable;

/** Which columns hold answers in words, and the numbers that those stand for. */
final class Answers {
    private static final int MOST_LEVELS = 9;

    /** Only orders a suggestion. */
    private static final Scale USUAL_ORDER = new Scale(List.of(
            ("strongly disagree,disagree,somewhat disagree,slightly disagree,neutral,neither agree nor disagree,"
                            + "slightly agree,somewhat agree,agree,strongly agree,never,rarely,seldom,sometimes,often,very often,usually,always,"
                            + "none,very low,low,mild,medium,moderate,high,very high,severe")
                    .split(",", -1)));

    private final List<Scale> given;
    private final @Nullable Scale[] scales;
    private final boolean anchored;
    private final boolean empty;

    Answers(Preview preview, List<String> levels, boolean yesOrNo) {
        given = levels.stream().map(Scale::of).toList();
        scales = new Scale[preview.width];
        for (int cell = 0; cell < scales.length && (yesOrNo || !given.isEmpty()); cell++) {
            scales[cell] = best(
                    yesOrNo
                            ? Stream.concat(given.stream(), Scale.YES_OR_NO.stream())
                                    .toList()
                            : given,
                    preview,
                    cell);
        }
        anchored = hasAnchors(preview);
        empty = !anchored && Arrays.stream(scales).allMatch(Objects::isNull);
    }

    /** Returns the first of the scales that cover the most of a column, if that is over half of it. */
    private static @Nullable Scale best(List<Scale> scales, Preview preview, int cell) {
        int[] rows = IntStream.range(0, preview.rows.size())
                .filter(at -> preview.fits(preview.rows.get(at)) && preview.kind(at, cell) != Numbers.Kind.MISSING)
                .toArray();
        Scale best = null;
        long most = rows.length / 2;
        for (Scale scale : scales) {
            int[] covered = Arrays.stream(rows)
                    .filter(at -> scale.code(preview.rows.get(at).text(cell)) != Numbers.WORD)
                    .toArray();
            if (covered.length > most
                    && Arrays.stream(covered).anyMatch(at -> preview.kind(at, cell) == Numbers.Kind.WORD)) {
                best = scale;
                most = covered.length;
            }
        }
        return best;
    }

    /** A form may label only the ends of a scale, as in "1 - Never". Unlike a numbered name, such a cell repeats. */
    private static boolean hasAnchors(Preview preview) {
        Set<String> seen = new HashSet<>();
        for (int at = 0; at < preview.rows.size(); at++) {
            Row row = preview.rows.get(at);
            for (int cell = 0, cells = preview.count(at, Numbers.Kind.WORD) > 0 ? row.size : 0; cell < cells; cell++) {
                if (preview.kind(at, cell) == Numbers.Kind.WORD
                        && Scale.anchor(row.text(cell)) != Numbers.WORD
                        && !seen.add(row.text(cell))) {
                    int column = cell;
                    if (IntStream.range(0, preview.rows.size())
                            .anyMatch(other -> preview.kind(other, column) == Numbers.Kind.NUMBER)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    boolean isEmpty() {
        return empty;
    }

    boolean isAnchored() {
        return anchored;
    }

    @Nullable
    Scale scale(int cell) {
        return cell < scales.length ? scales[cell] : null;
    }

    /** Returns the number that a cell stands for, or {@link Numbers#WORD}. */
    double code(Row row, int cell) {
        Scale scale = scale(cell);
        return scale != null ? scale.code(row.text(cell)) : anchored ? Scale.anchor(row.text(cell)) : Numbers.WORD;
    }

    List<Scale> unused() {
        return given.stream()
                .filter(scale -> !Arrays.asList(scales).contains(scale))
                .toList();
    }

    /** Returns the different words of a column in order of appearance, or none unless they are few and repeat. */
    static List<String> wordsIn(Preview preview, int cell, int from) {
        List<String> all = IntStream.range(from, preview.rows.size())
                .filter(at -> preview.fits(preview.rows.get(at)))
                .filter(at -> preview.kind(at, cell) != Numbers.Kind.MISSING
                        || preview.rows.get(at).text(cell).equalsIgnoreCase("none"))
                .mapToObj(at -> preview.rows.get(at).text(cell))
                .toList();
        List<String> words = all.stream().distinct().limit(MOST_LEVELS + 1).toList();
        return words.size() > 1 && words.size() <= MOST_LEVELS && all.size() >= 2 * words.size() ? words : List.of();
    }

    static boolean isYesOrNo(List<String> words) {
        return !words.isEmpty()
                && Scale.YES_OR_NO.stream()
                        .anyMatch(scale -> words.stream().allMatch(word -> scale.code(word) != Numbers.WORD));
    }

    /** Says how to use columns with these words, taking the first of them and all that share a word with it. */
    static String advice(List<List<String>> columns) {
        Set<String> words = new LinkedHashSet<>(columns.get(0));
        columns.stream()
                .filter(other -> !Collections.disjoint(other, columns.get(0)))
                .forEach(words::addAll);
        String list = words.stream()
                .sorted(Comparator.comparingDouble(word -> Math.max(Scale.anchor(word), USUAL_ORDER.code(word))))
                .map(word -> word.replaceAll("\\p{Cntrl}", " "))
                .map(word -> word.contains(",") ? "\"" + word + "\"" : word)
                .collect(Collectors.joining(","));
        return "If they are answers on a scale, check that these run from lowest to highest and give --levels "
                + Shell.enclosed(list);
    }
}
