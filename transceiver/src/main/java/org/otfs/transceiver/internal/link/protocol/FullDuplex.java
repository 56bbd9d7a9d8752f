package org.otfs.transceiver.internal.link.protocol;

/**
 * Sends whenever there is something to send. A timeout never repeats data: it sends a status, whose frame numbers show
 * the other station what it missed.
 */
final class FullDuplex implements Access {
    private static final long MILLISECOND = 1_000_000;
    private static final long KEEP_ALIVE_NANOS = 250 * MILLISECOND;
    private static final long SHORTEST_REPORT_NANOS = 20 * MILLISECOND;
    private static final int FEWEST_FRAMES_PER_REPORT = 4;

    /** A status that rides on data is lost with it when the channel falls, just when its advice is needed. */
    private static final int MOST_FRAMES_WITHOUT_STURDY_STATUS = 96;

    private static final int STAMP_MASK = 0xFFFF;

    private final LinkCounters counters;
    private final long reportNanos;
    private final long keepAliveNanos;
    private final DelayEstimate roundTrip = new DelayEstimate(KEEP_ALIVE_NANOS);
    private long lastSentAt;
    private long lastStatusAt;
    private int framesSinceSturdyStatus;
    private boolean owesReport = true;
    private int unansweredPolls;
    private int farewellFrames = -1;
    private int ownSession;
    private int peerStamp = -1;
    private long peerStampAt;

    FullDuplex(FrameSizes sizes, LinkCounters counters, long now) {
        this.counters = counters;
        reportNanos = Math.max(SHORTEST_REPORT_NANOS, FEWEST_FRAMES_PER_REPORT * sizes.frameNanos());
        keepAliveNanos = Math.max(KEEP_ALIVE_NANOS, reportNanos);
        lastSentAt = now;
        lastStatusAt = now - keepAliveNanos;
    }

    @Override
    public Grant next(long now, boolean hasData, boolean awaitsReport, LinkFrame header) {
        ownSession = header.session;
        Grant grant = choose(now, hasData, awaitsReport);
        if (grant == Grant.SILENCE) {
            return grant;
        }
        header.hasTurn = false;
        lastSentAt = now;
        framesSinceSturdyStatus = grant == Grant.STATUS ? 0 : framesSinceSturdyStatus + 1;
        if (grant != Grant.DATA) {
            lastStatusAt = now;
            owesReport = false;
            stamp(now, header.status);
        }
        return grant;
    }

    @Override
    public void heard(long now, LinkFrame frame) {
        if (frame.peerSession != ownSession) {
            // A call, or a frame meant for an earlier session, whose stamps are of another clock.
            owesReport = true;
            peerStamp = -1;
            return;
        }
        // A status with no echo is from a station that has yet to hear this one.
        owesReport |= frame.framesInFlight() > 0 || (frame.hasStatus && frame.status.heldMillis == Status.NO_ECHO);
        if (frame.hasStatus) {
            Status status = frame.status;
            unansweredPolls = 0;
            peerStamp = status.stampMillis;
            peerStampAt = now;
            int millis = ((millis(now) - status.echoedStampMillis) & STAMP_MASK) - status.heldMillis;
            if (status.heldMillis != Status.NO_ECHO && millis >= 0) {
                roundTrip.add(millis * MILLISECOND);
            }
        }
    }

    @Override
    public void leave() {
        farewellFrames = FAREWELL_FRAMES;
    }

    @Override
    public boolean hasLeft() {
        return farewellFrames == 0;
    }

    @Override
    public double answerNanos() {
        return roundTrip.meanNanos();
    }

    private Grant choose(long now, boolean hasData, boolean awaitsReport) {
        if (hasLeft()) {
            return Grant.SILENCE;
        }
        if (farewellFrames > 0) {
            farewellFrames--;
            return Grant.STATUS;
        }
        boolean statusDue = now - lastStatusAt >= (owesReport ? reportNanos : keepAliveNanos);
        if (hasData && framesSinceSturdyStatus < MOST_FRAMES_WITHOUT_STURDY_STATUS) {
            return statusDue ? Grant.DATA_AND_STATUS : Grant.DATA;
        }
        if (hasData || statusDue) {
            return Grant.STATUS;
        }
        if (awaitsReport && now - lastSentAt >= (roundTrip.timeoutNanos() + reportNanos) << unansweredPolls) {
            // The keep-alive takes over before the shift can grow large.
            unansweredPolls++;
            counters.timeouts++;
            return Grant.STATUS;
        }
        return Grant.SILENCE;
    }

    private void stamp(long now, Status status) {
        status.stampMillis = millis(now);
        status.echoedStampMillis = Math.max(0, peerStamp);
        long heldMillis = (now - peerStampAt) / MILLISECOND;
        status.heldMillis = peerStamp < 0 ? Status.NO_ECHO : (int) Math.min(Status.NO_ECHO, heldMillis);
    }

    private static int millis(long nanos) {
        return (int) Math.floorDiv(nanos, MILLISECOND) & STAMP_MASK;
    }
}
