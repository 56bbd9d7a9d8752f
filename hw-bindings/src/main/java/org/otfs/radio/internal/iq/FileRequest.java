package org.otfs.radio.internal.iq;

import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.iq.SampleReader.Segment;
import org.otfs.radio.internal.text.Messages;

/** What is asked of a file. That wins over what the file says of itself, with a line in {@code warnings}. */
public record FileRequest(RadioSettings settings, Optional<SampleFormat> askedFormat, Consumer<String> warnings) {
    // WAV stores a whole number of hertz.
    private static final double RATE_TOLERANCE_HZ = 0.5;

    /** Returns the number of channels to read. */
    public int channels() {
        return Math.max(1, settings.rxChannels());
    }

    public SampleFormat format(String name, SampleFormat own) {
        SampleFormat format = askedFormat.orElse(own);
        if (!format.equals(own)) {
            warn(name + " says that it holds " + own.datatype() + ", and is read as " + format.datatype()
                    + " because of --format");
        }
        return format;
    }

    public double rateHz(String name, OptionalDouble ownHz) {
        if (settings.sampleRateHz().isEmpty()) {
            return ownHz.orElseThrow(() -> new IllegalArgumentException(
                    Messages.printable(name) + " has no sample rate of its own: give it with --rate"));
        }
        double askedHz = settings.sampleRateHz().getAsDouble();
        if (Math.abs(askedHz - ownHz.orElse(askedHz)) > RATE_TOLERANCE_HZ) {
            warn(name + " says that it was recorded at " + Messages.plain(ownHz.getAsDouble()) + " S/s, and is read at "
                    + Messages.plain(askedHz) + " because of --rate");
        }
        return askedHz;
    }

    /** Returns the layout of a file to write, whose carrier lies where the tuning offset puts it. */
    public StreamLayout layoutToWrite(String name, SampleFormat format) {
        double rateHz = rateHz(name, OptionalDouble.empty());
        double offsetHz = CarrierPlacement.tunedOffsetHz(name, settings, rateHz, this::warn)
                .orElse(0);
        return new StreamLayout(format, Math.max(1, settings.txChannels()), rateHz, offsetHz);
    }

    /** Returns the samples of a file that is laid out so. The reader takes over closing {@code input}. */
    public SampleReader reader(String name, ReadableByteChannel input, StreamLayout stored, List<Segment> segments) {
        if (channels() > stored.channels()) {
            throw new IllegalArgumentException(Messages.printable(name) + " holds " + stored.channels()
                    + " I/Q channel(s), but " + channels() + " are needed");
        }
        if (channels() < stored.channels()) {
            warn(name + " holds " + stored.channels() + " channels: reading the first " + channels());
        }
        CarrierPlacement carrier = new CarrierPlacement(name, settings, stored, segments, this::warn);
        return new SampleReader(name, input, carrier, channels(), segments, this::warn);
    }

    public void warn(String line) {
        warnings.accept(Messages.printable(line));
    }
}
