package org.otfs.transceiver.internal.link.traffic;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.otfs.transceiver.internal.link.protocol.Traffic;

/** Lets several kinds of traffic share a link. They send in turn, and each picks its own out of what arrives. */
public final class Switchboard implements Traffic {
    private final Traffic[] endpoints;
    private int next;

    public Switchboard(List<? extends Traffic> endpoints) {
        this.endpoints = endpoints.toArray(new Traffic[0]);
    }

    @Override
    public int produce(ByteBuffer body) throws IOException {
        for (int asked = 0; asked < endpoints.length; asked++) {
            Traffic endpoint = endpoints[next];
            next = (next + 1) % endpoints.length;
            int type = endpoint.produce(body);
            if (type != NONE) {
                return type;
            }
        }
        return NONE;
    }

    @Override
    public void consume(int type, ByteBuffer body) throws IOException {
        for (Traffic endpoint : endpoints) {
            endpoint.consume(type, body.rewind());
        }
    }

    @Override
    public void sessionEnded() throws IOException {
        for (Traffic endpoint : endpoints) {
            endpoint.sessionEnded();
        }
    }
}
