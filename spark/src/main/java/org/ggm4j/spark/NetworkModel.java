package org.ggm4j.spark;

import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.ggm4j.Graph;
import org.ggm4j.Warning;

/** The network that a {@link NetworkEstimator} found. It describes the variables and not the rows, which {@link #transform} passes on unchanged. */
public final class NetworkModel extends Model<NetworkModel> implements MLWritable {
    private static final long serialVersionUID = 1L;

    private final String uid;
    private final Learned learned;

    /** Makes a model of no variables. It is for Spark, which reads a stage's metadata into one. */
    public NetworkModel(String uid) {
        this(uid, new Learned(Graph.of(List.of(), List.of()), 0, false, 0, List.of(), null));
    }

    NetworkModel(String uid, Learned learned) {
        this.uid = uid;
        this.learned = learned;
    }

    /** Returns the parameters of the stage that made it, whose values it keeps. */
    @Override
    public Param<?>[] params() {
        return new NetworkEstimator(uid).params();
    }

    /** Returns the edges in the active session, strongest first, as {@code source}, {@code target} and {@code weight}. */
    public Dataset<Row> edges() {
        List<String> names = graph().names();
        return SparkSession.active()
                .createDataFrame(
                        graph().edges().stream()
                                .map(edge -> RowFactory.create(
                                        names.get(edge.source()), names.get(edge.target()), edge.weight()))
                                .toList(),
                        StructType.fromDDL("source string, target string, weight double"));
    }

    /** Returns the graph, weighted by partial correlation. */
    public Graph graph() {
        return learned.graph();
    }

    /** Returns every edge that any resample had, weighted by its frequency, if there was a bootstrap. */
    public Optional<Graph> frequencies() {
        return Optional.ofNullable(learned.frequencies());
    }

    /** Returns λ, as it was given or chosen. */
    public double lambda() {
        return learned.lambda();
    }

    /** Returns whether the fit was proved to be within its tolerance of the optimum. */
    public boolean converged() {
        return learned.converged();
    }

    /** Returns the n behind the result. */
    public long observationCount() {
        return learned.count();
    }

    /** Returns what a reader of the result should know. */
    public List<Warning> warnings() {
        return learned.warnings();
    }

    @Override
    public Dataset<Row> transform(Dataset<?> frame) {
        return frame.toDF();
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return schema;
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public NetworkModel copy(ParamMap extra) {
        return copyValues(new NetworkModel(uid, learned), extra).setParent(parent());
    }

    @Override
    public MLWriter write() {
        return new MLWriter() {
            @Override
            public void saveImpl(String path) {
                DefaultParamsWriter metadata = new DefaultParamsWriter(NetworkModel.this);
                metadata.session(sparkSession());
                metadata.saveImpl(path);
                learned.save(sparkSession(), path);
            }
        };
    }

    /** Returns the reader of saved models. */
    public static MLReader<NetworkModel> read() {
        return new MLReader<>() {
            @Override
            public NetworkModel load(String path) {
                DefaultParamsReader<NetworkModel> metadata = new DefaultParamsReader<>();
                metadata.session(sparkSession());
                NetworkModel described = metadata.load(path);
                return described.copyValues(
                        new NetworkModel(described.uid(), Learned.load(sparkSession(), path)), ParamMap.empty());
            }
        };
    }

    /** Loads a saved model. */
    public static NetworkModel load(String path) {
        return read().load(path);
    }
}
