package org.ggm4j.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.ggm4j.InvalidInputException;

/** The bytes of a saved accumulator: big-endian numbers in sections, each of which ends in the CRC-32 of all that came before. */
public final class SavedState {
    /** "GGMA". */
    private static final int MAGIC = 0x47474d41;

    private static final int VERSION = 1;

    private SavedState() {}

    /** Writes a state. It does not close the stream. */
    public static final class Writer {
        private final CheckedOutputStream out;

        public Writer(OutputStream out) throws IOException {
            this.out = new CheckedOutputStream(out, new CRC32());
            this.out.write(ByteBuffer.allocate(2 * Integer.BYTES)
                    .putInt(MAGIC)
                    .putInt(VERSION)
                    .array());
        }

        public void write(long value) throws IOException {
            out.write(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        }

        public void write(double[] values) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
            bytes.asDoubleBuffer().put(values);
            out.write(bytes.array());
        }

        public void endSection() throws IOException {
            write(out.getChecksum().getValue());
        }
    }

    /** Reads a state, and nothing beyond its end. */
    public static final class Reader {
        private final CheckedInputStream in;

        public Reader(InputStream in) throws IOException {
            this.in = new CheckedInputStream(in, new CRC32());
            if (next(Integer.BYTES).getInt() != MAGIC) {
                throw new InvalidInputException("these bytes are not a saved accumulator");
            }
            int version = next(Integer.BYTES).getInt();
            if (version != VERSION) {
                throw new InvalidInputException(
                        "the accumulator was saved in format " + version + ", but this release reads only " + VERSION);
            }
        }

        private ByteBuffer next(int length) throws IOException {
            byte[] bytes = in.readNBytes(length);
            if (bytes.length < length) {
                throw new InvalidInputException("the saved accumulator is cut short");
            }
            return ByteBuffer.wrap(bytes);
        }

        public long read() throws IOException {
            return next(Long.BYTES).getLong();
        }

        /** Fills an array, and returns it. */
        public double[] read(double[] values) throws IOException {
            next(Double.BYTES * values.length).asDoubleBuffer().get(values);
            return values;
        }

        public void endSection() throws IOException {
            long expected = in.getChecksum().getValue();
            if (read() != expected) {
                throw new InvalidInputException("the saved accumulator is damaged: its checksum does not match");
            }
        }
    }
}
