package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.GainStage;
import org.otfs.radio.internal.hardware.Gains;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.Tuning;
import org.otfs.radio.internal.hardware.Units;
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

    private final SoapyDevice device;
    private final RadioSettings settings;
    private final List<Direction> directions;

    SoapySetup(SoapyDevice device, RadioSettings settings, List<Direction> directions) {
        this.device = device;
        this.settings = settings;
        this.directions = directions;
    }

    /** Sets what the directions share. The rates come last, and all of them before any is trusted. */
    void prepareDevice() throws IOException {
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
            device.switchBiasTeeOn();
        }
        setRates();
    }

    /** Returns how many channels to open. A B210 refuses two one way with one the other, so it gets a spare. */
    int openChannels(Direction direction) {
        return device.isB2xx()
                ? directions.stream()
                        .mapToInt(each -> each.channels(settings))
                        .max()
                        .orElseThrow()
                : direction.channels(settings);
    }

    /** Sets the gains, tunes and filters one direction, and returns what it really carries. */
    StreamShape prepare(Direction direction) throws IOException {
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
            centreHz = channel.tune(carrierHz, offsetHz);
            setFilter(channel, Tuning.spanHz(widthHz, offsetHz));
        }
        double carrierOffsetHz = Math.abs(carrierHz - centreHz) < NEGLIGIBLE_HZ ? 0 : carrierHz - centreHz;
        if (!(Tuning.spanHz(widthHz, carrierOffsetHz) <= WIDTH_TOLERANCE * rateHz)) {
            throw new IllegalArgumentException("--freq: " + device.name() + " cannot " + direction.verb() + " at "
                    + Units.megahertz(carrierHz) + "; it tuned to " + Units.megahertz(centreHz));
        }
        LOG.info(
                "{} {}s at {}, centre {}, filter {}, gain {}",
                device.name(),
                direction.verb(),
                Units.megasamples(rateHz),
                Units.megahertz(centreHz),
                Units.megahertz(first.filterHz()),
                gains);
        return new StreamShape(rateHz, direction.channels(settings), carrierOffsetHz, gains);
    }

    /** A device that shifts digitally has its whole master clock to move in; any other, only the sampled band. */
    private double offsetHz(SoapyChannel channel, double widthHz, double rateHz) throws IOException {
        double converterRateHz = channel.shiftsDigitally() ? Math.max(rateHz, device.masterClockHz()) : rateHz;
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
        for (int i = 0; i < openChannels(direction); i++) {
            channels.add(new SoapyChannel(device, direction, i));
        }
        return channels;
    }
}
