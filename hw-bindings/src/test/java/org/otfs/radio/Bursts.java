package org.otfs.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/** Makes bursts that any of the radios carries exactly, and finds them again. */
public final class Bursts {
    private Bursts() {}

    /** Returns the settings of the narrow profile at 915 MHz, both ways. */
    public static RadioSettings.Builder narrow() {
        return RadioSettings.builder()
                .signalBandwidthHz(2.4e6)
                .sampleRateHz(2.4e6)
                .rxFrequencyHz(915e6)
                .txFrequencyHz(915e6);
    }

    /** Returns random 8-bit samples. No in-phase value is 0, so the burst stands out from silence. */
    public static SampleBlock random(int channels, int count, long seed) {
        Random random = new Random(seed);
        SampleBlock block = new SampleBlock(channels, count);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < count; i++) {
                block.re(channel)[i] = (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(127)) / 128f;
                block.im(channel)[i] = (random.nextInt(255) - 127) / 128f;
            }
        }
        block.setCount(count);
        return block;
    }

    /** Sends one whole burst. */
    public static void send(Radio radio, SampleBlock burst) throws IOException {
        radio.sink().write(burst);
        radio.sink().endBurst();
    }

    /** Reads until samples arrive. */
    public static SampleBlock nextBlock(SampleSource source) throws IOException {
        SampleBlock block = new SampleBlock(source.channels(), 5003);
        while (block.count() == 0) {
            assertThat(Thread.interrupted()).as("the test's time is up").isFalse();
            assertThat(source.read(block)).isTrue();
        }
        return block;
    }

    /** Reads until a block reports a gap, and returns the gap. */
    public static long nextGap(SampleSource source) throws IOException {
        long gap = 0;
        while (gap == 0) {
            gap = nextBlock(source).gapBefore();
        }
        return gap;
    }

    /** Skips silence, then checks that exactly {@code sent} follows. */
    public static void assertArrives(SampleSource source, SampleBlock sent) throws IOException {
        assertThat(assertArrivesWithPauses(source, sent))
                .as("silent samples within the burst")
                .isZero();
    }

    /** Checks that what is not silence is exactly {@code sent}, and returns how much silence lay within it. */
    public static long assertArrivesWithPauses(SampleSource source, SampleBlock sent) throws IOException {
        SampleBlock heard = new SampleBlock(sent.channels(), sent.count());
        int count = 0;
        long silent = 0;
        while (count < sent.count()) {
            SampleBlock block = nextBlock(source);
            assertThat(count == 0 ? 0 : block.gapBefore()).isZero();
            for (int i = 0; i < block.count() && count < sent.count(); i++) {
                if (block.re(0)[i] == 0) {
                    silent += count == 0 ? 0 : 1;
                    continue;
                }
                for (int channel = 0; channel < sent.channels(); channel++) {
                    heard.re(channel)[count] = block.re(channel)[i];
                    heard.im(channel)[count] = block.im(channel)[i];
                }
                count++;
            }
        }
        for (int channel = 0; channel < sent.channels(); channel++) {
            assertThat(Arrays.mismatch(heard.re(channel), sent.re(channel)))
                    .as("first wrong I")
                    .isEqualTo(-1);
            assertThat(Arrays.mismatch(heard.im(channel), sent.im(channel)))
                    .as("first wrong Q")
                    .isEqualTo(-1);
        }
        return silent;
    }

    /** Writes until the radio fails. */
    public static void writeForever(SampleSink sink) throws IOException {
        SampleBlock block = random(sink.channels(), 50_000, 1);
        while (true) {
            sink.write(block);
        }
    }

    /** Reads until the radio fails or is closed. */
    public static void readToEnd(SampleSource source) throws IOException {
        SampleBlock block = new SampleBlock(source.channels(), 65_536);
        boolean more = true;
        while (more && !Thread.currentThread().isInterrupted()) {
            more = source.read(block);
        }
    }
}
