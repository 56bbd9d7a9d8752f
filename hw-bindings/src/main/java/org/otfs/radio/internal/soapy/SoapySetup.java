package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.GainStage;
import org.otfs.radio.internal.hardware.Gains;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.Tuning;
import org.otfs.radio.internal.hardware.Units;
import org.otfs.radio.internal.soapy.SoapyStream.Preparation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the settings to a device that describes itself truthfully, which is any but a HackRF. */
final class SoapySetup {
    private static final Logger LOG = LoggerFactory.getLogger(SoapySetup.class);

    /** When a rate is rounded to below the signal's width, the request grows by this much until it is not. */
    private static final double RATE_STEP = 1.05;

    private static final int RATE_TRIES = 16;

    /** Synthesisers miss by a fraction of this, which is not worth a shift of every sample. */
    private static final double NEGLIGIBLE_HZ = 1;

    /** How far past the sampled band a signal's nominal width may reach: the outer tenth on each side is empty. */
    private static final double WIDTH_TOLERANCE = 1.02;

    private static final double GAIN_TOLERANCE_DB = 1;

    private final SoapyDevice device;
    private final RadioSettings settings;
    private final List<Direction> directions;

    SoapySetup(SoapyDevice device, RadioSettings settings) {
        this.device = device;
        this.settings = settings;
        this.directions = Direction.inUse(settings);
    }

    /** Sets the device up, and returns a stream for each direction in use. */
    Map<Direction, SoapyPath> apply(Map<String, String> streamArguments) throws IOException {
        prepareDevice();
        // Streams come before tuning and reading back: a second channel may make a device lower its master clock.
        Map<Direction, SoapyStream> streams = new EnumMap<>(Direction.class);
        for (Direction direction : directions) {
            int channels = device.board.openChannels(direction, settings);
            streams.put(direction, new SoapyStream(device, direction, channels, streamArguments, Preparation.NONE));
        }
        Map<Direction, SoapyPath> paths = new EnumMap<>(Direction.class);
        for (Map.Entry<Direction, SoapyStream> stream : streams.entrySet()) {
            paths.put(stream.getKey(), new SoapyPath(stream.getValue(), prepare(stream.getKey())));
        }
        return paths;
    }

    /** Sets what the directions share. The rates come last, and all of them before any is trusted. */
    private void prepareDevice() throws IOException {
        for (Direction direction : directions) {
            int available = device.channels(direction);
            if (direction.channels(settings) > available) {
                throw new IllegalArgumentException(device.name() + " can " + direction.verb() + " on " + available
                        + " channels, not " + direction.channels(settings));
            }
        }
        if (settings.clockSource().isPresent()) {
            device.setClockSource(settings.clockSource().get());
        }
        if (settings.masterClockHz().isPresent()) {
            device.setMasterClock(settings.masterClockHz().getAsDouble());
        }
        if (settings.antenna().isPresent()) {
            setAntenna(settings.antenna().get());
        }
        if (settings.biasTee()) {
            device.switchBiasTeeOn(directions);
        }
        setRates();
    }

    /** Sets the gains, tunes and filters one direction, and returns what it really carries. */
    private StreamShape prepare(Direction direction) throws IOException {
        List<SoapyChannel> channels = channels(direction);
        SoapyChannel first = channels.get(0);
        Gains gains = new Gains(direction, first.gainStages(), settings);
        double rateHz = first.rateHz();
        double widthHz = Tuning.signalWidthHz(settings, rateHz);
        double offsetHz = offsetHz(first, widthHz, rateHz);
        double carrierHz = Tuning.corrected(direction.frequencyHz(settings).orElseThrow(), settings);
        double centreHz = carrierHz;
        for (int i = 0; i < channels.size(); i++) {
            SoapyChannel channel = channels.get(i);
            if (direction == Direction.RX) {
                channel.setReceiveModes();
            }
            if (i < direction.channels(settings)) {
                channel.setGains(gains);
            } else {
                for (GainStage stage : gains.stages()) {
                    channel.setGain(stage.name(), stage.minDb());
                }
            }
            centreHz = device.board.tune(channel, carrierHz, offsetHz);
            setFilter(channel, Tuning.spanHz(widthHz, offsetHz));
        }
        double carrierOffsetHz = Math.abs(carrierHz - centreHz) < NEGLIGIBLE_HZ ? 0 : carrierHz - centreHz;
        if (!(Tuning.spanHz(widthHz, carrierOffsetHz) <= WIDTH_TOLERANCE * rateHz)) {
            throw new IllegalArgumentException("--freq: " + device.name() + " cannot " + direction.verb() + " at "
                    + Units.megahertz(carrierHz) + "; it tuned to " + Units.megahertz(centreHz));
        }
        String antenna = first.antenna();
        double filterHz = first.filterHz();
        String summary = Units.megasamples(rateHz) + ", centre " + Units.megahertz(centreHz)
                + (filterHz > 0 ? ", filter " + Units.megahertz(filterHz) : "")
                + (gains.stages().isEmpty() ? "" : ", gain " + readBack(first, gains))
                + (antenna.isEmpty() ? "" : ", antenna " + antenna);
        return new StreamShape(rateHz, direction.channels(settings), carrierOffsetHz, gains, summary);
    }

