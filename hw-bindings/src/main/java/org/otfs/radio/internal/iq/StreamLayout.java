package org.otfs.radio.internal.iq;

/** What a run of bytes holds: samples in {@code format}, with {@code channels} interleaved and the carrier at an offset. */
public record StreamLayout(SampleFormat format, int channels, double sampleRateHz, double carrierOffsetHz) {
    public static final int MAX_CHANNELS = 64;

    public StreamLayout {
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IllegalArgumentException("a file holds 1 to " + MAX_CHANNELS + " channels, not " + channels);
        }
    }

    public StreamLayout(SampleFormat format, int channels, double sampleRateHz) {
        this(format, channels, sampleRateHz, 0);
    }

    /** Returns the size of one sample of all channels together. */
    public int stride() {
        return channels * format.bytesPerSample();
    }
}
