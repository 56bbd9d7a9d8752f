package org.otfs.transceiver.internal.link.protocol;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.otfs.dsp.Mcs;

/** All that two paired stations know of each other. A restart of either one ends it. */
final class Session {
    final int peer;
    final SendStream outgoing;
    final McsAdvisor advisor;
    final McsChooser chooser;
    private final FrameSizes sizes;
    private final ReceiveStream incoming;

    Session(int peer, FrameSizes sizes, LinkSettings settings, LinkCounters counters) {
        this.peer = peer;
        this.sizes = sizes;
        outgoing = new SendStream(sizes, counters);
        incoming = new ReceiveStream(sizes, counters);
        advisor = new McsAdvisor(sizes);
        chooser = new McsChooser(sizes, settings.fixedMcs);
    }

    /** Takes a frame of this session, unless it contradicts the earlier ones. */
    boolean accept(LinkFrame frame, byte[] payload, Traffic traffic) throws IOException {
        if (!incoming.fits(frame) || (frame.hasStatus && !outgoing.accept(frame.status))) {
            return false;
        }
        if (frame.hasStatus) {
            chooser.follow(frame.status.advice);
        }
        incoming.accept(frame, payload, traffic);
        return true;
    }

    /** Writes a frame's elements from the buffer's position on, numbers its header, and returns its MCS. */
    Mcs write(Access.Grant grant, LinkFrame header, ByteBuffer out) {
        if (grant != Access.Grant.DATA) {
            incoming.describe(header.status);
            header.status.advice = advisor.advice();
            header.status.write(out);
        }
        Mcs mcs = FrameSizes.STURDIEST;
        if (grant != Access.Grant.STATUS) {
            out.limit(sizes.capacity(chooser.forNextFrame(outgoing.hasBacklog(sizes.largestCapacity()))));
            if (outgoing.writePieces(out)) {
                mcs = chooser.toCarry(out.position());
            }
        }
        outgoing.describe(header);
        return mcs;
    }
}
