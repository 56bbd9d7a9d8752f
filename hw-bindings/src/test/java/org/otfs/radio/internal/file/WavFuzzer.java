package org.otfs.radio.internal.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import org.otfs.radio.internal.iq.StreamLayout;
import org.otfs.radio.internal.text.Refusals;

/** Any bytes are refused in one line, or give a layout that can be read. Run by scripts/fuzz. */
public final class WavFuzzer {
    private WavFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            WavHeader header =
                    WavHeader.read("fuzzed", Channels.newChannel(new ByteArrayInputStream(input)), input.length);
            StreamLayout layout = new StreamLayout(
                    header.format(), header.channels(), header.sampleRateHz().orElse(1));
            if (header.dataBytes() <= 0 || layout.sampleRateHz() < 1) {
                throw new AssertionError("impossible " + header);
            }
        } catch (IOException e) {
            Refusals.requireOneLine(e, "fuzzed");
        }
    }
}
