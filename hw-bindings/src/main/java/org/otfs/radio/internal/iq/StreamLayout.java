package org.otfs.radio.internal.iq;

import java.util.Optional;
import java.util.OptionalDouble;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.text.Messages;

/** What a run of bytes holds: samples in {@code format}, with {@code channels} interleaved and the carrier at an offset. */
public record StreamLayout(SampleFormat format, int channels, double sampleRateHz, double carrierOffsetHz) {
    public static final int MAX_CHANNELS = 64;

    // WAV stores a whole number of hertz.
    private static final double RATE_TOLERANCE_HZ = 0.5;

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

    /** Refuses a {@code --format} that contradicts what the file says of itself. */
    public void requireFormat(String name, Optional<SampleFormat> asked) {
        if (asked.isPresent() && !asked.get().equals(format)) {
            throw new IllegalArgumentException(Messages.printable(name) + " holds " + format.datatype()
                    + ", but --format is " + asked.get().datatype() + ": leave --format out");
        }
    }

    /** Settles a stream's rate from the one asked for and the one it states itself; they must agree. */
    public static double settleRateHz(String name, RadioSettings settings, OptionalDouble ownRateHz) {
        if (settings.sampleRateHz().isEmpty()) {
            return ownRateHz.orElseThrow(() -> new IllegalArgumentException(
                    Messages.printable(name) + " has no sample rate of its own: give it with --rate"));
        }
        double askedHz = settings.sampleRateHz().getAsDouble();
        if (Math.abs(askedHz - ownRateHz.orElse(askedHz)) > RATE_TOLERANCE_HZ) {
            throw new IllegalArgumentException(Messages.printable(name) + " was recorded at "
                    + Messages.plain(ownRateHz.getAsDouble()) + " S/s, but --rate is " + Messages.plain(askedHz)
                    + ": leave --rate out");
        }
        return askedHz;
    }
}
