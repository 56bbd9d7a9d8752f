package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.Map;
import org.otfs.radio.internal.hardware.Direction;

/** A LimeSDR under SoapyLMS7. */
final class LimeSdr extends SoapyBoard {
    private static final String QUEUE_KEY = "bufferLength";

    /** Its own queue of 4 million samples would hold a link's acknowledgements back for seconds. */
    private static final double SEND_QUEUE_SECONDS = 50e-3;

    private static final int SHORTEST_QUEUE_SAMPLES = 64 * 1360;

    /** The USB transfers in flight, and the FPGA's buffer. */
    private static final int MTUS_BEYOND_QUEUE = 16 + 4;

    /** Its overall frequency is the oscillator's alone, with no OFFSET and no digital shift. */
    @Override
    double tune(SoapyChannel channel, double carrierHz, double offsetHz) throws IOException {
        channel.setFrequency(carrierHz + offsetHz, 0);
        double oscillatorHz = channel.componentHz(SoapyChannel.OSCILLATOR);
        channel.setComponent(SoapyChannel.DIGITAL_SHIFT, carrierHz - oscillatorHz);
        return oscillatorHz + channel.componentHz(SoapyChannel.DIGITAL_SHIFT);
    }

    @Override
    Map<String, String> streamArguments(Direction direction, double rateHz) {
        long samples = Math.max(SHORTEST_QUEUE_SAMPLES, Math.round(SEND_QUEUE_SECONDS * rateHz));
        return direction == Direction.TX ? Map.of(QUEUE_KEY, Long.toString(samples)) : Map.of();
    }

    /** It reports no burst's end, and takes 100 ms of waiting for one to be an underflow. */
    @Override
    BurstEnding burstEnding(SoapyStream stream) {
        int queueSamples = stream.countArgument(QUEUE_KEY, 4 << 20);
        return new PushedEnding(mtu -> queueSamples + (long) MTUS_BEYOND_QUEUE * mtu);
    }

    @Override
    LossDetector lossDetector(SoapyStream stream, double rateHz) {
        return LossDetector.BY_TIMESTAMPS;
    }
}
