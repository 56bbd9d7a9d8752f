package org.otfs.transceiver.internal.stream;

import java.util.Arrays;
import org.otfs.dsp.internal.frame.FrameHeader;

/** Keeps the latest payloads of a stream, and compares what is delivered with them byte by byte. */
public final class SentLog implements StreamListener {
    /** More than the simulated radio and both pipelines can hold between them. */
    private static final int KEPT_BYTES = 24 << 20;

    private static final int MOST_FRAMES = 1 << 13;

    private final byte[][] payloads;
    private final int[] lengths;
    private final int[] sequences;
    private long checkedBytes;
    private long wrongBytes;

    public SentLog(int largestPayloadBytes) {
        int frames = Integer.highestOneBit(Math.min(MOST_FRAMES, KEPT_BYTES / largestPayloadBytes));
        payloads = new byte[frames][largestPayloadBytes];
        lengths = new int[frames];
        sequences = new int[frames];
        Arrays.fill(sequences, -1);
    }

    synchronized void add(FrameHeader header, byte[] payload) {
        int slot = header.sequence % payloads.length;
        System.arraycopy(payload, 0, payloads[slot], 0, header.payloadBytes);
        lengths[slot] = header.payloadBytes;
        sequences[slot] = header.sequence;
    }

    /** A byte that the log cannot vouch for counts as wrong. */
    @Override
    public synchronized void onBytes(FrameHeader header, byte[] payload) {
        int slot = header.sequence % payloads.length;
        int sent = sequences[slot] == header.sequence ? lengths[slot] : 0;
        int shared = Math.min(sent, header.payloadBytes);
        for (int i = 0; i < shared; i++) {
            wrongBytes += payload[i] == payloads[slot][i] ? 0 : 1;
        }
        wrongBytes += Math.abs(sent - header.payloadBytes);
        checkedBytes += header.payloadBytes;
    }

    public synchronized long checkedBytes() {
        return checkedBytes;
    }

    public synchronized long wrongBytes() {
        return wrongBytes;
    }
}
