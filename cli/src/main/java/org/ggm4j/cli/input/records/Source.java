package org.ggm4j.cli.input.records;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.ProgressListener;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.bytes.Content;
import org.ggm4j.cli.input.bytes.CountingStream;

/** A file or, by the name "-", standard input. */
public record Source(String name, InputStream standardInput, ProgressListener progress) {

    public String label() {
        return name.equals("-") ? "standard input" : name;
    }

    private static Records open(Content content, Format format, Consumer<Warning> notices) throws IOException {
        Content.Kind kind = content.unpack();
        if (format.sheet() != null && kind != Content.Kind.WORKBOOK) {
            throw new InvalidInputException("--sheet is for xlsx workbooks, and this file is none");
        }
        return switch (kind) {
            case TEXT -> TextRecords.open(content, 0, format, notices);
            case WORKBOOK -> SheetRecords.open(content, format, notices);
            case NUMPY -> NumpyRecords.open(content);
            case SPSS -> SpssRecords.open(content, format);
        };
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

    /** Reads from a source. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(Records records) throws IOException;
    }

    /** Reads the source, and puts its name on whatever goes wrong. */
    public <T> T read(Format format, Consumer<Warning> notices, Reading<T> reading) {
        return read(this::bytes, format, notices, reading);
    }

    /** Opens a stream. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** Returns the records of some whole lines from within a text file. */
    public static Records part(InputStream lines, long linesBefore, Format format, Consumer<Warning> notices)
            throws IOException {
        return TextRecords.open(new Content(lines), linesBefore, format, notices);
    }

    /** As {@link #read(Format, Consumer, Reading)}, with the bytes from another file system. */
    public <T> T read(Opener bytes, Format format, Consumer<Warning> notices, Reading<T> reading) {
        try (Content content = new Content(bytes.open());
                ReadAhead records = new ReadAhead(own -> open(content, format, own), notices)) {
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
            cause = "the file is cut short or damaged";
        }
        return new InvalidInputException(label() + ": " + cause);
    }
}
