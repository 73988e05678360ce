package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Orientation;
import org.ggm4j.cli.input.records.Records;

/**
 * How a file is to be read.
 *
 * @param count the number of observations behind a matrix
 * @param needRows the flags that a covariance cannot serve
 * @param resampled whether one of those draws resamples
 */
public record Request(
        Format format,
        Orientation orientation,
        ColumnChoice choice,
        Missing missing,
        long count,
        List<String> needRows,
        boolean resampled)
        implements Serializable {
    public Table table(Records records, Consumer<Warning> notices) throws IOException {
        return new Table(records, format, orientation, choice, notices);
    }

    public Dataset read(Table table, IntFunction<CovarianceAccumulator> streams, Consumer<Warning> notices)
            throws IOException {
        return switch (orientation) {
            case MATRIX -> Dataset.ofMatrix(table, choice, count, notices);
            case VARIABLES -> Dataset.ofColumns(table, choice, missing, notices);
            case OBSERVATIONS -> Dataset.ofRows(table, missing, needRows.isEmpty() ? streams : null, notices);
        };
    }
}
