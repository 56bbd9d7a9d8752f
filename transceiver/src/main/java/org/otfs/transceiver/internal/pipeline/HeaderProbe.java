package org.otfs.transceiver.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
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

    /** Returns where in the samples the carrier lies, if the header of one of the first frames near {@code guessHz} decodes. */
    public static OptionalDouble carrierHz(
            FrameFormat format, double rateHz, double guessHz, ComplexBuffer[] samples, int count) {
        List<Double> found = new ArrayList<>();
        FrameSynchronizer synchronizer = new FrameSynchronizer(format, rateHz, guessHz, new FrameSynchronizer.Sink() {
            private int tried;

            @Override
            public @Nullable CapturedFrame claim() {
                return !found.isEmpty() || tried++ >= MOST_FRAMES_TRIED ? null : new CapturedFrame(format, rateHz);
            }

            @Override
            public void publish(CapturedFrame frame) {
                DecodedFrame decoded = new DecodedFrame(format);
                new FrameDecoder(format, rateHz, Recipes.EP, ReceiveChain.ALL_LAYERS)
                        .decode(frame, FrameDecoder.Effort.USUAL, decoded);
                if (decoded.layers[0].hasHeader()) {
                    double carrierHz = guessHz + (decoded.mirrored ? -1 : 1) * decoded.carrierOffsetHz;
                    found.add(Math.IEEEremainder(carrierHz, rateHz));
                }
            }
        });
        synchronizer.push(samples, 0, count);
        synchronizer.flush();
        return found.stream().mapToDouble(Double::doubleValue).findFirst();
    }
}
