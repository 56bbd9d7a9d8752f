package org.otfs.transceiver.internal.link.protocol;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Sends records whose content follows from their number, and fails on any that arrives changed or out of turn. */
final class NumberedRecords implements Traffic {
    private static final int TYPE = 200;

    long toSend;
    long sent;
    long received;
    long bytesReceived;
    int sessionsEnded;
    private final int shortest;
    private final int longest;

    NumberedRecords(long toSend, int shortest, int longest) {
        this.toSend = toSend;
        this.shortest = shortest;
        this.longest = longest;
    }

    static NumberedRecords endless() {
        return new NumberedRecords(Long.MAX_VALUE, 1400, 1400);
    }

    static NumberedRecords silent() {
        return new NumberedRecords(0, 1400, 1400);
    }

    @Override
    public int produce(ByteBuffer body) {
        if (sent == toSend) {
            return NONE;
        }
        body.put(content(sent++));
        return TYPE;
    }

    @Override
    public void consume(int type, ByteBuffer body) {
        if (type != TYPE || !body.equals(ByteBuffer.wrap(content(received)))) {
            throw new AssertionError("record " + received + " is not what was sent");
        }
        received++;
        bytesReceived += body.remaining();
    }

    @Override
    public void sessionEnded() {
        sessionsEnded++;
        sent = 0;
        received = 0;
    }

    private byte[] content(long number) {
        SplittableRandom random = new SplittableRandom(number);
        byte[] bytes = new byte[random.nextInt(shortest, longest + 1)];
        random.nextBytes(bytes);
        return bytes;
    }
}
