package org.otfs.transceiver.internal.link.protocol;

import static org.otfs.transceiver.internal.link.protocol.LinkFrame.NO_SESSION;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;

/**
 * One end of a link: frames in, frames out, and records to and from its traffic. The caller supplies the time, in
 * nanoseconds from any origin, asks for a frame every few milliseconds at least, and makes one call at a time.
 */
public final class Station {
    public enum Output {
        NOTHING,
        FRAME,
        /** End the burst after this frame, and then call {@link Station#turnLeftAntenna}. */
        LAST_FRAME_OF_TURN
    }

    /** A new caller displaces the peer only after this much silence, so that a third station cannot by accident. */
    private static final long DISPLACE_AFTER_NANOS = 1_500_000_000L;

    private final FrameSizes sizes;
    private final LinkSettings settings;
    private final Traffic traffic;
    private final RandomGenerator random;
    private final LinkCounters counters = new LinkCounters();
    private final LinkFrame sending = new LinkFrame();
    private final LinkFrame arriving = new LinkFrame();
    private final ByteBuffer sendingBytes;
    private final ByteBuffer arrivingBytes;
    private Access access;
    private @Nullable Session session;
    private long pairedAt;
    private long peerHeardAt;

    /** Only a status that fits shows that the peer hears this station and is in step with it. */
    private long lastStatusAt;

    private boolean leaving;
    private int framesSent;

    public Station(FrameSizes sizes, LinkSettings settings, Traffic traffic, RandomGenerator random, long now) {
        this.sizes = sizes;
        this.settings = settings;
        this.traffic = traffic;
        this.random = random;
        sendingBytes = ByteBuffer.allocate(sizes.largestCapacity());
        arrivingBytes = ByteBuffer.allocate(sizes.largestCapacity());
        access = settings.takesTurns ? turnTaking(now) : new FullDuplex(sizes, counters, now);
        sending.source = settings.address;
        sending.destination = settings.peerAddress;
        sending.session = newSessionId();
    }

    /** Fills {@code out} with the frame to send now, if there is one. */
    public Output next(long now, LayerBuffer out) throws IOException {
        if (session != null && isPeerGone(now) && now - pairedAt > settings.timeoutNanos) {
            endSession();
        }
        Session current = session;
        if (current != null && !leaving) {
            current.outgoing.fill(traffic, sizes.largestCapacity() + 1);
        }
        Access.Grant grant = access.next(
                now,
                current != null && current.outgoing.canSend(),
                current != null && current.outgoing.framesInFlight() > 0,
                sending);
        if (grant == Access.Grant.SILENCE) {
            return Output.NOTHING;
        }
        sendingBytes.clear().position(sending.headerBytes());
        Mcs mcs = current == null ? FrameSizes.STURDIEST : current.write(grant, sending, sendingBytes);
        out.setHeader(FrameKind.LINK, mcs, sending.session, framesSent++, sendingBytes.position());
        sending.writeHeader(sendingBytes.clear());
        sendingBytes.get(0, out.payload(), 0, out.payloadBytes());
        return sending.hasTurn && sending.turn.remaining == 0 ? Output.LAST_FRAME_OF_TURN : Output.FRAME;
    }

    /** Takes whatever the receiver made of a frame. Nothing in it is trusted. */
    public void receive(long now, LayerReport frame) throws IOException {
        if (!frame.hasHeader() || frame.kind() != FrameKind.LINK) {
            return;
        }
        if (frame.isOk()) {
            if (parse(frame) && isFromOtherStation()) {
                handle(now, frame);
            }
        } else if (session != null && frame.streamId() == (session.peer & LayerContent.STREAM_ID_MASK)) {
            session.advisor.observe(now, frame);
            access.heardDamaged(now);
        }
    }

    public void turnLeftAntenna(long now) {
        access.turnLeftAntenna(now);
    }

    /** Stops taking records, and sends the last acknowledgements. */
    public void leave() {
        if (!leaving) {
            leaving = true;
            access.leave();
        }
    }

    public boolean hasLeft() {
        return leaving && (session == null || access.hasLeft());
    }

