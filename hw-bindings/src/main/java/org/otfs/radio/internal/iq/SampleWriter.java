package org.otfs.radio.internal.iq;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.internal.text.Messages;

/** Writes samples to a file or pipe, holding nothing back between blocks. */
public final class SampleWriter implements SampleSink, ByteStream {
    private static final int BUFFER_BYTES = 1 << 18;

    private final String name;
    private final WritableByteChannel output;
    private final StreamLayout layout;
    private final Closeable finish;
    private final SampleCodec codec;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);

    /** Writes to {@code output}; closing runs {@code finish}, which completes and closes it. */
    public SampleWriter(String name, WritableByteChannel output, StreamLayout layout, Closeable finish) {
        this.name = name;
        this.output = output;
        this.layout = layout;
        this.finish = finish;
        codec = new SampleCodec(layout.format(), layout.channels());
    }

    @Override
    public void write(SampleBlock block) throws IOException {
        SampleCodec.requireChannels(block, channels());
        int step = BUFFER_BYTES / codec.stride();
        try {
            for (int from = 0; from < block.count(); from += step) {
                codec.encode(block, from, Math.min(step, block.count() - from), buffer.clear());
                SampleFiles.writeFully(output, buffer.flip());
            }
        } catch (IOException e) {
            throw Messages.cannot("write", name, e);
        }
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
            finish.close();
        } catch (IOException e) {
            throw Messages.cannot("write", name, e);
        }
    }
}
