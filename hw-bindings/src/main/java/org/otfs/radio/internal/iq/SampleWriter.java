package org.otfs.radio.internal.iq;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.internal.text.Messages;

/** Writes samples to a file or pipe, holding nothing back between blocks. */
public final class SampleWriter implements SampleSink, ByteStream {
    private static final int BUFFER_BYTES = 1 << 18;

    private final String name;
    private final LateOutput<Destination> output;
    private final StreamLayout layout;
    private final SampleCodec codec;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private UnaryOperator<WritableByteChannel> filter = UnaryOperator.identity();
    private @Nullable WritableByteChannel filtered;

    /** Where the bytes go, and what completes and closes the file after the last of them. */
    public record Destination(WritableByteChannel bytes, Closeable finish) implements Closeable {
        @Override
        public void close() throws IOException {
            finish.close();
        }
    }

    public SampleWriter(String name, LateOutput<Destination> output, StreamLayout layout) {
        this.name = name;
        this.output = output;
        this.layout = layout;
        codec = new SampleCodec(layout.format(), layout.channels());
    }

    /** Puts something between the samples' bytes and the file. Call it before the first write. */
    public void writeThrough(UnaryOperator<WritableByteChannel> filter) {
        this.filter = filter;
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        SampleCodec.requireChannels(block, channels());
        int step = BUFFER_BYTES / codec.stride();
        try {
            for (int from = 0; from < block.count(); from += step) {
                codec.encode(block, from, Math.min(step, block.count() - from), buffer.clear());
                SampleFiles.writeFully(bytes(), buffer.flip());
            }
        } catch (IOException e) {
            throw Messages.cannot("write", name, e);
        }
    }

    private WritableByteChannel bytes() throws IOException {
        WritableByteChannel file = output.get().bytes();
        if (filtered == null) {
            filtered = filter.apply(file);
        }
        return filtered;
    }

    /** Does nothing: a write has reached the operating system when it returns. */
    @Override
    public void endBurst() {}

    @Override
    public StreamLayout layout() {
        return layout;
    }

    @Override
    public void close() throws IOException {
        try {
            output.close();
        } catch (IOException e) {
            throw Messages.cannot("write", name, e);
        }
    }
}
