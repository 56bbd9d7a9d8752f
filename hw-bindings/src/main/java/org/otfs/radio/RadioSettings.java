package org.otfs.radio;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.internal.hardware.GainList;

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
    private final double filterHz;
    private final Map<String, Double> rxGainsDb;
    private final Map<String, Double> txGainsDb;
    private final @Nullable String antenna;
    private final boolean amplifier;
    private final boolean biasTee;
    private final @Nullable String clockSource;
    private final double masterClockHz;
    private final double ppmCorrection;
    private final double tuneOffsetHz;
    private final @Nullable Path driverLibrary;

    private RadioSettings(Builder builder) {
        sampleRateHz = builder.sampleRateHz;
        signalBandwidthHz = builder.signalBandwidthHz;
        rxFrequencyHz = builder.rxFrequencyHz;
        txFrequencyHz = builder.txFrequencyHz;
        rxChannels = builder.rxChannels;
        txChannels = builder.txChannels;
        format = builder.format;
        overwrite = builder.overwrite;
        filterHz = builder.filterHz;
        rxGainsDb = builder.rxGainsDb;
        txGainsDb = builder.txGainsDb;
        antenna = builder.antenna;
        amplifier = builder.amplifier;
        biasTee = builder.biasTee;
        clockSource = builder.clockSource;
        masterClockHz = builder.masterClockHz;
        ppmCorrection = builder.ppmCorrection;
        tuneOffsetHz = builder.tuneOffsetHz;
        driverLibrary = builder.driverLibrary;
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

    /** Returns the width of the analogue filter, if it is not to be fitted to the signal. */
    public OptionalDouble filterHz() {
        return ifSet(filterHz);
    }

    /** Returns the receive gains by stage, in capitals. The empty name holds a total to share among the stages. */
    public Map<String, Double> rxGainsDb() {
        return rxGainsDb;
    }

    /** Returns the transmit gains, named as in {@link #rxGainsDb}. A stage left out stays at its lowest. */
    public Map<String, Double> txGainsDb() {
        return txGainsDb;
    }

    /** Returns the antenna port, which applies to each direction that has a port of that name. */
    public Optional<String> antenna() {
        return Optional.ofNullable(antenna);
    }

    /** Tells whether to switch the RF amplifier on, in each direction in use. */
    public boolean amplifier() {
        return amplifier;
    }

    /** Tells whether to put DC power on the antenna port. */
    public boolean biasTee() {
        return biasTee;
    }

    /** Returns the frequency reference to use, such as {@code external}. */
    public Optional<String> clockSource() {
        return Optional.ofNullable(clockSource);
    }

    /** Returns the clock that the device divides to get its sample rate, if it is not to choose one itself. */
    public OptionalDouble masterClockHz() {
        return ifSet(masterClockHz);
    }

    /** Returns how fast the reference of the radio runs, in parts per million. Tuning makes up for it. */
    public double ppmCorrection() {
        return ppmCorrection;
    }

    /** Returns how far above the carrier to put the local oscillator, if that is not to be chosen automatically. */
    public OptionalDouble tuneOffsetHz() {
        return ifSet(tuneOffsetHz);
    }

    /** Returns the libhackrf or SoapySDR library file to load in place of the installed one. */
    public Optional<Path> driverLibrary() {
        return Optional.ofNullable(driverLibrary);
    }

    private static OptionalDouble ifSet(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Collects settings. Each method sets the value that the accessor of the same name returns. */
    public static final class Builder {
        private static final double MAX_PPM = 1000;

        private double sampleRateHz = Double.NaN;
        private double signalBandwidthHz = Double.NaN;
        private double rxFrequencyHz = Double.NaN;
        private double txFrequencyHz = Double.NaN;
        private int rxChannels = 1;
        private int txChannels = 1;
        private @Nullable String format;
        private boolean overwrite;
        private double filterHz = Double.NaN;
        private Map<String, Double> rxGainsDb = Map.of();
        private Map<String, Double> txGainsDb = Map.of();
        private @Nullable String antenna;
        private boolean amplifier;
        private boolean biasTee;
        private @Nullable String clockSource;
        private double masterClockHz = Double.NaN;
        private double ppmCorrection;
        private double tuneOffsetHz = Double.NaN;
        private @Nullable Path driverLibrary;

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

        public Builder filterHz(double value) {
            filterHz = positive("filter width", value);
            return this;
        }

        /** Takes a list such as {@code LNA=16,VGA=20}, or one number for the total. */
        public Builder rxGainsDb(String value) {
            rxGainsDb = GainList.parse(value);
            return this;
        }

        /** Takes a list such as {@code VGA=20}, or one number for the total. */
        public Builder txGainsDb(String value) {
            txGainsDb = GainList.parse(value);
            return this;
        }

        public Builder antenna(String value) {
            antenna = value;
            return this;
        }

        public Builder amplifier(boolean value) {
            amplifier = value;
            return this;
        }

        public Builder biasTee(boolean value) {
            biasTee = value;
            return this;
        }

        public Builder clockSource(String value) {
            clockSource = value;
            return this;
        }

        public Builder masterClockHz(double value) {
            masterClockHz = positive("master clock", value);
            return this;
        }

        public Builder ppmCorrection(double value) {
            if (!(Math.abs(value) <= MAX_PPM)) {
                throw new IllegalArgumentException("the correction must be within 1000 ppm of 0, not " + value);
            }
            ppmCorrection = value;
            return this;
        }

        public Builder tuneOffsetHz(double value) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("the tuning offset must be a number, not " + value);
            }
            tuneOffsetHz = value;
            return this;
        }

        public Builder driverLibrary(Path value) {
            driverLibrary = value;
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
