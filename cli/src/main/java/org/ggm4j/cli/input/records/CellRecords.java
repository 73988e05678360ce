package org.ggm4j.cli.input.records;

import java.util.Iterator;
import java.util.List;
import org.ggm4j.cli.input.Decision;
import org.jspecify.annotations.Nullable;

/** Rows that another program has decoded, under a line of names. A cell is a number, null for a missing value, or else text. */
public final class CellRecords implements Records {
    private final String format;
    private final Iterator<? extends List<?>> rows;
    private final Row row = new Row();
    private long line;

    /** The first row holds the names, unless {@code linesBefore} is above 0. */
    public CellRecords(String format, Iterator<? extends List<?>> rows, long linesBefore) {
        this.format = format;
        this.rows = rows;
        line = linesBefore;
    }

    @Override
    public @Nullable Row read() {
        if (!rows.hasNext()) {
            return null;
        }
        row.clear(++line);
        for (Object cell : rows.next()) {
            if (cell instanceof Number number && !Double.isNaN(number.doubleValue())) {
                row.add(number.doubleValue());
            } else {
                row.add(cell == null ? "NA" : cell.toString());
            }
        }
        return row;
    }

    @Override
    public Boolean hasHeader() {
        return true;
    }

    @Override
    public List<Decision> decisions() {
        return List.of(new Decision("format", format, "from its first bytes"));
    }
}
