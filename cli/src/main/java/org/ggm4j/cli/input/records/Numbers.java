package org.ggm4j.cli.input.records;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Phrases;

/** Reads cells as numbers, with a decimal point or a decimal comma, and knows the spellings of a missing value. */
public final class Numbers {
    public enum Kind {
        NUMBER,
        MISSING,
        WORD
    }

    /** What {@link #parse} returns for a word: NaN means missing, and no file holds this value. */
    public static final double WORD = -Double.MAX_VALUE;
    /** What a formula that was never computed reads as. It has the place of a number, and is an error only if it is used. */
    public static final double UNCOMPUTED = Double.MAX_VALUE;

    /** Fewer decimals could all have ascending digits by chance. */
    private static final int FEWEST_LISTS = 5;

    /** Several ticked boxes, each with its number. */
    private static final Pattern CHOICES = Pattern.compile("([1-9]\\d?),(?!\\1$)([1-9]\\d?)");

    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "nan",
            "-nan",
            "+nan",
            "null",
            "none",
            "nil",
            "missing",
            "<na>",
            "<missing>",
            "nat",
            "\\n",
            "?",
            ".",
            "..",
            "-",
            "--",
            "\u2013",
            "\u2014");
    private static final Set<String> SPREADSHEET_ERRORS =
            Set.of("#n/a", "#na", "#n/a n/a", "#nv", "#null!", "#div/0!", "#value!", "#num!", "#ref!", "#name?");
    private static final Set<String> INFINITIES =
            Set.of("inf", "+inf", "-inf", "infinity", "+infinity", "-infinity", "\u221e", "+\u221e", "-\u221e");
    private static final Pattern DECORATED = Pattern.compile(
            "([+-]?)\\p{Sc}?\\h?([+-]?)([\\d.,'\u2019\\h]*?[\\d.,])(?:[eEdD]([+-]?\\d+))?\\h?(%?)\\p{Sc}?");
    private static final Pattern FULL_WIDTH = Pattern.compile("[\\uff0b-\\uff19.,+-]+");
    private static final Pattern WITH_POINT = digits("\\.", ",");
    private static final Pattern WITH_COMMA = digits(",", "\\.");
    private static final Pattern SIGNIFICANCE =
            Pattern.compile("(?<=\\d)\\h?([*\u2217\u204e\u2020\u2021+^\u1d43\u1d47\u1d9c]+|[abc]|n\\.?s\\.?)$");
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();
    private static final int LONGEST = 400;

    private final char decimal;
    private final MissingCodes codes;
    private final boolean printed;
    private final char[] scratch = new char[LONGEST];

    public Numbers(char decimal) {
        this(decimal, new MissingCodes(List.of(), decimal, List.of()), false);
    }

    /** With {@code printed}, a number may carry a paper's marks of significance. */
    public Numbers(char decimal, MissingCodes codes, boolean printed) {
        this.decimal = decimal;
        this.codes = codes;
        this.printed = printed;
    }

    private static Pattern digits(String decimal, String group) {
        String separator = "[" + group + "'\u2019\\h]";
        return Pattern.compile("(\\d+|[1-9]\\d{0,2}(?:" + separator + "\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3}|(?="
                + decimal + "\\d))(?:" + decimal + "(\\d*))?");
    }

    public static boolean isSpreadsheetError(String text) {
        return SPREADSHEET_ERRORS.contains(text.toLowerCase(Locale.ROOT));
    }

    /**
     * Finds the decimal mark from the cells that only one mark can explain.
     *
     * @throws InvalidInputException if only cells such as 1,234 bear on it
     */
    public static char detectDecimal(List<Row> rows, char delimiter) {
        Numbers point = new Numbers('.');
        Numbers comma = new Numbers(',');
        int balance = 0;
        int evidence = 0;
        String doubt = null;
        boolean lists = delimiter == ',';
        boolean ascending = true;
        String list = "";
        for (int at = rows.size() - 1; at >= 0 && evidence < 200; at--) {
            Row row = rows.get(at);
            for (int cell = 0; cell < row.size && evidence < 200; cell++) {
                double first = point.parse(row, cell);
                double second = comma.parse(row, cell);
                if ((first == WORD) != (second == WORD)) {
                    evidence++;
                    balance += first == WORD ? -1 : 1;
                    Matcher choices = CHOICES.matcher(lists ? row.text(cell) : "");
                    lists = choices.matches() && hasWholeNumber(rows, cell, point);
                    ascending = ascending
                            && lists
                            && Integer.parseInt(choices.group(1)) < Integer.parseInt(choices.group(2));
                    list = lists
                            ? Phrases.quoted(row.text(cell)) + " on line " + row.line
                                    + " could be a list of choices or a decimal"
                            : "";
                } else if (Double.compare(first, second) != 0
                        && (delimiter == ';' || row.text(cell).contains(","))) {
                    doubt = Phrases.quoted(row.text(cell)) + " on line " + row.line + " could be " + first + " or "
                            + second;
                }
            }
        }
        String open = evidence == 0 ? doubt : lists && (!ascending || evidence < FEWEST_LISTS) ? list : null;
        if (open != null) {
            throw new InvalidInputException(open + "; settle it with --decimal point or --decimal comma");
        }
        return balance < 0 && !lists ? ',' : '.';
    }

    private static boolean hasWholeNumber(List<Row> rows, int cell, Numbers point) {
        return rows.stream()
                .mapToDouble(row -> point.parse(row, cell))
                .anyMatch(value -> value != WORD && value % 1 == 0);
    }

    /** Says what a cell is. A number with the other decimal mark counts too, so that it is an error and not text. */
    public Kind kind(Row row, int cell) {
        double value = parse(row, cell);
        if (value != WORD) {
            return Double.isNaN(value) ? Kind.MISSING : Kind.NUMBER;
        }
        return decorated(row.text(cell), decimal == '.' ? WITH_COMMA : WITH_POINT) == WORD ? Kind.WORD : Kind.NUMBER;
    }

    /** Returns a cell's value, NaN if it is missing, or {@link #WORD}. */
    public double parse(Row row, int cell) {
        double value = literal(row, cell);
        return codes.isEmpty() || !codes.matches(value, row, cell) ? value : Double.NaN;
    }

    private double literal(Row row, int cell) {
        int length = row.length(cell);
        if (length == 0) {
            return Double.NaN;
        }
        double value = shortDecimal(row.characters, row.start(cell), length);
        if (value != WORD) {
            return value;
        }
        if (row.isStored(cell)) {
            return row.stored(cell);
        }
        if (length <= LONGEST && copyIfPlain(row.characters, row.start(cell), length)) {
            try {
                return JavaDoubleParser.parseDouble(scratch, 0, length);
            } catch (NumberFormatException notPlain) {
                return unusual(row.text(cell));
            }
        }
        return unusual(printed ? SIGNIFICANCE.matcher(row.text(cell)).replaceFirst("") : row.text(cell));
    }

    /** Reads most cells. Up to 15 digits and a power of ten are both exact, so one division rounds correctly. */
    private double shortDecimal(char[] characters, int from, int length) {
        int end = from + length;
        int first = characters[from] == '-' ? from + 1 : from;
        if (end - first >= POWERS_OF_TEN.length) {
            return WORD;
        }
        long digits = 0;
        int point = end - 1;
        for (int at = first; at < end; at++) {
            int digit = characters[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (characters[at] == decimal && point == end - 1 && at < point) {
                point = at;
            } else {
                return WORD;
            }
        }
        return first == end ? WORD : (first > from ? -1.0 : 1.0) * (double) digits / POWERS_OF_TEN[end - 1 - point];
    }

    /** Keeps Java's own forms, such as 1f and 0x1p3, from the parser. */
    private boolean copyIfPlain(char[] characters, int from, int length) {
        boolean digit = false;
        for (int at = 0; at < length; at++) {
            char c = characters[from + at];
            digit = c >= '0' && c <= '9';
            if (!digit && c != decimal && c != '-' && c != 'e' && c != 'E' && c != '+') {
                return false;
            }
            scratch[at] = c == decimal ? '.' : c;
        }
        return digit;
    }

    private double unusual(String text) {
        if (MISSING.contains(text.toLowerCase(Locale.ROOT)) || (text.startsWith("#") && isSpreadsheetError(text))) {
            return Double.NaN;
        }
        if (INFINITIES.contains(text.toLowerCase(Locale.ROOT))) {
            return text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return decorated(text, decimal == '.' ? WITH_POINT : WITH_COMMA);
    }

    /** Reads grouped digits, currency and percent signs, an accountant's brackets, and Fortran's exponent. */
    private static double decorated(String cell, Pattern style) {
        // Most names end here, and are spared the patterns.
        if (cell.isEmpty()
                || Character.isLetter(cell.charAt(0))
                || Character.isLetter(cell.charAt(cell.length() - 1))) {
            return WORD;
        }
        boolean bracketed = cell.startsWith("(") && cell.endsWith(")");
        String text = (bracketed ? cell.substring(1, cell.length() - 1) : cell)
                .replace('\u2212', '-')
                .replace('\u2013', '-');
        text = FULL_WIDTH.matcher(text).matches() ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
        text = text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
        Matcher parts = DECORATED.matcher(text);
        if (text.length() > LONGEST
                || !parts.matches()
                || (parts.group(1) + parts.group(2)).length() > (bracketed ? 0 : 1)) {
            return WORD;
        }
        Matcher number = style.matcher(parts.group(3));
        if (!number.matches()) {
            return WORD;
        }
        String sign = bracketed ? "-" : parts.group(1) + parts.group(2);
        double value = Double.parseDouble(sign + "0" + number.group(1).replaceAll("\\D", "") + "."
                + Objects.toString(number.group(2), "") + "e" + Objects.toString(parts.group(4), "0"));
        return parts.group(5).isEmpty() ? value : value / 100;
    }
}
