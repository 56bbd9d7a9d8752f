package org.otfs.radio.internal.iq;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleFormat.Component;

/** Any bytes are read to their end, and give about as many samples as they hold. Run by scripts/fuzz. */
public final class SlipFuzzer {
    private static final List<Component> COMPONENTS = List.of(Component.values());

    private SlipFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length < 3) {
            return;
        }
        ByteBuffer choices = ByteBuffer.wrap(input);
        Component component = COMPONENTS.get(Math.floorMod(choices.get(), COMPONENTS.size()));
        StreamLayout layout =
                new StreamLayout(SampleFormat.littleEndian(component), 1 + Math.floorMod(choices.get(), 3), 1e6);
        SampleBlock block = new SampleBlock(layout.channels(), 1 + Byte.toUnsignedInt(choices.get()));
        long bytesRead = 0;
        try (SampleReader reader = Streams.reader(new ByteArrayInputStream(input), layout, line -> {})) {
            while (reader.read(block)) {
                bytesRead += (long) block.count() * layout.stride();
            }
        }
        if (Math.abs(bytesRead - input.length) > layout.stride() + input.length / 10) {
            throw new AssertionError(bytesRead + " bytes were read of " + input.length);
        }
    }
}
