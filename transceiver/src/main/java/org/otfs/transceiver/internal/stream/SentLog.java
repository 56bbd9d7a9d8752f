package org.otfs.transceiver.internal.stream;

import java.util.Arrays;
import org.otfs.transceiver.internal.frame.LayerBuffer;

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

    synchronized void add(LayerBuffer frame) {
        int slot = frame.sequence() % payloads.length;
        frame.copyPayload(payloads[slot]);
        lengths[slot] = frame.payloadBytes();
        sequences[slot] = frame.sequence();
    }

    /** A byte that the log cannot vouch for counts as wrong. */
    @Override
    public synchronized void onBytes(LayerBuffer frame) {
        int slot = frame.sequence() % payloads.length;
        int sent = sequences[slot] == frame.sequence() ? lengths[slot] : 0;
        int shared = Math.min(sent, frame.payloadBytes());
        for (int i = 0; i < shared; i++) {
            wrongBytes += frame.payload()[i] == payloads[slot][i] ? 0 : 1;
        }
        wrongBytes += Math.abs(sent - frame.payloadBytes());
        checkedBytes += frame.payloadBytes();
    }

    public synchronized long checkedBytes() {
        return checkedBytes;
    }

    public synchronized long wrongBytes() {
        return wrongBytes;
    }
}
