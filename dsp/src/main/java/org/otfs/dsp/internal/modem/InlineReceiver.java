package org.otfs.dsp.internal.modem;

import java.util.function.Consumer;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.sync.FrameSynchronizer;

/** The whole receive chain on the caller's thread. The listener sees every frame found, good or not. */
public final class InlineReceiver {
    private final FrameSynchronizer synchronizer;

    public InlineReceiver(
            FrameFormat format, double radioRateHz, FrameDecoder decoder, Consumer<DecodedFrame> listener) {
        CapturedFrame captured = new CapturedFrame(format, radioRateHz);
        DecodedFrame decoded = new DecodedFrame(format);
        FalseAlarms falseAlarms = new FalseAlarms(format, radioRateHz);
        synchronizer = new FrameSynchronizer(format, radioRateHz, 0, new FrameSynchronizer.Sink() {
            @Override
            public CapturedFrame claim() {
                return captured;
            }

            @Override
            public void publish(CapturedFrame frame) {
                decoder.decode(frame, true, decoded);
                if (falseAlarms.admits(decoded)) {
                    listener.accept(decoded);
                }
            }
        });
    }

    public void push(ComplexBuffer[] antennas, int offset, int count) {
        synchronizer.push(antennas, offset, count);
    }

    public void flush() {
        synchronizer.flush();
    }
}
