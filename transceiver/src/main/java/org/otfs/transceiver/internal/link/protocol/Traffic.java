package org.otfs.transceiver.internal.link.protocol;

import java.io.IOException;
import java.nio.ByteBuffer;

/** A source and sink of records. Within a session, each record arrives once, whole and in order. */
public interface Traffic {
    /** The type that stands for no record. */
    int NONE = 0;

    int LARGEST_RECORD_BYTES = 0xFFFF;

    /** Puts the next record's body in {@code body} and returns its type, or {@link #NONE}. It must not wait. */
    int produce(ByteBuffer body) throws IOException;

    /** Takes a record from the other station. Its type and its body are untrusted. It must not wait. */
    void consume(int type, ByteBuffer body) throws IOException;

    /** Says that records under way are lost, and that the other station may have forgotten all earlier ones. */
    default void sessionEnded() throws IOException {}
}
