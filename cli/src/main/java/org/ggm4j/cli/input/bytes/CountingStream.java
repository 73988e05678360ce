package org.ggm4j.cli.input.bytes;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Tells an observer how many bytes have been read so far. */
public final class CountingStream extends FilterInputStream {
    private final LongConsumer observer;
    private long count;

    public CountingStream(InputStream in, LongConsumer observer) {
        super(in);
        this.observer = observer;
    }

    public long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        count += value < 0 ? 0 : 1;
        return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        count += Math.max(0, read);
        observer.accept(count);
        return read;
    }

    /** Always some: GZIPInputStream would otherwise end at a member's boundary whenever a pipe is briefly empty. */
    @Override
    public int available() {
        return 1;
    }
}
