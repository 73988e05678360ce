package org.ggm4j.cli.input.records;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The spellings of a missing value that the user gave. One that is a number matches that number however it is written. */
public final class MissingCodes {
    private final List<String> texts = new ArrayList<>();
    private final double[] values;
    private final BitSet matched = new BitSet();

    /** Commas separate codes, unless the whole is a number with a decimal comma or occurs in these rows. */
    public MissingCodes(List<String> given, char decimal, List<Row> rows) {
        for (String code : given) {
            boolean whole = !code.contains(",")
                    || (decimal == ','
                            && code.matches("-?\\d+,\\d+")
                            && !occurs(code.substring(0, code.indexOf(',')), rows))
                    || occurs(code, rows);
            texts.addAll(whole ? List.of(code.strip()) : List.of(code.strip().split(" *, *", -1)));
        }
        values = texts.stream().mapToDouble(text -> valueOf(text, decimal)).toArray();
    }

    private static boolean occurs(String text, List<Row> rows) {
        return rows.stream()
                .anyMatch(row -> IntStream.range(0, row.size)
                        .anyMatch(cell -> row.text(cell).equals(text)));
    }

    private static double valueOf(String text, char decimal) {
        Row row = new Row();
        row.add(text);
        double value = new Numbers(text.contains(",") ? decimal : '.').parse(row, 0);
        return value == Numbers.WORD ? Double.NaN : value;
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    /** Takes a cell with its value. A code that was stored in single precision matches too. */
    boolean matches(double value, Row row, int cell) {
        for (int code = 0; code < values.length; code++) {
            boolean number = !Double.isNaN(values[code]);
            if (number
                    ? value == values[code] || (row.isStored(cell) && value == (float) values[code])
                    : row.length(cell) == texts.get(code).length()
                            && row.text(cell).equals(texts.get(code))) {
                matched.set(code);
                return true;
            }
        }
        return false;
    }

    /** Returns the codes that no cell has had so far. */
    public List<String> unmatched() {
        return IntStream.range(0, values.length)
                .filter(code -> !matched.get(code))
                .mapToObj(texts::get)
                .toList();
    }

    public boolean covers(String text) {
        return texts.contains(text);
    }
}
