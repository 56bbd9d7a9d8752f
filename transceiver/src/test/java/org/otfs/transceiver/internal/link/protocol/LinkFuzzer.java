package org.otfs.transceiver.internal.link.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerReport;

/**
 * No run of frames makes a station throw, hang, or send a frame that is malformed or too long. Run by scripts/fuzz.
 *
 * <p>The input is a series of steps: a control byte, a length byte, and that many bytes of a frame. The control byte
 * moves the clock, and can give the frame the session's identities, which no fuzzer would guess.
 */
public final class LinkFuzzer {
    private static final int KEEP_IDENTITIES = 1;
    private static final int DAMAGED = 2;
    private static final int LINK_KIND = 1;
    private static final int PEER = 77;
    private static final long[] STEP_NANOS = {0, 1_000_000, 30_000_000, 2_000_000_000};

    private static final List<Mcs> SCHEMES = List.of(Mcs.values());

    /** A slow profile has the smallest windows, which keeps each run cheap. */
    private static final FrameFormat FORMAT = FrameFormat.of(
            Profile.NARROW.withSpacingHz(500).withMaxDopplerHz(60).withGuardDelayBins(12));

    private static final FrameSizes SIZES = new FrameSizes(FORMAT);

    private LinkFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            run(ByteBuffer.wrap(input));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(ByteBuffer steps) throws IOException {
        Station station = new Station(SIZES, new LinkSettings(), new Chatter(), new SplittableRandom(1), 0);
        LayerResult frame = new LayerResult(FORMAT, 0);
        LinkFrame sent = new LinkFrame();
        long now = 0;
        drain(station, now, sent);
        while (steps.remaining() >= 2) {
            int control = Byte.toUnsignedInt(steps.get());
            int length = Math.min(Byte.toUnsignedInt(steps.get()), steps.remaining());
            steps.get(frame.payload, 0, length);
            if ((control & KEEP_IDENTITIES) == 0) {
                ByteBuffer.wrap(frame.payload)
                        .putShort(2, (short) 0)
                        .putInt(4, PEER)
                        .putInt(8, sent.session);
            }
            frame.outcome = (control & DAMAGED) == 0 ? LayerResult.Outcome.OK : LayerResult.Outcome.BAD_PAYLOAD;
            frame.header.kind = LINK_KIND;
            frame.header.streamId = PEER;
            frame.header.payloadBytes = length;
            frame.header.mcs = SCHEMES.get((control >> 4) % SCHEMES.size());
            frame.snr = Float.intBitsToFloat(control << 24 | length << 16);
            frame.evm = Float.intBitsToFloat(length << 24 | control << 16);
            now += STEP_NANOS[(control >> 2) & 3];
            station.receive(now, new LayerReport(frame));
            drain(station, now, sent);
        }
    }

    private static void drain(Station station, long now, LinkFrame sent) throws IOException {
        LayerBuffer frame = new LayerBuffer(FORMAT, 0);
        for (int frames = 0; frames < 6 && station.next(now, frame) != Station.Output.NOTHING; frames++) {
            if (frame.payloadBytes() > SIZES.capacity(frame.mcs())
                    || sent.read(ByteBuffer.wrap(frame.payload(), 0, frame.payloadBytes()))
                            != LinkFrame.Validity.GOOD) {
                throw new AssertionError("the station sent a bad frame");
            }
        }
        station.turnLeftAntenna(now);
    }

    /** Always has more to send, and takes anything. */
    private static final class Chatter implements Traffic {
        @Override
        public int produce(ByteBuffer body) {
            body.position(100);
            return 1;
        }

        @Override
        public void consume(int type, ByteBuffer body) {
            body.get(new byte[body.remaining()]);
        }
    }
}
