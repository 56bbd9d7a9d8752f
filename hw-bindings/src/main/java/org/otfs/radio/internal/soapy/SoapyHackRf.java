package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntSupplier;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hackrf.HackRfModel;
import org.otfs.radio.internal.hackrf.HackRfPlan;
import org.otfs.radio.internal.hardware.Direction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A HackRF under SoapyHackRF. */
final class SoapyHackRf extends SoapyBoard {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyHackRf.class);

    /** One USB transfer. Through SoapyRemote the MTU is a datagram's. */
    private static final int TRANSFER_SAMPLES = 131_072;

    /** Stopping cancels four transfers and cuts off the board's own buffer. */
    private static final int TAIL_MTUS = 5;

    /** The two directions share one tuner, and every stop switches the amplifier and the bias tee off. */
    private record Start(SoapyDevice device, SoapyChannel channel, HackRfPlan plan) implements SoapyStream.Preparation {
        @Override
        public void beforeStart() throws IOException {
            channel.setFrequency((double) plan.oscillatorHz(), 0);
            channel.setGains(plan.shape().gains());
            if (plan.model().hasBiasTee()) {
                device.writeSetting("bias_tx", Boolean.toString(plan.biasTee()));
            }
        }

        /** Debian's SoapyHackRF passes the amplifier's setting on only while that direction is running. */
        @Override
        public void afterStart() throws IOException {
            channel.setGains(plan.shape().gains());
        }
    }

    /** The module ignores END_BURST and sends only whole MTUs. Its underflow is the sign that its queue is empty. */
    private record Ending(SoapyStream stream) implements BurstEnding {
        @Override
        public void finish(SoapyBurst burst) throws IOException {
            burst.appendSilence(Math.floorMod(-burst.length(), stream.mtu()) + (long) TAIL_MTUS * stream.mtu());
            burst.send();
            stream.pollStatus();
            long startNanos = System.nanoTime();
            while (stream.awaitStatus() != SoapyApi.UNDERFLOW) {
                burst.waitedSince(startNanos);
                startNanos = System.nanoTime();
            }
        }

        /** A lone sample would stay in the module's buffer until the next burst. */
        @Override
        public void cutShort(SoapyBurst burst) {}
    }

    private final HackRfModel model;

    SoapyHackRf(HackRfModel model) {
        this.model = model;
    }

    @Override
    String name(String hardwareKey) {
        return model.label();
    }

    /** The module accepts and echoes any request, so the HackRF's own plan is used and nothing is read back. */
    @Override
    Map<Direction, SoapyPath> setUp(SoapyDevice device, RadioSettings settings, Map<String, String> streamArguments)
            throws IOException {
        if (settings.clockSource().isPresent()) {
            LOG.warn("{} takes a 10 MHz signal at CLKIN whenever there is one; SoapySDR cannot choose", device.name());
        }
        Map<Direction, SoapyPath> paths = new EnumMap<>(Direction.class);
        for (Direction direction : Direction.inUse(settings)) {
            HackRfPlan plan = HackRfPlan.of(model, direction, settings);
            SoapyChannel channel = new SoapyChannel(device, direction, 0);
            channel.setRate(plan.clockHz());
            channel.setFilter(plan.filterHz());
            SoapyStream stream =
                    new SoapyStream(device, direction, 1, streamArguments, new Start(device, channel, plan));
            paths.put(direction, new SoapyPath(stream, plan.shape()));
        }
        return paths;
    }

    /**
     * The module would log a failure with a format that does not fit its arguments, which crashes the process, so its
     * log is muted. A lost device then shows when the stream starts.
     */
    @Override
    int set(LibSoapy library, IntSupplier setter) {
        return library.muted(setter);
    }

    /** Its own 15 buffers hold only 0.1 s at 20 MS/s. */
    @Override
    Map<String, String> streamArguments(Direction direction, double rateHz) {
        return direction == Direction.RX ? Map.of("buffers", "64") : Map.of();
    }

    /** It starts sending with its first MTU, and would run dry unless more were ready to follow. */
    @Override
    int mtusPerWrite() {
        return 8;
    }

    /** It misplaces a transfer that arrives while a buffer is on loan, and readStream keeps one for its whole copy. */
    @Override
    boolean needsDirectReads(int mtu) {
        return mtu == TRANSFER_SAMPLES;
    }

    @Override
    BurstEnding burstEnding(SoapyStream stream) {
        return new Ending(stream);
    }
}
