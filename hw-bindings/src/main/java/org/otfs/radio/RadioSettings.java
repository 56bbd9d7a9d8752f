package org.otfs.radio;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What to ask of a radio. Each kind of radio reads the settings that apply to it. */
public final class RadioSettings {
    private final double sampleRateHz;
    private final double signalBandwidthHz;
    private final double rxFrequencyHz;
    private final double txFrequencyHz;
    private final int rxChannels;
    private final int txChannels;
    private final @Nullable String format;
    private final boolean overwrite;

    private RadioSettings(Builder builder) {
        sampleRateHz = builder.sampleRateHz;
        signalBandwidthHz = builder.signalBandwidthHz;
        rxFrequencyHz = builder.rxFrequencyHz;
        txFrequencyHz = builder.txFrequencyHz;
        rxChannels = builder.rxChannels;
        txChannels = builder.txChannels;
        format = builder.format;
        overwrite = builder.overwrite;
    }

    /** Starts from one channel each way and nothing else set. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the sample rate asked for, if any. */
    public OptionalDouble sampleRateHz() {
        return ifSet(sampleRateHz);
    }

    /** Returns the width that the signal occupies: the lowest rate that carries it, and the rate used by default. */
    public OptionalDouble signalBandwidthHz() {
        return ifSet(signalBandwidthHz);
    }

    /** Returns the carrier to receive on, if any. */
    public OptionalDouble rxFrequencyHz() {
        return ifSet(rxFrequencyHz);
    }

    /** Returns the carrier to transmit on. Without one, hardware refuses to transmit. */
    public OptionalDouble txFrequencyHz() {
        return ifSet(txFrequencyHz);
    }

    /** Returns the number of channels to receive; 0 if the radio only transmits. */
    public int rxChannels() {
        return rxChannels;
    }

    /** Returns the number of channels to transmit; 0 if the radio only receives. */
    public int txChannels() {
        return txChannels;
    }

    /** Returns a file's sample format, where its ending does not tell. */
    public Optional<String> format() {
        return Optional.ofNullable(format);
    }

    /** Tells whether an existing file may be replaced. */
    public boolean overwrite() {
        return overwrite;
    }

    private static OptionalDouble ifSet(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Collects settings. Each method sets the value that the accessor of the same name returns. */
    public static final class Builder {
        private double sampleRateHz = Double.NaN;
        private double signalBandwidthHz = Double.NaN;
        private double rxFrequencyHz = Double.NaN;
        private double txFrequencyHz = Double.NaN;
        private int rxChannels = 1;
        private int txChannels = 1;
        private @Nullable String format;
        private boolean overwrite;

        private Builder() {}

        public Builder sampleRateHz(double value) {
            sampleRateHz = positive("sample rate", value);
            return this;
        }

        public Builder signalBandwidthHz(double value) {
            signalBandwidthHz = positive("bandwidth", value);
            return this;
        }

        public Builder rxFrequencyHz(double value) {
            rxFrequencyHz = positive("frequency", value);
            return this;
        }

        public Builder txFrequencyHz(double value) {
            txFrequencyHz = positive("frequency", value);
            return this;
        }

        public Builder rxChannels(int value) {
            rxChannels = value;
            return this;
        }

        public Builder txChannels(int value) {
            txChannels = value;
            return this;
        }

        public Builder format(String value) {
            format = value;
            return this;
        }

        public Builder overwrite(boolean value) {
            overwrite = value;
            return this;
        }

        public RadioSettings build() {
            return new RadioSettings(this);
        }

        private static double positive(String name, double value) {
            if (!(value > 0) || Double.isInfinite(value)) {
                throw new IllegalArgumentException("the " + name + " must be above 0, not " + value);
            }
            return value;
        }
    }
}
