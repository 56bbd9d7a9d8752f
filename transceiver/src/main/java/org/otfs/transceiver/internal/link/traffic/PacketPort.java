package org.otfs.transceiver.internal.link.traffic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Where packets enter and leave this machine. One thread reads while another writes. */
public interface PacketPort extends Closeable {
    int WAIT_MILLIS = 100;

    /** Returns the type of record that carries its packets. */
    int recordType();

    /** Puts one packet in an empty buffer, and tells whether one came within {@link #WAIT_MILLIS}. */
    boolean read(ByteBuffer packet) throws IOException;

    /** Passes on a packet from the air without waiting, and tells whether it was taken. */
    boolean write(ByteBuffer packet) throws IOException;
}
