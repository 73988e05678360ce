package org.ggm4j.cli.input.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text strictly. A byte-order mark or the zeros of UTF-16 settle the encoding. Otherwise it is UTF-8, unless the
 * first byte beyond ASCII, however late it comes, is not: then it is Windows-1252.
 */
public final class Decoding extends Reader {
    private static final int SNIFFED = 4096;

    private final InputStream in;
    private final Consumer<Warning> notices;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer characters = CharBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder;
    private boolean undecided;
    private boolean ended;
    private long offset;
    private boolean started;

    private Decoding(InputStream in, Charset charset, boolean undecided, Consumer<Warning> notices) {
        this.in = in;
        this.undecided = undecided;
        this.notices = notices;
        decoder = charset.newDecoder();
    }

    public static Decoding open(InputStream in, @Nullable Charset given, Consumer<Warning> notices) throws IOException {
        in.mark(SNIFFED);
        byte[] head = in.readNBytes(SNIFFED);
        in.reset();
        for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\ufeff".getBytes(Charset.forName(name));
            if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
                in.skipNBytes(mark.length);
                return new Decoding(in, Charset.forName(name), false, notices);
            }
        }
        Charset charset = given != null ? given : unmarked(head);
        return new Decoding(in, charset, given == null && charset.equals(StandardCharsets.UTF_8), notices);
    }

    /** Returns the encoding of what has been read so far. */
    public Charset charset() {
        return decoder.charset();
    }

    private static Charset unmarked(byte[] head) {
        int[] zeros = new int[2];
        for (int at = 0; at < head.length; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return StandardCharsets.UTF_8;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length / 8 + 4 * Math.min(zeros[0], zeros[1])) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        throw new InvalidInputException(
                "the file is binary, not a table of text; save it as CSV or xlsx, or name its --encoding");
    }

    @Override
    public int read(char[] out, int from, int length) throws IOException {
        while (!characters.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, characters.remaining());
        characters.get(out, from, count);
        return count;
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int read = ended ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = read < 0;
        bytes.position(bytes.position() + Math.max(0, read)).flip();
        characters.clear();
        CoderResult result = decoder.decode(bytes, characters, ended);
        characters.flip();
        if (!started) {
            started = true;
            Signatures.refuseText(characters
                    .subSequence(0, Math.min(characters.remaining(), Signatures.LENGTH))
                    .toString());
        }
        offset += bytes.position();
        undecided &= characters.remaining() == bytes.position();
        if (result.isError()) {
            if (!undecided) {
                throw new InvalidInputException(
                        "byte " + (offset + 1) + " is not valid " + decoder.charset() + "; name the file's --encoding");
            }
            undecided = false;
            decoder = Charset.forName("windows-1252").newDecoder();
            notices.accept(Notices.guessedEncoding());
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