    /** Returns the gains that the device says it has, and warns of any that is not what was asked for. */
    private String readBack(SoapyChannel channel, Gains gains) throws IOException {
        List<String> entries = new ArrayList<>();
        for (GainStage stage : gains.stages()) {
            double gotDb = channel.gainDb(stage.name());
            if (Math.abs(gotDb - gains.db(stage)) > GAIN_TOLERANCE_DB) {
                LOG.warn(
                        "{} set {} to {} dB, not {}",
                        device.name(),
                        stage.name(),
                        Units.plain(gotDb),
                        Units.plain(gains.db(stage)));
            }
            entries.add(stage.name() + "=" + Units.plain(gotDb));
        }
        return String.join(",", entries);
    }

    /** A device that shifts digitally has its converter's band to move in; any other, only the sampled band. */
    private double offsetHz(SoapyChannel channel, double widthHz, double rateHz) throws IOException {
        double converterRateHz = Math.max(rateHz, channel.shiftRangeHz());
        if (settings.tuneOffsetHz().isPresent()) {
            Tuning.checkOffset(widthHz, settings.tuneOffsetHz().getAsDouble(), converterRateHz);
            return settings.tuneOffsetHz().getAsDouble();
        }
        double offsetHz = Tuning.offsetClearOfDcHz(widthHz, converterRateHz);
        double spanHz = Tuning.spanHz(widthHz, offsetHz);
        double filterHz = channel.filterForHz(settings.filterHz().orElse(spanHz));
        return filterHz == 0 || filterHz >= spanHz ? offsetHz : 0;
    }

    private void setFilter(SoapyChannel channel, double spanHz) throws IOException {
        double filterHz = channel.filterForHz(settings.filterHz().orElse(spanHz));
        if (filterHz > 0) {
            channel.setFilter(filterHz);
        } else if (settings.filterHz().isPresent()) {
            throw new IllegalArgumentException("--filter: " + device.name() + " has none to choose");
        }
    }

    private void setRates() throws IOException {
        double askedHz = Tuning.wantedRateHz(settings);
        if (askedHz == 0) {
            throw new IllegalArgumentException(device.name() + " needs a sample rate: give --rate");
        }
        double neededHz = settings.signalBandwidthHz().orElse(Double.MIN_VALUE);
        List<SoapyChannel> all = new ArrayList<>();
        directions.forEach(direction -> all.addAll(channels(direction)));
        double gotHz = 0;
        for (int attempt = 0; attempt < RATE_TRIES; attempt++) {
            for (SoapyChannel channel : all) {
                channel.setRate(askedHz * Math.pow(RATE_STEP, attempt));
            }
            gotHz = Double.POSITIVE_INFINITY;
            for (SoapyChannel channel : all) {
                gotHz = Math.min(gotHz, channel.rateHz());
            }
            if (gotHz >= neededHz) {
                return;
            }
        }
        throw new IllegalArgumentException("--rate: " + device.name() + " gives only " + Units.megasamples(gotHz)
                + " when asked for " + Units.megasamples(askedHz) + " or more");
    }

    private void setAntenna(String wanted) throws IOException {
        List<String> known = new ArrayList<>();
        for (Direction direction : directions) {
            for (SoapyChannel channel : channels(direction)) {
                List<String> names = channel.antennas();
                known.addAll(names);
                Optional<String> name = SoapyDevice.find(wanted, names);
                if (name.isPresent()) {
                    channel.setAntenna(name.get());
                }
            }
        }
        if (SoapyDevice.find(wanted, known).isEmpty()) {
            throw new IllegalArgumentException("--antenna: " + device.name() + " has "
                    + SoapyDevice.listed(known.stream().distinct().toList()) + ", not " + wanted);
        }
    }

    private List<SoapyChannel> channels(Direction direction) {
        List<SoapyChannel> channels = new ArrayList<>();
        for (int i = 0; i < device.board.openChannels(direction, settings); i++) {
            channels.add(new SoapyChannel(device, direction, i));
        }
        return channels;
    }
}
