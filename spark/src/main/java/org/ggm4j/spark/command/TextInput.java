package org.ggm4j.spark.command;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.bytes.Content;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.spark.internal.Jobs;
import org.ggm4j.spark.internal.Parcel;

/** Files that are read as one. Only plain delimited text is divided, at line ends. */
final class TextInput implements Input {
    private static final int BUFFER = 1 << 16;

    /** The bytes at the end of a table that may hold totals and notes. */
    private static final int END = 1 << 20;

    /** The lines of a file that start within some bytes. */
    private record Range(URI file, long from, long to) implements Serializable {}

    private final JavaSparkContext context;
    private final Storage storage;
    private final List<Range> ranges = new ArrayList<>();

    private record Storage(
            String name, List<URI> files, SerializableConfiguration settings, Format format, boolean skipsHeaders)
            implements Serializable {
        FSDataInputStream open(URI file) throws IOException {
            return fileSystem(new Path(file), settings.value()).open(new Path(file), BUFFER);
        }

        /** Opens one of several files, each of which may be compressed by itself. */
        InputStream unpacked(URI file) throws IOException {
            Content content = new Content(open(file));
            if (content.unpack() != Content.Kind.TEXT) {
                content.close();
                throw new InvalidInputException(
                        "only delimited text and Parquet can be read from several files; join them into one");
            }
            return content.stream();
        }

        /** Returns whether several files all start with the same line, which is then their header even if it is of numbers. */
        boolean repeatsHeader() throws IOException {
            Set<String> lines = new HashSet<>();
            for (int at = 0; at < files.size() && files.size() > 1 && lines.size() < 2; at++) {
                try (BufferedReader in = new BufferedReader(
                        new InputStreamReader(unpacked(files.get(at)), StandardCharsets.ISO_8859_1))) {
                    lines.add(String.valueOf(in.readLine()));
                }
            }
            return lines.size() == 1;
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
                URI file = storage.files().get(opened++);
                current = storage.files().size() == 1 ? storage.open(file) : storage.unpacked(file);
                for (boolean skipping = storage.skipsHeaders() && opened > 1; skipping; ) {
                    int next = current.read();
                    skipping = next >= 0 && next != '\n';
                }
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
    TextInput(SparkSession spark, String name, List<FileStatus> files, Format format) throws IOException {
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Storage plain = new Storage(
                name,
                files.stream().map(file -> file.getPath().toUri()).toList(),
                new SerializableConfiguration(context.hadoopConfiguration()),
                format,
                false);
        storage = new Storage(name, plain.files(), plain.settings(), format, plain.repeatsHeader());
        long share = files.stream().mapToLong(FileStatus::getLen).sum() / context.defaultParallelism() + 1;
        long size = Math.min(bytes(spark, "maxPartitionBytes"), Math.max(bytes(spark, "openCostInBytes"), share));
        for (FileStatus file : files) {
            long count = (file.getLen() + size - 1) / size;
            for (long at = 0; at < count; at++) {
                ranges.add(new Range(
                        file.getPath().toUri(),
                        Math.max(
                                file.getLen() * at / count,
                                storage.skipsHeaders() && !file.equals(files.get(0)) ? 1 : 0),
                        file.getLen() * (at + 1) / count));
            }
        }
        Range last = ranges.remove(ranges.size() - 1);
        long cut = Math.max(last.from(), last.to() - END);
        ranges.addAll(List.of(new Range(last.file(), last.from(), cut), new Range(last.file(), cut, last.to())));
    }

    /** Hadoop's checksums of local files fail on a colon in a name. */
    static FileSystem fileSystem(Path path, Configuration settings) throws IOException {
        FileSystem found = path.getFileSystem(settings);
        return found instanceof LocalFileSystem local ? local.getRaw() : found;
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

    private JavaRDD<Parcel<Range>> parts(int count) {
        return context.parallelize(ranges.stream().limit(count).map(Parcel::new).toList(), count);
    }

    @Override
    public long[] countLines() {
        Storage own = storage;
        long[] lines = Jobs.collect(parts(ranges.size()).map(range -> {
                    try (InputStream in = own.open(range.content())) {
                        return plainLines(in, own.format().quotes());
                    }
                }))
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
        return Arrays.stream(lines).anyMatch(count -> count < 0) ? new long[0] : lines;
    }

    /** Returns -1 where a line cannot be read by itself: in compressed bytes, or with a quote that is escaped or left open. */
    private static long plainLines(InputStream in, boolean quoted) throws IOException {
        long lines = 0;
        boolean open = false;
        byte last = 0;
        byte[] buffer = new byte[BUFFER];
        for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
            for (int at = 0; at < read; last = buffer[at++]) {
                boolean quote = quoted && buffer[at] == '"';
                open ^= quote;
                if ((quote && last == '\\') || (open && buffer[at] == '\n') || (buffer[at] >= 0 && buffer[at] < '\t')) {
                    return -1;
                }
                lines += buffer[at] == '\n' ? 1 : 0;
            }
        }
        return lines;
    }

    @Override
    public <T> JavaRDD<T> mapParts(long[] lines, PartReader<T> reader) {
        Storage own = storage;
        return parts(ranges.size() - 1)
                .map(range -> new Part(
                                own,
                                range.content(),
                                Arrays.stream(lines, 0, TaskContext.getPartitionId())
                                        .sum())
                        .read(reader));
    }

    @Override
    public End end(long[] lines) {
        return new Part(
                storage,
                ranges.get(ranges.size() - 1),
                Arrays.stream(lines, 0, lines.length - 1).sum());
    }

    private record Part(Storage storage, Range range, long linesBefore) implements End {
        @Override
        public <T> T read(PartReader<T> reader) throws IOException {
            List<Warning> notices = new ArrayList<>();
            try (InputStream in = storage.open(range)) {
                return storage.read(
                        notices::add,
                        start -> reader.read(
                                start,
                                Source.part(
                                        in,
                                        linesBefore,
                                        storage.format().withDelimiter(start.delimiter()),
                                        notices::add),
                                notices));
            }
        }
    }
}
