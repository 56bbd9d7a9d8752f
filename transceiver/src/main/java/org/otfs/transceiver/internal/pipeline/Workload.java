package org.otfs.transceiver.internal.pipeline;

import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/**
 * What a run will ask of the modem, so that the warm-up spends no time on anything else.
 *
 * @param receivers those that will be used; none for a transmitter alone
 * @param schemes the MCS that are likely, at least one
 * @param waveforms those that may be sent or heard
 * @param alongside other work of the signal path, which runs once for each frame
 */
public record Workload(
        FrameFormat format,
        double rateHz,
        List<ReceiverChoice> receivers,
        List<Mcs> schemes,
        WaveformChoice waveforms,
        Runnable alongside) {
    /** The work of a station that may meet either waveform. */
    public Workload(FrameFormat format, double rateHz, List<ReceiverChoice> receivers, List<Mcs> schemes) {
        this(format, rateHz, receivers, schemes, WaveformChoice.BOTH, () -> {});
    }

    public Workload with(WaveformChoice only) {
        return new Workload(format, rateHz, receivers, schemes, only, alongside);
    }

    public Workload alongside(Runnable work) {
        return new Workload(format, rateHz, receivers, schemes, waveforms, work);
    }
}
