package org.ggm4j.spark.command;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.records.Records;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Table;

/** A table in storage that the driver and the executors can all read. */
interface Input {
    /** Reads one part on an executor, given the start of the whole table. */
    @FunctionalInterface
    interface PartReader<T> extends Serializable {
        T read(Records start, Records part, List<Warning> notices) throws IOException;
    }

    /** Reads from the start on the driver, as far as the reading goes. */
    <T> T read(Consumer<Warning> notices, Source.Reading<T> reading);

    /** Returns whether a table that starts like this can be cut into parts. */
    boolean isDivisible(Table start);

    /** Has the executors count the lines of each part, so that messages can name a line. Returns none if the parts cannot be read apart after all. */
    long[] countLines();

    /** Returns one result for each part but the {@link #end}. */
    <T> JavaRDD<T> mapParts(long[] lines, PartReader<T> reader);

    /** The last lines of a table, which are read once all before them are known. */
    interface End extends Serializable {
        <T> T read(PartReader<T> reader) throws IOException;
    }

    End end(long[] lines);
}
