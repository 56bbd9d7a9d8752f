package org.otfs.dsp.internal.modem;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.ReceivedFrame;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerResult;

/** Shows the good frames of a byte stream to a library user, through the public interface. */
public final class StreamFrameView implements ReceivedFrame {
    private final Consumer<ReceivedFrame> listener;
    private final LayerResult result;
    private final ByteBuffer payload;
    private double carrierOffsetHz;
    private long startSample;
    private long framesOffered;

    public StreamFrameView(FrameFormat format, Consumer<ReceivedFrame> listener) {
        this.listener = listener;
        result = new LayerResult(format, 0);
        payload = ByteBuffer.wrap(result.payload).asReadOnlyBuffer();
    }

    public void offer(DecodedFrame frame) {
        framesOffered++;
        if (frame.layers[0].isOk() && frame.layers[0].header.kind == FrameHeader.KIND_STREAM) {
            result.copyFrom(frame.layers[0]);
            carrierOffsetHz = frame.carrierOffsetHz;
            startSample = frame.radioSample;
            listener.accept(this);
        }
    }

    public long framesOffered() {
        return framesOffered;
    }

    @Override
    public ByteBuffer payload() {
        return payload.clear().limit(result.header.payloadBytes);
    }

    @Override
    public Mcs mcs() {
        return result.header.mcs;
    }

    @Override
    public int streamId() {
        return result.header.streamId;
    }

    @Override
    public int sequence() {
        return result.header.sequence;
    }

    @Override
    public boolean isEndOfStream() {
        return result.header.endOfStream;
    }

    @Override
    public double snrDb() {
        return 10 * Math.log10(result.snr);
    }

    @Override
    public double carrierOffsetHz() {
        return carrierOffsetHz;
    }

    @Override
    public long startSample() {
        return startSample;
    }
}
