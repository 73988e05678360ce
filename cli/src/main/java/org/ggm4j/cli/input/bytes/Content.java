package org.ggm4j.cli.input.bytes;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Phrases;
import org.jspecify.annotations.Nullable;

/** What a file holds once it is unpacked. Its kind is told by its first bytes and never by its name. */
public final class Content implements Closeable {
    /** The kinds that can be read. */
    public enum Kind {
        TEXT,
        WORKBOOK,
        NUMPY,
        SPSS
    }

    private static final int BUFFER = 1 << 16;

    private final CountingStream raw;
    private final List<String> wrappers = new ArrayList<>();
    private InputStream in;
    private @Nullable Archive archive;

    public Content(InputStream bytes) {
        raw = new CountingStream(bytes, count -> {});
        in = new BufferedInputStream(raw, BUFFER);
    }

    /** Takes off any compression, and returns what is inside. */
    public Kind unpack() throws IOException {
        while (true) {
            in.mark(Signatures.LENGTH);
            String start = new String(in.readNBytes(Signatures.LENGTH), StandardCharsets.ISO_8859_1);
            in.reset();
            if (start.startsWith("\u001f\u008b")) {
                unwrap("gzip", new GZIPInputStream(in, BUFFER));
            } else if (start.matches("(?s)BZh[1-9]1AY&SY.*")) {
                unwrap("bzip2", new BZip2CompressorInputStream(in, true));
            } else if (start.startsWith("PK\u0003\u0004") || start.startsWith("PK\u0005\u0006")) {
                Archive outer = archive;
                try (outer) {
                    archive = Archive.of(in, raw::count);
                }
                if (archive.isWorkbook()) {
                    return Kind.WORKBOOK;
                }
                String table = archive.onlyTable();
                unwrap("zip, as " + Phrases.quoted(table), archive.open(table));
            } else {
                Signatures.refuseBinary(start);
                return start.startsWith("\u0093NUMPY") ? Kind.NUMPY : start.startsWith("$FL2") ? Kind.SPSS : Kind.TEXT;
            }
        }
    }

    private void unwrap(String wrapper, InputStream inner) {
        wrappers.add(wrapper);
        if (wrappers.size() > 2) {
            throw new InvalidInputException("the file is compressed over and over; unpack it first");
        }
        in = new BufferedInputStream(
                new CountingStream(inner, count -> Limits.checkUnpacking(raw.count(), count)), BUFFER);
    }

    /** Describes the format, given the name of what is inside. */
    public Decision describe(String inside) {
        return new Decision(
                "format",
                inside
                        + wrappers.stream()
                                .map(wrapper -> ", packed with " + wrapper)
                                .collect(Collectors.joining()),
                "from its first bytes");
    }

    public InputStream stream() {
        return in;
    }

    /** Returns the parts of a workbook. */
    public Archive archive() {
        return Objects.requireNonNull(archive);
    }

    @Override
    public void close() throws IOException {
        Archive opened = archive;
        try (raw;
                opened) {
            in.close();
        }
    }
}
