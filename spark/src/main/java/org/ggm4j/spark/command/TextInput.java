package org.ggm4j.spark.command;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.spark.internal.Jobs;
import org.ggm4j.spark.internal.Parcel;

/** Files that are read as one. Only plain delimited text is divided, at line ends. */
final class TextInput implements Input {
    private static final int BUFFER = 1 << 16;

    /** The lines of a file that start within some bytes. */
    private record Range(URI file, long from, long to) implements Serializable {}

    private final JavaSparkContext context;
    private final Storage storage;
    private final List<Range> ranges = new ArrayList<>();

    private record Storage(String name, List<URI> files, SerializableConfiguration settings, Format format)
            implements Serializable {
        FSDataInputStream open(URI file) throws IOException {
            return new Path(file).getFileSystem(settings.value()).open(new Path(file), BUFFER);
        }

        <T> T read(Consumer<Warning> notices, Source.Reading<T> reading) {
            return new Source(name, InputStream.nullInputStream(), (stage, fraction) -> {})
                    .read(() -> new Concatenation(this), format, notices, reading);
        }

        /** Returns the position after the first line end from this one on, or the file's end. */
        private long lineStart(FSDataInputStream in, long position) throws IOException {
            if (position == 0) {
                return 0;
            }
            in.seek(position - 1);
            InputStream bytes = new BufferedInputStream(in);
            long at = position - 1;
            for (int next = bytes.read(); next >= 0; next = next == '\n' ? -1 : bytes.read()) {
                at++;
            }
            return at;
        }

        InputStream open(Range range) throws IOException {
            FSDataInputStream in = open(range.file());
            long to = lineStart(in, range.to());
            long from = lineStart(in, range.from());
            in.seek(from);
            return BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(to - from)
                    .setAfterRead(count -> {
                        if (TaskContext.get().isInterrupted()) {
                            throw new CancellationException();
                        }
                    })
                    .get();
        }
    }

    /** Opens each file only when its turn comes, since most readings want just the first lines. */
    private static final class Concatenation extends InputStream {
        private final Storage storage;
        private InputStream current = InputStream.nullInputStream();
        private int opened;
        /** A file that lacks its last line end must not run into the next. */
        private boolean withinLine;

        Concatenation(Storage storage) {
            this.storage = storage;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = current.read(buffer, offset, length);
            while (count < 0 && opened < storage.files().size()) {
                current.close();
                current = storage.open(storage.files().get(opened++));
                if (withinLine) {
                    current = new SequenceInputStream(new ByteArrayInputStream(new byte[] {'\n'}), current);
                }
                count = current.read(buffer, offset, length);
            }
            withinLine = count > 0 ? buffer[offset + count - 1] != '\n' : withinLine;
            return count;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public void close() throws IOException {
            current.close();
        }
    }

    /** Parts are sized as Spark sizes those of its own readers. */
    TextInput(SparkSession spark, String name, List<FileStatus> files, Format format) {
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        storage = new Storage(
                name,
                files.stream().map(file -> file.getPath().toUri()).toList(),
                new SerializableConfiguration(context.hadoopConfiguration()),
                format);
        long share = files.stream().mapToLong(FileStatus::getLen).sum() / context.defaultParallelism() + 1;
        long size = Math.min(bytes(spark, "maxPartitionBytes"), Math.max(bytes(spark, "openCostInBytes"), share));
        for (FileStatus file : files) {
            long count = (file.getLen() + size - 1) / size;
            for (long at = 0; at < count; at++) {
                ranges.add(new Range(
                        file.getPath().toUri(), file.getLen() * at / count, file.getLen() * (at + 1) / count));
            }
        }
    }

    private static long bytes(SparkSession spark, String setting) {
        return JavaUtils.byteStringAsBytes(spark.conf().get("spark.sql.files." + setting));
    }

    @Override
    public <T> T read(Consumer<Warning> notices, Source.Reading<T> reading) {
        return storage.read(notices, reading);
    }

    @Override
    public boolean isDivisible(Table start) {
        Map<String, String> decided =
                start.layout().decisions().stream().collect(Collectors.toMap(Decision::topic, Decision::value));
        return "delimited text".equals(decided.get("format"))
                && !decided.getOrDefault("encoding", "").matches("UTF-(16|32).*");
    }

    private JavaRDD<Parcel<Range>> parts() {
        return context.parallelize(ranges.stream().map(Parcel::new).toList(), ranges.size());
    }

    @Override
    public long[] countLines() {
        Storage own = storage;
        return Jobs.collect(parts().map(range -> {
                    long lines = 0;
                    byte[] buffer = new byte[BUFFER];
                    try (InputStream in = own.open(range.content())) {
                        for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
                            for (int at = 0; at < read; at++) {
                                lines += buffer[at] == '\n' ? 1 : 0;
                            }
                        }
                    }
                    return lines;
                }))
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
    }

    @Override
    public <T> JavaRDD<T> mapParts(long[] lines, PartReader<T> reader) {
        Storage own = storage;
        return parts().map(range -> {
            int index = TaskContext.getPartitionId();
            List<Warning> notices = new ArrayList<>();
            try (InputStream in = own.open(range.content())) {
                return own.read(
                        notices::add,
                        start -> reader.read(
                                start,
                                Source.part(
                                        in,
                                        Arrays.stream(lines, 0, index).sum(),
                                        own.format().withDelimiter(start.delimiter()),
                                        notices::add),
                                index == lines.length - 1,
                                notices));
            }
        });
    }
}