    public boolean isPaired() {
        return session != null;
    }

    /** Tells whether there was a peer, and none has answered for the whole timeout. */
    public boolean isPeerGone(long now) {
        return counters.sessions > 0 && now - lastStatusAt > settings.timeoutNanos;
    }

    /** Tells whether the peer has confirmed every record taken so far. */
    public boolean isAcknowledged() {
        return session != null && session.outgoing.isAcknowledged();
    }

    public boolean takesTurns() {
        return access instanceof TurnTaking;
    }

    /** Returns the MCS of full data frames. */
    public Mcs mcs() {
        if (session != null) {
            return session.chooser.usual();
        }
        return settings.fixedMcs == null ? FrameSizes.STURDIEST : settings.fixedMcs;
    }

    /** Returns the mean SNR of the peer's recent frames; NaN if there is no peer. */
    public double snrDb() {
        return session == null ? Double.NaN : session.advisor.snrDb();
    }

    /** Returns the round trip, or the time from the end of a turn to its answer; NaN until measured. */
    public double answerSeconds() {
        return access.answerNanos() / 1e9;
    }

    /** Returns the live counters, not a copy. */
    public LinkCounters counters() {
        return counters;
    }

    private boolean parse(LayerReport frame) {
        int length = frame.payloadBytes();
        LinkFrame.Validity validity = LinkFrame.Validity.MALFORMED;
        if (length <= arrivingBytes.capacity()) {
            frame.copyPayload(arrivingBytes.array());
            validity = arriving.read(arrivingBytes.clear().limit(length));
        }
        counters.framesRejected += validity == LinkFrame.Validity.MALFORMED ? 1 : 0;
        counters.framesUnsupported += validity == LinkFrame.Validity.LATER_VERSION ? 1 : 0;
        return validity == LinkFrame.Validity.GOOD;
    }

    private boolean isFromOtherStation() {
        // A full-duplex radio on one frequency hears itself.
        return arriving.session != sending.session
                && (arriving.destination == LinkSettings.ANY_ADDRESS || arriving.destination == settings.address)
                && (settings.peerAddress == LinkSettings.ANY_ADDRESS || arriving.source == settings.peerAddress);
    }

    private void handle(long now, LayerReport frame) throws IOException {
        if (session != null && arriving.session != session.peer) {
            if (!isCallingThisStation() || now - peerHeardAt < DISPLACE_AFTER_NANOS) {
                return;
            }
            endSession();
        }
        if (session == null && isCallingThisStation() && !leaving) {
            session = new Session(arriving.session, sizes, settings, counters);
            sending.peerSession = arriving.session;
            pairedAt = now;
            peerHeardAt = now;
            lastStatusAt = counters.sessions++ == 0 ? now : lastStatusAt;
        }
        Session current = session;
        if (current != null && isCallingThisStation()) {
            boolean isHello = arriving.peerSession == NO_SESSION;
            if (!isHello && !current.accept(arriving, arrivingBytes.array(), traffic)) {
                counters.framesRejected++;
                return;
            }
            peerHeardAt = now;
            lastStatusAt = arriving.hasStatus && !isHello ? now : lastStatusAt;
            current.advisor.observe(now, frame);
            if (arriving.hasTurn && !takesTurns() && !leaving) {
                access = turnTaking(now);
            }
        }
        access.heard(now, arriving);
    }

    private boolean isCallingThisStation() {
        return arriving.peerSession == NO_SESSION || arriving.peerSession == sending.session;
    }

    /** The new identity tells the old peer, should it return, that the streams start again. */
    private void endSession() throws IOException {
        session = null;
        sending.session = newSessionId();
        sending.peerSession = NO_SESSION;
        sending.nextNumber = 0;
        sending.oldestNumber = 0;
        traffic.sessionEnded();
    }

    private int newSessionId() {
        return random.nextInt(1, Integer.MAX_VALUE);
    }

    private Access turnTaking(long now) {
        return new TurnTaking(sizes, settings.turnNanos, counters, random, now);
    }
}
