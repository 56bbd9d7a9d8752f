package org.otfs.radio.internal.sigmf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.StreamInfo;
import org.otfs.radio.internal.iq.SampleFormat;

/** A process that records runs of 100 samples with a gap of 7 and an annotation each, until it fails or is killed. */
final class EndlessRecording {
    static final int RUN = 100;
    static final int GAP = 7;

    private EndlessRecording() {}

    record Stream(double sampleRateHz, int channels, double carrierOffsetHz, boolean isLive) implements StreamInfo {}

    static Recorder start(Path path, boolean live) throws IOException {
        RadioSettings radio = RadioSettings.builder().rxFrequencyHz(915e6).build();
        return Recorder.start(
                path.toString(), new Stream(1e5, 1, 25e3, live), SampleFormat.CF32, radio, Map.of("profile", "wide"));
    }

    /** Fills the block with each sample's own index in the stream, and returns the next index. */
    static long count(SampleBlock block, long from) {
        for (int i = 0; i < block.capacity(); i++) {
            block.re(0)[i] = (float) ((from + i) % 4096);
            block.im(0)[i] = (float) ((from + i) >> 12);
        }
        block.setCount(block.capacity());
        return from + block.capacity();
    }

    public static void main(String[] args) {
        SampleBlock block = new SampleBlock(1, RUN);
        try (Recorder recorder = start(Path.of(args[0]), false)) {
            for (long run = 0; recorder.failure().isEmpty(); run++) {
                count(block, run * (RUN + GAP));
                recorder.record(block);
                recorder.annotate(run * (RUN + GAP), RUN, "frame", run, 20);
                block.setGapBefore(GAP);
                if (run == 500) {
                    System.out.println("running");
                }
            }
        } catch (IOException e) {
            System.out.println(e.getMessage());
        }
    }
}
