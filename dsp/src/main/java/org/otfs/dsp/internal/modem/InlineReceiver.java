package org.otfs.dsp.internal.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.sync.CapturedFrame;
import org.otfs.dsp.internal.sync.FrameSynchronizer;
import org.otfs.dsp.receiver.Recipe;

/** The whole receive chain on the caller's thread. The listener sees every frame found, good or not, and each only once. */
public final class InlineReceiver {
    private final FrameSynchronizer synchronizer;

    /** The samples that a listener's exception left unread, in their order. */
    private final Deque<ComplexBuffer[]> unread = new ArrayDeque<>();

    private boolean running;
    private boolean flushWanted;

    public InlineReceiver(FrameFormat format, double radioRateHz, Recipe recipe, Consumer<DecodedFrame> listener) {
        FrameDecoder decoder = new FrameDecoder(format, radioRateHz, recipe, ReceiveChain.ALL_LAYERS);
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
                decoder.decode(frame, FrameDecoder.Effort.EXTRA, decoded);
                if (falseAlarms.admits(decoded)) {
                    listener.accept(decoded);
                }
            }
        });
    }

    /** If the listener throws, the rest of the samples are kept for the next call. */
    public void push(ComplexBuffer[] antennas, int offset, int count) {
        if (running) {
            throw new IllegalStateException("a receiver cannot be given samples from within its listener");
        }
        running = true;
        int done = 0;
        try {
            takeUnread();
            while (done < count) {
                int step = Math.min(FrameSynchronizer.STEP_SAMPLES, count - done);
                done += step;
                synchronizer.push(antennas, offset + done - step, step);
            }
            if (flushWanted) {
                synchronizer.flush();
            }
        } finally {
            running = false;
            flushWanted = false;
            for (; done < count; done += FrameSynchronizer.STEP_SAMPLES) {
                unread.add(copyOf(antennas, offset + done, Math.min(FrameSynchronizer.STEP_SAMPLES, count - done)));
            }
        }
    }

    /** From within the listener, it takes effect once the samples at hand are read, so as to cut no frame among them. */
    public void flush() {
        flushWanted = true;
        if (!running) {
            push(new ComplexBuffer[0], 0, 0);
        }
    }

    private void takeUnread() {
        while (!unread.isEmpty()) {
            ComplexBuffer[] step = unread.remove();
            synchronizer.push(step, 0, step[0].length());
        }
    }

    private static ComplexBuffer[] copyOf(ComplexBuffer[] antennas, int offset, int count) {
        ComplexBuffer[] copies = ComplexBuffer.array(antennas.length, /* length= */ count);
        for (int antenna = 0; antenna < antennas.length; antenna++) {
            antennas[antenna].copyTo(offset, copies[antenna], 0, count);
        }
        return copies;
    }
}
