package org.ggm4j.cli.input.records;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.ProgressListener;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.bytes.CountingStream;
import org.ggm4j.cli.input.bytes.Decoding;

/** A file or, by the name "-", standard input. Its kind is told by its first bytes and never by its name. */
public record Source(String name, InputStream standardInput, ProgressListener progress) {
    private static final int BUFFER = 1 << 16;
    private static final Map<String, String> UNREADABLE = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an old Excel file (.xls) or an encrypted workbook",
            "BZh9", "compressed with bzip2",
            "\u00fd7zXZ", "compressed with xz",
            "(\u00b5/\u00fd", "compressed with zstd",
            "\u0093NUMPY", "a binary NumPy array",
            "PAR1\u0015", "a Parquet file",
            "MATLAB 5", "a binary MATLAB file",
            "\u001f\u008b", "compressed twice");

    public String label() {
        return name.equals("-") ? "standard input" : name;
    }

    public Records open(Format format, Consumer<Warning> notices) throws IOException {
        InputStream in = new BufferedInputStream(bytes(), BUFFER);
        try {
            boolean packed = start(in).startsWith("\u001f\u008b");
            if (packed) {
                CountingStream raw = new CountingStream(in, count -> {});
                in = new BufferedInputStream(
                        new CountingStream(
                                new GZIPInputStream(raw, BUFFER), count -> Limits.checkUnpacking(raw.count(), count)),
                        BUFFER);
            }
            String start = start(in);
            if (start.startsWith("PK\u0003\u0004")) {
                return SheetRecords.open(in, format, notices);
            }
            for (Map.Entry<String, String> kind : UNREADABLE.entrySet()) {
                if (start.startsWith(kind.getKey())) {
                    throw new InvalidInputException(
                            "the file is " + kind.getValue() + "; save it as CSV, gzipped CSV or xlsx");
                }
            }
            if (format.sheet() != null) {
                throw new InvalidInputException("--sheet is for xlsx workbooks, and this file is text");
            }
            return TextRecords.open(Decoding.open(in, format.encoding(), notices), format);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private InputStream bytes() throws IOException {
        if (name.equals("-")) {
            return standardInput;
        }
        Path path = Path.of(name);
        if (Files.isDirectory(path)) {
            throw new InvalidInputException("this is a folder, not a file");
        }
        double size = (double) Files.size(path);
        return new CountingStream(
                Files.newInputStream(path),
                count -> progress.onProgress("Reading", size > 0 ? (double) count / size : 0));
    }

    private static String start(InputStream in) throws IOException {
        in.mark(8);
        String start = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
        in.reset();
        return start;
    }

    /** Reads from a source. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(Records records) throws IOException;
    }

    /** Reads the source, and puts its name on whatever goes wrong. */
    public <T> T read(Format format, Consumer<Warning> notices, Reading<T> reading) {
        try (Records records = open(format, notices)) {
            return reading.from(records);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(label() + ": " + e.getMessage());
        } catch (UncheckedIOException e) {
            throw unreadable(Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private InvalidInputException unreadable(IOException e) {
        String cause = "cannot be read: " + e.getMessage();
        if (e instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (e instanceof AccessDeniedException) {
            cause = "permission to read it is denied";
        } else if (e instanceof EOFException || e instanceof ZipException) {
            cause = "the compressed file is cut short or damaged";
        }
        return new InvalidInputException(label() + ": " + cause);
    }
}
