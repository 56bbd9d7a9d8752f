package org.otfs.radio.internal.file;

import java.io.IOException;
import java.util.Optional;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.otfs.radio.internal.file.GnuRadioRecording.Headers;
import org.otfs.radio.internal.iq.FileRequest;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.iq.Streams;
import org.otfs.radio.internal.text.Refusals;

/** Any bytes are refused in one line, or give segments that can be read. Run by scripts/fuzz. */
public final class GnuRadioFuzzer {
    private GnuRadioFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        FileRequest request = new FileRequest(
                Streams.AT_1_MHZ, Optional.empty(), line -> Refusals.requireOneLine(new IOException(line), "fuzzed"));
        for (Headers headers : Headers.values()) {
            try {
                for (Segment segment : GnuRadioRecording.read(
                                "fuzzed", new SeekableInMemoryByteChannel(input), headers, request)
                        .segments()) {
                    if (segment.samples() < 0 || segment.headerBytes() > input.length || segment.centreHz() <= 0) {
                        throw new AssertionError("impossible " + segment);
                    }
                }
            } catch (IOException e) {
                Refusals.requireOneLine(e, "fuzzed");
            }
        }
    }
}
