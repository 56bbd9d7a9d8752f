package org.otfs.radio.internal.sigmf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.text.Refusals;

/** Any bytes are refused in one line, or describe samples that lie within the data file. Run by scripts/fuzz. */
public final class MetadataFuzzer {
    private static final long DATA_BYTES = 1000;

    private MetadataFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            Metadata metadata = MetadataParser.parse("fuzzed", new ByteArrayInputStream(input));
            if (metadata.dataset()
                    .filter(name -> name.contains("/") || name.equals(".."))
                    .isPresent()) {
                throw new AssertionError("the dataset leaves its folder");
            }
            new StoredRecording.FilePair(new SigmfPath("fuzzed", SigmfPath.META, "")).data(metadata.dataset());
            long stride = (long) metadata.channels() * metadata.format().bytesPerSample();
            long end = 0;
            for (Segment segment : metadata.segments(DATA_BYTES, (int) stride)) {
                end = Math.addExact(
                        end, Math.addExact(segment.headerBytes(), Math.multiplyExact(segment.samples(), stride)));
                if (segment.samples() < 0 || segment.gapBefore() < SampleBlock.UNKNOWN_GAP || end > DATA_BYTES) {
                    throw new AssertionError("impossible " + segment);
                }
            }
            metadata.sampleRateHz();
            metadata.carrierOffsetHz();
            metadata.sha512();
            OtfsExtension.settingsIn(metadata.global());
        } catch (IOException e) {
            Refusals.requireOneLine(e, "fuzzed");
        }
    }
}
