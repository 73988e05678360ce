package org.ggm4j.cli.input.records;

import com.bedatadriven.spss.SpssDataFileReader;
import com.bedatadriven.spss.SpssVariable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.bytes.Content;
import org.jspecify.annotations.Nullable;

/** An SPSS file, read by spss-reader. Answers keep their codes, and the codes that it declares missing are missing. */
final class SpssRecords implements Records {
    /** The numbers of SPSS's formats for dates and times. */
    private static final Set<Integer> DATES = Set.of(20, 21, 22, 23, 24, 25, 28, 29, 30, 38, 39, 40, 41);

    private static final int HEADER_BYTES = 84;

    private final SpssDataFileReader reader;
    private final List<SpssVariable> variables;
    private final Decision format;
    private final Row row = new Row();

    private SpssRecords(SpssDataFileReader reader, Decision format) {
        this.reader = reader;
        this.format = format;
        variables = reader.getVariables().stream()
                .filter(variable -> !variable.isVeryLongStringSegment())
                .toList();
    }

    static Records open(Content content) throws IOException {
        checkCounts(content.stream());
        // The reader marks its place for good, which would make a buffered stream keep the whole file.
        InputStream in = new FilterInputStream(content.stream()) {
            @Override
            public synchronized void mark(int limit) {}
        };
        try {
            return new SpssRecords(
                    new SpssDataFileReader(in), content.describe("an SPSS file, with its own missing codes"));
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    /** The reader allocates by the count of columns, and without that of rows it can take padding for a row. */
    private static void checkCounts(InputStream in) throws IOException {
        in.mark(HEADER_BYTES);
        ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(HEADER_BYTES), HEADER_BYTES));
        in.reset();
        header.order(header.get(64) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (header.getInt(68) > Limits.COLUMNS) {
            throw new InvalidInputException("the SPSS file is over the limit of " + Limits.COLUMNS + " columns");
        }
        if (header.getInt(68) < 0 || header.getInt(80) < 0) {
            throw new InvalidInputException("the SPSS file does not state its size; save it again in SPSS, or as CSV");
        }
    }

    private static InvalidInputException damaged(RuntimeException e) {
        return e instanceof InvalidInputException known
                ? known
                : new InvalidInputException(
                        "the SPSS file is damaged or of an unknown kind (" + e + "); save it as CSV");
    }

    @Override
    public @Nullable Row read() throws IOException {
        try {
            row.clear(row.line + 1);
            if (row.line == 1) {
                variables.forEach(variable -> row.add(variable.getVariableName()));
                return row;
            }
            if (!reader.readNextCase()) {
                return null;
            }
            variables.forEach(this::addValue);
            return row;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private void addValue(SpssVariable variable) {
        if (!variable.isNumeric()) {
            row.add(Objects.toString(reader.getStringValue(variable.getIndex()), ""));
            return;
        }
        double value = reader.getDoubleValue(variable.getIndex());
        if (Double.isNaN(value) || variable.isMissing(value)) {
            row.add("NA");
        } else if (DATES.contains(variable.getPrintFormat().getType())) {
            row.add("date " + Phrases.number(value));
        } else {
            row.add(value);
        }
    }

    @Override
    public Boolean hasHeader() {
        return true;
    }

    @Override
    public List<Decision> decisions() {
        return List.of(format);
    }
}
