package org.ggm4j.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link NetworkModel} holds, and how it is saved: the edges, and one row for all else, as Parquet.
 *
 * @param frequencies those of a bootstrap, if there was one
 */
record Learned(
        Graph graph,
        double lambda,
        boolean converged,
        long count,
        List<Warning> warnings,
        @Nullable Graph frequencies) implements Serializable {
    private static final int FORMAT = 1;
    private static final String EDGES = "source int, target int, weight double";
    private static final String FIT = "format int, names array<string>, lambda double, converged boolean, n bigint,"
            + " warnings array<struct<code: string, message: string, variables: array<string>, rows: array<int>,"
            + " finding: string, advice: string, remedies: array<string>, handled: boolean, names: array<string>, values: array<double>>>,"
            + " bootstrapped boolean";

    void save(SparkSession spark, String path) {
        save(graph, spark, path + "/edges");
        if (frequencies != null) {
            save(frequencies, spark, path + "/frequencies");
        }
        List<Row> notes = warnings.stream()
                .map(warning -> RowFactory.create(
                        warning.code(),
                        warning.message(),
                        warning.variables(),
                        warning.rows(),
                        warning.finding(),
                        warning.advice(),
                        warning.remedies().stream().map(Remedy::name).toList(),
                        warning.isHandled(),
                        List.copyOf(warning.values().keySet()),
                        List.copyOf(warning.values().values())))
                .toList();
        spark.createDataFrame(
                        List.of(RowFactory.create(
                                FORMAT, graph.names(), lambda, converged, count, notes, frequencies != null)),
                        StructType.fromDDL(FIT))
                .write()
                .parquet(path + "/fit");
    }

    private static void save(Graph graph, SparkSession spark, String path) {
        spark.createDataFrame(
                        graph.edges().stream()
                                .map(edge -> RowFactory.create(edge.source(), edge.target(), edge.weight()))
                                .toList(),
                        StructType.fromDDL(EDGES))
                .write()
                .parquet(path);
    }

    /** The first models have neither the last column nor a warning's fields after its rows. */
    static Learned load(SparkSession spark, String path) {
        Row fit = spark.read().parquet(path + "/fit").head();
        if (fit.getInt(0) != FORMAT) {
            throw new InvalidInputException("the model at " + path + " has format " + fit.getInt(0)
                    + ", but this release reads only " + FORMAT);
        }
        List<String> names = fit.getList(1);
        return new Learned(
                load(names, spark, path + "/edges"),
                fit.getDouble(2),
                fit.getBoolean(3),
                fit.getLong(4),
                fit.<Row>getList(5).stream().map(Learned::warning).toList(),
                fit.size() > 6 && fit.getBoolean(6) ? load(names, spark, path + "/frequencies") : null);
    }

    private static Graph load(List<String> names, SparkSession spark, String path) {
        return Graph.of(
                names,
                spark.read().parquet(path).collectAsList().stream()
                        .map(row -> Edge.of(row.getInt(0), row.getInt(1), row.getDouble(2)))
                        .toList());
    }

    private static Warning warning(Row row) {
        Warning warning = Warning.of(row.getString(0), row.getString(1))
                .withVariables(row.getList(2))
                .withRows(row.getList(3));
        if (row.size() == 4) {
            return warning;
        }
        warning = warning.withFinding(row.getString(4))
                .withAdvice(
                        row.getString(5),
                        row.<String>getList(6).stream().map(Remedy::valueOf).toArray(Remedy[]::new));
        for (int at = 0; at < row.getList(8).size(); at++) {
            warning = warning.withValue(
                    row.<String>getList(8).get(at), row.<Double>getList(9).get(at));
        }
        return row.getBoolean(7) ? warning.asHandled() : warning;
    }
}
