package org.otfs.radio.internal.soapy;

import java.util.Map;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.Tuning;

/** A USRP B200 or B210 under SoapyUHD. */
final class UsrpB2xx extends SoapyBoard {
    /** UHD's name for the family, in a search result and as the driver key. */
    static final String TYPE = "b200";

    private static final int FRAME_SAMPLES = 2040;
    private static final int FEWEST_FRAMES = 16;

    /** 26 ms at 20 MS/s, where UHD's own 16 USB frames hold 1.6 ms. */
    private static final int MOST_FRAMES = 256;

    /** A link's acknowledgements wait behind all that is queued, so at low rates fewer frames are better. */
    private static final double SEND_QUEUE_SECONDS = 50e-3;

    /** Returns the arguments that UHD reads only while it opens the device. */
    static Map<String, String> deviceArguments(RadioSettings settings) {
        long wanted = Math.round(SEND_QUEUE_SECONDS * Tuning.wantedRateHz(settings) / FRAME_SAMPLES);
        long sendFrames = Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, wanted));
        return Map.of("num_recv_frames", Integer.toString(MOST_FRAMES), "num_send_frames", Long.toString(sendFrames));
    }

    /** It refuses two channels one way with one the other. */
    @Override
    int openChannels(Direction direction, RadioSettings settings) {
        return Direction.inUse(settings).stream()
                .mapToInt(each -> each.channels(settings))
                .max()
                .orElseThrow();
    }

    @Override
    BurstEnding burstEnding(SoapyStream stream) {
        return FlaggedEnding.acknowledged();
    }
}
