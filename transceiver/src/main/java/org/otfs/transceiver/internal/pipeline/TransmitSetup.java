package org.otfs.transceiver.internal.pipeline;

import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.FrameFormat;

/**
 * How to transmit.
 *
 * @param ports the port that each of the radio's channels sends; an uplink user sends only its own
 * @param framesAhead how many frames may be made before the radio takes them; 0 suits it to the profile
 * @param gapSeconds the silence after each frame
 */
public record TransmitSetup(FrameFormat format, int workers, List<Integer> ports, int framesAhead, double gapSeconds) {
    public TransmitSetup {
        ports = List.copyOf(ports);
    }

    /** Sends every port, frames back to back. */
    public TransmitSetup(FrameFormat format, int workers) {
        this(
                format,
                workers,
                IntStream.range(0, format.layout().topology().ports()).boxed().toList(),
                0,
                0);
    }

    public TransmitSetup withPorts(List<Integer> sent) {
        return new TransmitSetup(format, workers, sent, framesAhead, gapSeconds);
    }

    public TransmitSetup withFramesAhead(int frames) {
        return new TransmitSetup(format, workers, ports, frames, gapSeconds);
    }

    public TransmitSetup withGapSeconds(double seconds) {
        return new TransmitSetup(format, workers, ports, framesAhead, seconds);
    }
}
