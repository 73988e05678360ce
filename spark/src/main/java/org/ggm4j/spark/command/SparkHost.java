package org.ggm4j.spark.command;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Streaming;
import org.ggm4j.Warning;
import org.ggm4j.cli.Host;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.layout.Orientation;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.input.values.Request;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.solver.Solver;
import org.ggm4j.spark.SparkCluster;
import org.ggm4j.spark.internal.Tallness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Reads a tall table on the executors and any other on the driver, and gives the solver a cluster. */
final class SparkHost implements Host, AutoCloseable {
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master, such as local-cluster[2,1,2048] or spark://host:7077. Default: local[*].")
    @Nullable
    String master;

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting for Spark. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    /** Larger Parquet is put in order only where its rows are needed. */
    private static final long SORTED_BYTES = 24 << 20;

    private String backend = "auto";

    private @Nullable SparkSession session;

    private SparkSession spark() {
        if (session == null) {
            session = Sessions.start(master, settings);
        }
        return session;
    }

    @Override
    public Solver.Builder configure(Solver.Builder builder, String named) {
        backend = named;
        return builder.cluster(SparkCluster.of(spark().sparkContext()));
    }

    @Override
    public String program() {
        return "spark/run";
    }

    /** Hides a setting's value as Spark's own pages do. */
    @Override
    public List<String> shown(List<String> arguments) {
        Pattern secret =
                Pattern.compile(spark().conf().get("spark.redaction.regex", "(?i)secret|password|token|access[.]?key"));
        List<String> words = new ArrayList<>(arguments);
        settings.forEach((key, value) -> words.replaceAll(word -> word.endsWith(key + "=" + value)
                        && secret.matcher(key + "=" + value).find()
                ? word.substring(0, word.length() - value.length()) + "*********(redacted)"
                : word));
        return words;
    }

    private static boolean isGlob(String file) {
        return file.matches(".*[*?\\[{].*") && !new File(file).exists();
    }

    private static boolean isRemote(String file) {
        return file.matches("\\w[\\w+.-]+:/.*");
    }

    @Override
    public boolean canReadTwice(String file) {
        return isRemote(file) || isGlob(file) || Host.super.canReadTwice(file) || new File(file).isDirectory();
    }

    @Override
    public Dataset read(
            Source source, Request request, IntFunction<CovarianceAccumulator> streams, Consumer<Warning> notices) {
        if (!canReadTwice(source.name())) {
            return Host.super.read(source, request, streams, notices);
        }
        Input input = open(source.name(), request);
        if (request.orientation() == Orientation.OBSERVATIONS && !request.resampled()) {
            Table start = input.read(notices, records -> request.table(records, notices));
            long[] lines = input.isDivisible(start) ? input.countLines() : new long[0];
            long rows = Arrays.stream(lines).sum();
            int columns = start.columns().size();
            if (!request.needRows().isEmpty() && !Tallness.mayGather(rows, columns, false)) {
                throw new Refusal(Tallness.refusal(request.needRows(), rows, columns));
            }
            // The command holds a small table whole and checks every row, so that is done here too.
            boolean small = Limits.bytesOf(rows, columns)
                    <= JavaUtils.byteStringAsBytes(
                            spark().conf().get("spark.ggm4j.driverBytes", String.valueOf(Limits.ALWAYS_HELD)));
            boolean divided = request.needRows().isEmpty() && !small && columns > 0 && Streaming.pays(rows, columns);
            Optional<Dataset> read =
                    divided ? TallReading.read(input, lines, start, request, backend, notices) : Optional.empty();
            if (read.isPresent()) {
                return read.get();
            }
            if (divided || lines.length == 0) {
                notices.accept(Notices.readOnDriver());
            }
        }
        return input.read(notices, records -> request.read(request.table(records, notices), streams, notices));
    }

    private Input open(String name, Request request) {
        Path path = isRemote(name)
                ? new Path(name)
                : new Path(new File(name).getAbsoluteFile().toURI());
        try {
            FileSystem storage =
                    TextInput.fileSystem(path, spark().sparkContext().hadoopConfiguration());
            List<FileStatus> files = new ArrayList<>();
            FileStatus[] matched = isGlob(name) && !storage.exists(path)
                    ? Objects.requireNonNullElse(storage.globStatus(path), new FileStatus[0])
                    : new FileStatus[] {storage.getFileStatus(path)};
            Arrays.sort(matched);
            for (FileStatus found : matched) {
                list(storage, found, files);
            }
            if (files.isEmpty()) {
                throw new InvalidInputException(name + ": there is nothing in it");
            }
            try (InputStream in = storage.open(files.get(0).getPath())) {
                return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1")
                        ? new ParquetInput(
                                spark(),
                                name,
                                matched,
                                files.size() > 1
                                        && (!request.needRows().isEmpty()
                                                || files.stream()
                                                                .mapToLong(FileStatus::getLen)
                                                                .sum()
                                                        < SORTED_BYTES))
                        : new TextInput(spark(), name, files, request.format());
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (Exception e) {
            throw new InvalidInputException(name + ": cannot be read: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    /** Leaves out what Spark writes beside its data, such as _SUCCESS. */
    private static void list(FileSystem storage, FileStatus found, List<FileStatus> files) throws IOException {
        if (found.isDirectory()) {
            FileStatus[] inside =
                    storage.listStatus(found.getPath(), path -> !path.getName().matches("[._].*"));
            Arrays.sort(inside);
            for (FileStatus next : inside) {
                list(storage, next, files);
            }
        } else if (found.getLen() > 0) {
            files.add(found);
        }
    }

    @Override
    public void close() {
        if (session != null) {
            session.stop();
        }
    }
}
