package org.otfs.radio;

/** A reusable run of complex samples on one or more channels. Full scale is 1 on each of I and Q. */
public final class SampleBlock {
    /** The length of a gap whose size the radio cannot tell. */
    public static final long UNKNOWN_GAP = -1;

    private final float[][] inPhase;
    private final float[][] quadrature;
    private int count;
    private long gapBefore;

    /** Makes an empty block with room for {@code capacity} samples on each channel. */
    public SampleBlock(int channels, int capacity) {
        if (channels < 1 || capacity < 1) {
            throw new IllegalArgumentException(
                    "a block needs at least 1 channel and 1 sample, not " + channels + " and " + capacity);
        }
        inPhase = new float[channels][capacity];
        quadrature = new float[channels][capacity];
    }

    /** Returns the number of channels. */
    public int channels() {
        return inPhase.length;
    }

    /** Returns the most samples a channel can hold. */
    public int capacity() {
        return inPhase[0].length;
    }

    /** Returns one channel's in-phase array itself, not a copy. */
    public float[] re(int channel) {
        return inPhase[channel];
    }

    /** Returns one channel's quadrature array itself, not a copy. */
    public float[] im(int channel) {
        return quadrature[channel];
    }

    /** Returns how many samples of each channel are valid. */
    public int count() {
        return count;
    }

    /** Sets how many samples of each channel are valid. */
    public void setCount(int count) {
        if (count < 0 || count > capacity()) {
            throw new IllegalArgumentException(count + " samples do not fit a block of " + capacity());
        }
        this.count = count;
    }

    /** Returns how many samples were lost just before this block: 0, a count, or {@link #UNKNOWN_GAP}. */
    public long gapBefore() {
        return gapBefore;
    }

    /** Sets how many samples were lost just before this block. */
    public void setGapBefore(long samples) {
        gapBefore = samples;
    }
}
