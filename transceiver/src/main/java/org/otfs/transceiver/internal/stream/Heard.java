package org.otfs.transceiver.internal.stream;

import java.util.zip.CRC32;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;

/** What tells the sender of the latest frame from others. Reused. */
final class Heard {
    private final CRC32 crc = new CRC32();

    int streamId;
    int sequence;
    int checksum;
    boolean endOfStream;
    long startSample;
    double offsetHz;
    double levelDb;

    void set(FrameReport frame, LayerBuffer content) {
        streamId = content.streamId();
        sequence = content.sequence();
        endOfStream = content.isEndOfStream();
        crc.reset();
        crc.update(content.payload(), 0, content.payloadBytes());
        checksum = (int) crc.getValue();
        startSample = frame.startSample();
        offsetHz = frame.carrierOffsetHz();
        levelDb = 10 * Math.log10(Math.max(frame.power(), Double.MIN_NORMAL));
    }
}
