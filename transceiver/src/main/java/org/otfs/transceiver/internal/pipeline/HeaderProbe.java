package org.otfs.transceiver.internal.pipeline;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.sync.FrameSynchronizer;
import org.otfs.dsp.receiver.Recipes;

/** Tries whether some samples hold frames of a format. */
public final class HeaderProbe {
    private static final int MOST_FRAMES_TRIED = 2;

    private HeaderProbe() {}

    /** Tells whether the header of one of the first frames decodes. */
    public static boolean decodes(FrameFormat format, double rateHz, ComplexBuffer[] samples, int count) {
        AtomicBoolean found = new AtomicBoolean();
        FrameSynchronizer synchronizer = new FrameSynchronizer(format, rateHz, 0, new FrameSynchronizer.Sink() {
            private int tried;

            @Override
            public @Nullable CapturedFrame claim() {
                return found.get() || tried++ >= MOST_FRAMES_TRIED ? null : new CapturedFrame(format, rateHz);
            }

            @Override
            public void publish(CapturedFrame frame) {
                DecodedFrame decoded = new DecodedFrame(format);
                new FrameDecoder(format, rateHz, Recipes.EP, ReceiveChain.ALL_LAYERS)
                        .decode(frame, FrameDecoder.Effort.USUAL, decoded);
                found.set(decoded.layers[0].hasHeader());
            }
        });
        synchronizer.push(samples, 0, count);
        synchronizer.flush();
        return found.get();
    }
}
