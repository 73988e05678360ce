package org.ggm4j.cli.input.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Phrases;
import org.jspecify.annotations.Nullable;

/** A zip file: a workbook, or a wrapper around one table. Its index is at its end, so it is read from a copy on disk. */
public final class Archive implements Closeable {
    private final Path copy;
    private final ZipFile zip;
    private final LongSupplier packed;
    private long unpacked;

    private Archive(Path copy, LongSupplier packed) throws IOException {
        this.copy = copy;
        this.packed = packed;
        zip = ZipFile.builder().setPath(copy).get();
    }

    /** Takes the size of the file as it arrived, which may have been compressed again. */
    static Archive of(InputStream in, LongSupplier packed) throws IOException {
        Path copy = Files.createTempFile("ggm-", ".zip");
        copy.toFile().deleteOnExit();
        try (in;
                OutputStream out = Files.newOutputStream(copy)) {
            new CountingStream(in, count -> Limits.checkArchive(count, "the zip or xlsx file")).transferTo(out);
        }
        try {
            return new Archive(copy, packed);
        } catch (IOException e) {
            throw new ZipException(e.getMessage());
        }
    }

    public boolean has(String name) {
        return entry(name) != null;
    }

    /** The names of a workbook's parts ignore case. */
    private @Nullable ZipArchiveEntry entry(String name) {
        ZipArchiveEntry exact = zip.getEntry(name);
        return exact != null
                ? exact
                : Collections.list(zip.getEntries()).stream()
                        .filter(other -> other.getName().equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(null);
    }

    /** Opens one part. What it unpacks to is counted, since the sizes that a zip file declares can lie. */
    public InputStream open(String name) throws IOException {
        ZipArchiveEntry entry = entry(name);
        if (entry == null) {
            throw new ZipException(name + " is missing");
        }
        ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
        if (method != null && method.name().matches("XZ|LZMA|PPMD|ZSTD.*")) {
            throw new InvalidInputException("the zip file is packed with "
                    + method.name().toLowerCase(Locale.ROOT) + ", which ggm cannot unpack; unpack it first");
        }
        if (!zip.canReadEntryData(entry)) {
            throw new InvalidInputException("the zip file is encrypted, or packed in an unusual way; unpack it first");
        }
        long before = unpacked;
        CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        return new CountingStream(checked, count -> {
            unpacked = Math.max(unpacked, before + count);
            Limits.checkUnpacking(packed.getAsLong(), unpacked);
            if (count == entry.getSize() && checked.getChecksum().getValue() != entry.getCrc()) {
                throw new InvalidInputException("the zip file is damaged in " + Phrases.quoted(name));
            }
        });
    }

    boolean isWorkbook() {
        if (has("mimetype") && has("content.xml")) {
            throw Signatures.otherSpreadsheet("an OpenDocument file (.ods)");
        }
        if (has("xl/workbook.bin")) {
            throw Signatures.otherSpreadsheet("a binary Excel workbook (.xlsb)");
        }
        return has("[Content_Types].xml");
    }

    /** Returns the name of the one table, passing over what archivers and publishers put beside it. */
    String onlyTable() {
        List<String> files = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipArchiveEntry::getName)
                .filter(name -> !name.matches("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|(readme|licen[cs]e)[^/]*|thumbs\\.db)"))
                .toList();
        if (files.size() != 1) {
            throw new InvalidInputException("the zip file holds " + Phrases.counted(files.size(), "file")
                    + (files.isEmpty() ? "" : ", " + Phrases.listed(files))
                    + ", and not one table; unpack it, and name the one to read");
        }
        return files.get(0);
    }

    @Override
    public void close() throws IOException {
        zip.close();
        Files.deleteIfExists(copy);
    }
}
