package org.otfs.transceiver.internal.report;

import java.util.List;
import java.util.Optional;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.radio.SampleBlock;
import org.otfs.transceiver.internal.pipeline.HeaderProbe;

/** Keeps the start of a recording, to try the usual profiles and rates on it if nothing decodes. */
final class ProfileSearch {
    private static final int KEPT_SAMPLES = 200_000;
    private static final List<Double> USUAL_RATES_HZ = List.of(2.4e6, 2.5e6, 3.2e6, 4e6, 5e6, 8e6, 10e6, 20e6);

    private final ComplexBuffer[] kept = ComplexBuffer.array(1, KEPT_SAMPLES);
    private int count;

    void add(SampleBlock block) {
        int first = 0;
        while (count == 0 && first < block.count() && block.re(0)[first] == 0) {
            first++;
        }
        int taken = Math.min(block.count() - first, KEPT_SAMPLES - count);
        System.arraycopy(block.re(0), first, kept[0].re, count, taken);
        System.arraycopy(block.im(0), first, kept[0].im, count, taken);
        count += taken;
    }

    /** Returns the options under which a frame's header decodes. */
    Optional<String> findOptions() {
        for (Profile profile : List.of(Profile.NARROW, Profile.VEHICULAR, Profile.WIDE)) {
            FrameFormat format = FrameFormat.of(profile);
            for (double rateHz : USUAL_RATES_HZ) {
                if (rateHz >= profile.lowestRateHz() && HeaderProbe.decodes(format, rateHz, kept, count)) {
                    return Optional.of("--profile " + profile.name() + " --rate " + Words.mega(rateHz));
                }
            }
        }
        return Optional.empty();
    }
}
