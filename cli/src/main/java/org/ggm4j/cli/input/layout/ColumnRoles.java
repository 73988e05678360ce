package org.ggm4j.cli.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.records.Numbers;

/** Decides what each column is for. Where that is a guess, the column is kept and gets a note. */
final class ColumnRoles {
    /** What describes a gene or a feature, beside its values. */
    private static final Pattern ANNOTATION = Pattern.compile(
            "(?i)(.*[._ -])?(id|length|start|end|stop|width|pos(ition)?|chr(om(osome)?)?|strand|gc|entrez(gene)?|basemean|padj|pvalue)");

    private static final Pattern DATE_TEXT = Pattern.compile("date .*|\\d{1,4}[-/.:]\\d{1,2}([-/.: T].*)?");

    private static final Pattern CHOICES = Pattern.compile("[0-9]{1,2}(, ?[0-9]{1,2})+");

    private final Preview preview;
    private final int start;
    private final List<String> given;
    private final List<String> names;
    private final boolean[] numeric;
    private final List<Column> columns = new ArrayList<>();

    /** Those that are not plainly values, which in a wide table are very few. */
    private final List<Column> remarkable;

    private final List<Warning> notes;

    /** The first column that is not empty. */
    private final int first;

    /** The column that the user said names the rows, or -1. */
    private final int rowNames;

    /** How nearly all the names of the observations look, if they are in columns and do look alike. */
    private final String usualShape;

    private final boolean named;

