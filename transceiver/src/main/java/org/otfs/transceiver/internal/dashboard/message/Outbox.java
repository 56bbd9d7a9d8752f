package org.otfs.transceiver.internal.dashboard.message;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.pipeline.FrameSource;

/**
 * Slips the page's text or picture between the frames of a simulated link. A frame holds the message's size, the piece's
 * offset and the piece. The bytes cross the modem and the channel; only the news of which are missing takes a short cut.
 */
public final class Outbox implements FrameSource {
    static final int PREFIX_BYTES = 2 * Integer.BYTES;

    private static final int MOST_TEXT_BYTES = 4000;

    /** A picture is spread over this long, so that it can be watched. */
    private static final double PICTURE_SECONDS = 2.5;

    /** Longer than a frame takes through the queues of both ends. */
    private static final double RETRY_SECONDS = 0.4;

    private static final double GIVE_UP_SECONDS = 120;

    private final FrameSource others;
    private final FrameFormat format;
    private final List<Integer> layers;
    private final Supplier<Mcs> mcs;
    private final Supplier<Waveform> waveform;
    private final Inbox inbox;
    private final double frameSeconds;
    private final AtomicInteger ids = new AtomicInteger();
    private final AtomicReference<@Nullable Progress> transfer = new AtomicReference<>();
    private boolean sentLast;

    /** Sends each piece on all of {@code layers}, in the current {@code mcs} and {@code waveform}. */
    public Outbox(
            FrameSource others,
            FrameFormat format,
            List<Integer> layers,
            Supplier<Mcs> mcs,
            Supplier<Waveform> waveform,
            Inbox inbox) {
        this.others = others;
        this.format = format;
        this.layers = layers;
        this.mcs = mcs;
        this.waveform = waveform;
        this.inbox = inbox;
        frameSeconds = format.burstSymbols() / format.layout().profile().bandwidthHz();
    }

    /** Starts to send a message, in place of any that is under way. Any thread may call it. */
    public void send(byte[] message) {
        boolean picture = Content.picture(message, message.length).isPresent();
        if (!picture && !(message.length <= MOST_TEXT_BYTES && Content.isText(message, message.length))) {
            throw new IllegalArgumentException(
                    "a message is a JPEG, PNG or GIF picture, or 1 to " + MOST_TEXT_BYTES + " bytes of text");
        }
        double bytesPerFrame = picture ? message.length * frameSeconds / PICTURE_SECONDS : message.length;
        transfer.set(new Progress(ids.incrementAndGet() & LayerContent.STREAM_ID_MASK, message, bytesPerFrame));
    }

    @Override
    public Next next(OutgoingFrame frame) throws IOException, InterruptedException {
        Progress current = transfer.get();
        if (current != null && !current.advance()) {
            transfer.compareAndSet(current, null);
        }
        // The other frames keep at least every second turn, and their end is the end of the run.
        sentLast = current != null && !sentLast && current.fill(frame);
        return sentLast ? Next.FRAME : others.next(frame);
    }

    @Override
    public void onSent(OutgoingFrame frame) {
        others.onSent(frame);
    }

    @Override
    public void onBurstEnded() {
        others.onBurstEnded();
    }

    static int number(byte[] bytes, int at) {
        int value = 0;
        for (int i = 0; i < Integer.BYTES; i++) {
            value = value << 8 | (bytes[at + i] & 0xFF);
        }
        return value;
    }

    private static void putNumber(byte[] bytes, int at, int value) {
        for (int i = 0; i < Integer.BYTES; i++) {
            bytes[at + i] = (byte) (value >>> (8 * (Integer.BYTES - 1 - i)));
        }
    }

    /** One message's progress. Its time is counted in frames. */
    private final class Progress {
        private final int id;
        private final byte[] bytes;
        private final double bytesPerFrame;
        private long frames;
        private int sent;
        private int sentAtLastRetry;
        private int overdue;
        private int retryFrom;

        Progress(int id, byte[] bytes, double bytesPerFrame) {
            this.id = id;
            this.bytes = bytes;
            this.bytesPerFrame = bytesPerFrame;
        }

        /** Lets one frame's time pass, and tells whether there is more to do. */
        boolean advance() {
            if (++frames % (long) Math.ceil(RETRY_SECONDS / frameSeconds) != 0) {
                return true;
            }
            overdue = sentAtLastRetry;
            sentAtLastRetry = sent;
            retryFrom = inbox.firstMissing(id, 0);
            return retryFrom < bytes.length && frames * frameSeconds < GIVE_UP_SECONDS;
        }

        /** Fills in a piece that was lost or is due, if there is one. */
        boolean fill(OutgoingFrame frame) {
            retryFrom = retryFrom < overdue ? inbox.firstMissing(id, retryFrom) : retryFrom;
            if (retryFrom < overdue) {
                retryFrom += write(frame, retryFrom);
            } else if (sent < bytes.length && sent <= frames * bytesPerFrame) {
                sent += write(frame, sent);
            } else {
                return false;
            }
            return true;
        }

        private int write(OutgoingFrame frame, int offset) {
            Mcs scheme = mcs.get();
            frame.waveform = waveform.get();
            int count = bytes.length - offset;
            for (int i = 0; i < layers.size(); i++) {
                count = Math.min(count, format.payloadCapacity(layers.get(i), scheme) - PREFIX_BYTES);
            }
            for (int layer = 0; layer < frame.layers.length; layer++) {
                boolean used = layers.contains(layer);
                frame.layers[layer].setHeader(
                        FrameKind.PAGE_MESSAGE, scheme, id, (int) frames, used ? PREFIX_BYTES + count : 0);
                byte[] payload = frame.layers[layer].payload();
                frame.silent[layer] = !used && format.layout().topology().kind() == Topology.Kind.UPLINK;
                putNumber(payload, 0, bytes.length);
                putNumber(payload, Integer.BYTES, offset);
                System.arraycopy(bytes, offset, payload, PREFIX_BYTES, used ? count : 0);
            }
            return count;
        }
    }
}
