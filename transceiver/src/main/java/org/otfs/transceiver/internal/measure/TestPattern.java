package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.Random;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Topology;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.pipeline.FrameSource;

/** Frames that a receiver can rebuild, to the last symbol, from their number and MCS. One thread uses an instance. */
public final class TestPattern {
    private final FrameFormat format;

    /** Its algorithm is part of Java's specification, so every release makes the same bytes. */
    private final Random random = new Random(0);

    TestPattern(FrameFormat format) {
        this.format = format;
    }

    /** Returns a source that sends the pattern in place of each frame of another, which keeps the time and the MCS. */
    public static FrameSource inPlaceOf(FrameSource frames, FrameFormat format) {
        TestPattern pattern = new TestPattern(format);
        return new FrameSource() {
            private int sequence;

            @Override
            public Next next(OutgoingFrame frame) throws IOException, InterruptedException {
                Next next = frames.next(frame);
                if (next == Next.FRAME) {
                    for (int layer = 0; layer < frame.layers.length; layer++) {
                        pattern.write(layer, sequence, frame.layers[layer].mcs(), frame.layers[layer]);
                    }
                    sequence++;
                }
                return next;
            }

            @Override
            public void onSent(OutgoingFrame frame) {
                frames.onSent(frame);
            }
        };
    }

    void write(int layer, int sequence, Mcs mcs, LayerBuffer out) {
        out.setHeader(FrameKind.TEST_PATTERN, mcs, 0, sequence, format.payloadCapacity(layer, mcs));
        random.setSeed((long) out.sequence() * Topology.MAX_USERS + layer);
        for (int i = 0; i < out.payloadBytes(); i++) {
            out.payload()[i] = (byte) (random.nextInt() >>> 24);
        }
    }
}