    ColumnRoles(
            Preview preview,
            int start,
            List<String> given,
            List<String> names,
            ColumnChoice choice,
            List<Warning> notes) {
        this.preview = preview;
        this.start = start;
        this.given = given;
        this.names = names;
        this.notes = notes;
        numeric = preview.numericColumns(start);
        named = given.stream().anyMatch(name -> !name.isEmpty());
        first = IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell] || hasWords(cell))
                .findFirst()
                .orElse(0);
        rowNames = choice.labelColumn(names);
        usualShape = preview.orientation == Orientation.VARIABLES && named ? usualShape() : "";
        boolean variables = preview.orientation == Orientation.OBSERVATIONS;
        BitSet kept = variables
                ? choice.kept(names)
                : choice.keptBeside(
                        preview.orientation == Orientation.VARIABLES ? names : Collections.nCopies(names.size(), ""));
        BitSet picked = variables ? choice.picked(names) : new BitSet();
        BitSet covariates = variables ? choice.covariates(names) : new BitSet();
        kept.or(covariates);
        for (int cell = 0; cell < preview.width; cell++) {
            Indices.Verdict verdict = covariates.get(cell)
                    ? new Indices.Verdict(Column.Role.COVARIATE, "given by --adjust")
                    : picked.get(cell) && kept.get(cell) ? new Indices.Verdict(Column.Role.VALUES, "") : judge(cell);
            boolean excluded = !kept.get(cell) && cell != rowNames;
            columns.add(new Column(
                    cell,
                    names.get(cell),
                    excluded ? Column.Role.EXCLUDED : verdict.role(),
                    excluded ? "by --columns or --exclude" : verdict.reason(),
                    preview.answers.scale(cell),
                    numeric[cell] || (picked.get(cell) && !covariates.get(cell)),
                    numeric[cell] ? List.of() : Answers.wordsIn(preview, cell, start)));
        }
        remarkable = columns.stream()
                .filter(column ->
                        column.role() != Column.Role.VALUES || !column.reason().isEmpty())
                .toList();
        if (preview.orientation != Orientation.MATRIX) {
            report();
        }
    }

    List<Column> columns() {
        return List.copyOf(columns);
    }

    int labelColumn() {
        // A printed matrix numbers its rows before it names them.
        List<Column> labels = preview.orientation == Orientation.MATRIX
                        && !having(Column.Role.TEXT).isEmpty()
                ? having(Column.Role.TEXT)
                : having(Column.Role.TEXT, Column.Role.DATE, Column.Role.INDEX);
        return rowNames >= 0 || labels.isEmpty() ? rowNames : labels.get(0).cell();
    }

    private Indices.Verdict judge(int cell) {
        if (cell == rowNames) {
            return new Indices.Verdict(Column.Role.INDEX, "given by --row-names");
        }
        boolean leading = cell >= first
                && (cell == first || (cell < 4 && !columns.get(cell - 1).isRead()));
        if (named
                && given.get(cell).isEmpty()
                && leading
                && (cell == first || (numeric[cell] && given.get(cell - 1).isEmpty()))) {
            return new Indices.Verdict(Column.Role.INDEX, "it comes first and has no name");
        }
        if (holdsChoices(cell)) {
            return new Indices.Verdict(Column.Role.TEXT, "lists of choices");
        }
        if (!numeric[cell]) {
            boolean date = IntStream.range(start, preview.rows.size())
                    .filter(at -> preview.kind(at, cell) == Numbers.Kind.WORD)
                    .limit(3)
                    .allMatch(at ->
                            DATE_TEXT.matcher(preview.rows.get(at).text(cell)).matches());
            return new Indices.Verdict(
                    !hasWords(cell) ? Column.Role.VALUES : date ? Column.Role.DATE : Column.Role.TEXT,
                    hasWords(cell) ? "more words than numbers" : "");
        }
        if (Math.min(cell, preview.width - 1 - cell) >= Indices.FURTHEST_IN) {
            return new Indices.Verdict(Column.Role.VALUES, "");
        }
        Optional<Indices.Verdict> verdict = switch (preview.orientation) {
            case OBSERVATIONS -> Indices.judge(given.get(cell), () -> preview.numbersIn(cell, start), leading);
            case VARIABLES ->
                Indices.judge(given.get(cell), () -> preview.numbersIn(cell, start), cell == first)
                        .filter(found -> found.role() != Column.Role.VALUES)
                        .or(() -> annotation(cell));
            case MATRIX ->
                Optional.of(new Indices.Verdict(Column.Role.INDEX, "it numbers the rows"))
                        .filter(found -> cell == 0 && preview.width > 1 && !numeric[1] && hasWords(1));
        };
        return verdict.orElse(new Indices.Verdict(Column.Role.VALUES, ""));
    }

    /** With variables in rows, a column of numbers may describe them instead of observing them. */
    private Optional<Indices.Verdict> annotation(int cell) {
        String name = given.get(cell);
        boolean odd = !usualShape.isEmpty() && !Labels.shape(name).equals(usualShape);
        if (cell == first && named && rowNames < 0 && !hasText() && (odd || NumericNames.isHeading(name))) {
            double[] values = preview.numbersIn(cell, start);
            if (Arrays.stream(values).filter(value -> value % 1 == 0).distinct().count() == values.length) {
                return Optional.of(new Indices.Verdict(Column.Role.INDEX, "different whole numbers under a heading"));
            }
        }
        if (ANNOTATION.matcher(name).matches() && (odd || usualShape.isEmpty())) {
            return Optional.of(new Indices.Verdict(Column.Role.ANNOTATION, "its name describes the variables"));
        }
        return odd && name.chars().noneMatch(Character::isDigit)
                ? Optional.of(
                        new Indices.Verdict(Column.Role.VALUES, "its name is unlike those of the other observations"))
                : Optional.empty();
    }

    private String usualShape() {
        List<String> shapes = IntStream.range(0, preview.width)
                .filter(cell -> numeric[cell])
                .mapToObj(cell -> Labels.shape(given.get(cell)))
                .toList();
        String middle = shapes.isEmpty() ? "" : shapes.get(2 * shapes.size() / 3);
        return middle.contains("9") && 3 * Collections.frequency(shapes, middle) >= 2 * shapes.size() ? middle : "";
    }

    /** Several ticked boxes come as "2,3". Among whole numbers, and with the choices in order, that is no decimal comma. */
    private boolean holdsChoices(int cell) {
        int lists = 0;
        for (int at = preview.nextWithComma(start); at >= 0; at = preview.nextWithComma(at + 1)) {
            if (preview.value(preview.rows.get(at), cell) == Numbers.WORD
                    && CHOICES.matcher(preview.rows.get(at).text(cell)).matches()) {
                int[] ticked = Arrays.stream(preview.rows.get(at).text(cell).split(", ?", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray();
                if (IntStream.range(1, ticked.length).anyMatch(k -> ticked[k] <= ticked[k - 1])) {
                    return false;
                }
                lists++;
            }
        }
        return lists > 1 && Arrays.stream(preview.numbersIn(cell, start)).allMatch(value -> value % 1 == 0);
    }

    private boolean hasText() {
        return IntStream.range(0, preview.width).anyMatch(cell -> !numeric[cell] && hasWords(cell));
    }

    private boolean hasWords(int cell) {
        for (int at = start; at < preview.rows.size(); at++) {
            if (preview.kind(at, cell) == Numbers.Kind.WORD && preview.fits(preview.rows.get(at))) {
                return true;
            }
        }
        return false;
    }

    private List<Column> having(Column.Role role, Column.Role... others) {
        Set<Column.Role> roles = EnumSet.of(role, others);
        return remarkable.stream()
                .filter(column -> roles.contains(column.role()))
                .toList();
    }

    private void report() {
        boolean variables = preview.orientation == Orientation.OBSERVATIONS;
        note(having(Column.Role.TEXT, Column.Role.DATE), shown -> Notices.leftOut("text or dates", shown));
        note(
                having(Column.Role.INDEX),
                shown -> Notices.leftOut("row names or an index", shown)
                        .withAdvice(variables ? "--columns can keep it." : ""));
        note(having(Column.Role.ANNOTATION), shown -> Notices.leftOut("annotation of the variables", shown));
        having(Column.Role.VALUES).stream()
                .collect(Collectors.groupingBy(Column::reason, TreeMap::new, Collectors.toList()))
                .forEach((reason, doubtful) -> note(doubtful, shown -> Notices.doubtfulColumns(shown, reason)));
        if (!variables && labelColumn() < 0 && named) {
            notes.add(Notices.noRowNames());
        }
        reportAnswers(variables);
    }

    private void reportAnswers(boolean variables) {
        List<Column> text = having(Column.Role.TEXT);
        note(
                text.stream()
                        .filter(column -> variables && Answers.isYesOrNo(column.words()))
                        .toList(),
                Notices::yesOrNo);
        List<Column> answers = text.stream()
                .filter(column -> variables && column.words().size() > 2)
                .toList();
        note(
                answers,
                shown -> Notices.wordAnswers(
                        shown,
                        Answers.advice(answers.stream().map(Column::words).toList())));
        if (preview.answers.isAnchored()) {
            notes.add(Notices.numberedAnswers());
        }
        preview.answers.unused().forEach(scale -> notes.add(Notices.unmatchedLevels(scale.words())));
    }

    private void note(List<Column> concerned, Function<List<String>, Warning> wording) {
        if (!concerned.isEmpty()) {
            List<String> shown = concerned.stream()
                    .map(column -> given.get(column.cell()).isEmpty()
                            ? "column " + (column.cell() + 1)
                            : names.get(column.cell()))
                    .toList();
            notes.add(wording.apply(shown)
                    .withVariables(concerned.stream().map(Column::name).toList()));
        }
    }
}
