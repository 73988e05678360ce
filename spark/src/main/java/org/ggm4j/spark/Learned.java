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
import org.ggm4j.Warning;

/** What a {@link NetworkModel} holds, and how it is saved: the edges, and one row for all else, as Parquet. */
record Learned(Graph graph, double lambda, boolean converged, long count, List<Warning> warnings)
        implements Serializable {
    private static final int FORMAT = 1;
    private static final String EDGES = "source int, target int, weight double";
    private static final String FIT =
            "format int, names array<string>, lambda double, converged boolean, n bigint, warnings array<struct<code: string, message: string, variables: array<string>, rows: array<int>>>";

    void save(SparkSession spark, String path) {
        spark.createDataFrame(
                        graph.edges().stream()
                                .map(edge -> RowFactory.create(edge.source(), edge.target(), edge.weight()))
                                .toList(),
                        StructType.fromDDL(EDGES))
                .write()
                .parquet(path + "/edges");
        List<Row> notes = warnings.stream()
                .map(warning ->
                        RowFactory.create(warning.code(), warning.message(), warning.variables(), warning.rows()))
                .toList();
        spark.createDataFrame(
                        List.of(RowFactory.create(FORMAT, graph.names(), lambda, converged, count, notes)),
                        StructType.fromDDL(FIT))
                .write()
                .parquet(path + "/fit");
    }

    static Learned load(SparkSession spark, String path) {
        Row fit = spark.read().parquet(path + "/fit").head();
        if (fit.getInt(0) != FORMAT) {
            throw new InvalidInputException("the model at " + path + " has format " + fit.getInt(0)
                    + ", but this release reads only " + FORMAT);
        }
        List<Edge> edges = spark.read().parquet(path + "/edges").collectAsList().stream()
                .map(row -> Edge.of(row.getInt(0), row.getInt(1), row.getDouble(2)))
                .toList();
        List<Warning> warnings = fit.<Row>getList(5).stream()
                .map(row -> Warning.of(row.getString(0), row.getString(1))
                        .withVariables(row.getList(2))
                        .withRows(row.getList(3)))
                .toList();
        return new Learned(
                Graph.of(fit.<String>getList(1), edges), fit.getDouble(2), fit.getBoolean(3), fit.getLong(4), warnings);
    }
}
