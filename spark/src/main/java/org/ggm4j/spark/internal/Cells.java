package org.ggm4j.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.ggm4j.InvalidInputException;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Spreads a DataFrame's columns into cells, of which a vector or an array of numbers has several. */
@SuppressWarnings("ArrayRecordComponent")
public record Cells(List<String> columns, int[] widths, List<String> names) implements Serializable {
    private static final int SCALAR = -1;

    public static boolean isSeveral(DataType type) {
        return type.sameType(SQLDataTypes.VectorType())
                || (type instanceof ArrayType array && array.elementType() instanceof NumericType);
    }

    /** Takes a column by its exact name, even with dots in it. */
    public static org.apache.spark.sql.Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    /** A vector's length and names come from its metadata, or else its length from its first value. */
    public static Cells of(Dataset<Row> frame) {
        List<String> names = new ArrayList<>();
        StructField[] fields = frame.schema().fields();
        int[] widths = new int[fields.length];
        for (int at = 0; at < fields.length; at++) {
            StructField field = fields[at];
            List<String> own = isSeveral(field.dataType()) ? namesWithin(field, frame) : List.of(field.name());
            widths[at] = isSeveral(field.dataType()) ? own.size() : SCALAR;
            names.addAll(own);
        }
        return new Cells(List.of(frame.columns()), widths, List.copyOf(names));
    }

    private static List<String> namesWithin(StructField field, Dataset<Row> frame) {
        AttributeGroup group = field.dataType() instanceof ArrayType
                ? new AttributeGroup(field.name())
                : AttributeGroup.fromStructField(field);
        int size = group.size();
        if (size < 0) {
            List<Row> first = frame.select(column(field.name()))
                    .where(column(field.name()).isNotNull())
                    .takeAsList(1);
            size = first.isEmpty() ? 0 : spread(first.get(0).get(0)).size();
        }
        return IntStream.range(0, size)
                .mapToObj(j -> group.attributes().isDefined()
                                && group.getAttr(j).name().isDefined()
                        ? group.getAttr(j).name().get()
                        : field.name() + "_" + (j + 1))
                .toList();
    }

    private static List<?> spread(Object several) {
        return several instanceof Vector vector
                ? Arrays.stream(vector.toArray()).boxed().toList()
                : CollectionConverters.asJava((scala.collection.Seq<?>) several);
    }

    /** Returns a row's cells, with null for a missing one. {@code place} names the row in an error. */
    public List<@Nullable Object> of(Row row, Supplier<String> place) {
        List<@Nullable Object> cells = new ArrayList<>(names.size());
        for (int at = 0; at < widths.length; at++) {
            if (widths[at] == SCALAR) {
                cells.add(row.get(at));
                continue;
            }
            List<?> several = row.isNullAt(at) ? Collections.nCopies(widths[at], null) : spread(row.get(at));
            if (several.size() != widths[at]) {
                throw new InvalidInputException("ragged vectors: column \"" + columns.get(at) + "\" has "
                        + several.size() + " values in " + place.get() + ", but should have " + widths[at]);
            }
            cells.addAll(several);
        }
        return cells;
    }

    /** Returns the type of the column with this exact name or, failing that, with this path such as {@code a.`b c`}. */
    public static Optional<DataType> typeOf(StructType schema, String name) {
        DataType type = schema;
        for (String step : schema.getFieldIndex(name).isDefined()
                ? List.of(name)
                : CollectionConverters.asJava(UnresolvedAttribute.parseAttributeName(name))) {
            if (!(type instanceof StructType struct)
                    || struct.getFieldIndex(step).isEmpty()) {
                return Optional.empty();
            }
            type = struct.apply(step).dataType();
        }
        return Optional.of(type);
    }
}
