package org.otfs.transceiver.internal.link.protocol;

import java.util.random.RandomGenerator;

/**
 * Shares one channel between two half-duplex stations. A turn is data and then a few copies of the status, which count
 * down to its end and so hand the channel over. A station that hears no answer calls again, with no data.
 *
 * <p>Two delays are measured: how long an answer takes, which sets the timeout and the length of a turn, and how long
 * the other station stays deaf after sending, which sets the pause before answering.
 */
final class TurnTaking implements Access {
    private enum State {
        LISTENING,
        SENDING_DATA,
        SENDING_STATUS,
        /** The turn's frames are in the radio's queue. */
        DRAINING
    }

    private static final long MILLISECOND = 1_000_000;
    private static final int STATUS_COPIES = 4;
    private static final long FIRST_TIMEOUT_NANOS = 400 * MILLISECOND;

    /** Covers what a mean and a spread do not foresee: a radio's transfer, or a pause of the other process. */
    private static final long TIMEOUT_MARGIN_NANOS = 100 * MILLISECOND;

    private static final int MOST_DOUBLINGS = 2;
    private static final long FIRST_PAUSE_NANOS = 10 * MILLISECOND;
    private static final long LONGEST_PAUSE_NANOS = 250 * MILLISECOND;
    private static final double PAUSE_DECAY = 0.97;
    private static final long QUIET_AFTER_NANOS = 2000 * MILLISECOND;
    private static final long REST_NANOS = 200 * MILLISECOND;
    private static final int TURN_OVER_ANSWER_TIME = 8;
    private static final long SHORTEST_TURN_NANOS = 100 * MILLISECOND;
    private static final long LONGEST_TURN_NANOS = 1000 * MILLISECOND;

    private final LinkCounters counters;
    private final RandomGenerator random;
    private final long frameNanos;
    private final long fixedTurnNanos;
    private final DelayEstimate answerTime = new DelayEstimate(FIRST_TIMEOUT_NANOS);
    private final Turn turn = new Turn();
    private State state = State.LISTENING;
    private long speakAt;
    private long turnEndedAt;
    private long lastDataAt;
    private long pauseNanos = FIRST_PAUSE_NANOS;
    private long dataFramesLeft;
    private int ownSession;
    private int doublings;
    private int missedBefore;
    private boolean handedOver;
    private boolean mayRest;
    private boolean awaitsAnswer;
    private boolean leaving;
    private boolean saidFarewell;

    TurnTaking(FrameSizes sizes, long fixedTurnNanos, LinkCounters counters, RandomGenerator random, long now) {
        this.counters = counters;
        this.random = random;
        this.fixedTurnNanos = fixedTurnNanos;
        frameNanos = sizes.frameNanos();
        lastDataAt = now;
        turnEndedAt = now;
        speakAt = now + timeoutNanos();
    }

    @Override
    public Grant next(long now, boolean hasData, boolean awaitsReport, LinkFrame header) {
        if (state == State.LISTENING && !saidFarewell) {
            boolean rests = handedOver && mayRest && !hasData && !leaving;
            if (now - speakAt >= (rests ? REST_NANOS : 0)) {
                beginTurn(now, hasData || awaitsReport);
            }
        }
        if (state == State.LISTENING || state == State.DRAINING) {
            return Grant.SILENCE;
        }
        if (state == State.SENDING_DATA && (!hasData || dataFramesLeft-- == 0)) {
            state = State.SENDING_STATUS;
            saidFarewell = leaving;
            turn.remaining = leaving ? FAREWELL_FRAMES : STATUS_COPIES;
        }
        Grant grant = state == State.SENDING_DATA ? Grant.DATA : Grant.STATUS;
        if (grant == Grant.STATUS && --turn.remaining == 0) {
            state = State.DRAINING;
        }
        ownSession = header.session;
        header.hasTurn = true;
        header.turn.copyFrom(turn);
        header.status.heldMillis = Status.NO_ECHO;
        turn.index = Math.min(Turn.MANY, turn.index + 1);
        return grant;
    }

    @Override
    public void heard(long now, LinkFrame frame) {
        if (!frame.hasTurn) {
            return;
        }
        Turn theirs = frame.turn;
        boolean heardMine = theirs.heardNumber == turn.number;
        if (heardMine && theirs.isAnswer) {
            turnLeftAntenna(now);
        }
        if (state != State.LISTENING) {
            return;
        }
        if (frame.pieceCount > 0 || frame.peerSession == LinkFrame.NO_SESSION) {
            lastDataAt = now;
        }
        if (awaitsAnswer || theirs.number != turn.heardNumber) {
            turn.heardNumber = theirs.number;
            turn.missed = theirs.index;
        }
        if (awaitsAnswer) {
            awaitsAnswer = false;
            learn(now, theirs, heardMine);
        }
        handedOver = theirs.remaining != Turn.MANY;
        mayRest = theirs.isQuiet;
        speakAt = now + (handedOver ? theirs.remaining * frameNanos + pauseNanos : timeoutNanos());
        if (handedOver && !heardMine && ownSession > frame.session) {
            // The two turns may have crossed on the way. If both stations answered, they would cross for ever.
            speakAt = later(speakAt, turnEndedAt + timeoutNanos());
        }
    }

    @Override
    public void heardDamaged(long now) {
        if (state == State.LISTENING && !handedOver) {
            speakAt = later(speakAt, now + timeoutNanos());
        }
    }

    @Override
    public void turnLeftAntenna(long now) {
        if (state == State.DRAINING) {
            state = State.LISTENING;
            turnEndedAt = now;
            handedOver = false;
            awaitsAnswer = true;
            speakAt = now + timeoutNanos() + (turn.isQuiet ? REST_NANOS : 0);
        }
    }

    @Override
    public void leave() {
        leaving = true;
    }

    @Override
    public boolean hasLeft() {
        return saidFarewell && state == State.LISTENING;
    }

    @Override
    public double answerNanos() {
        return answerTime.meanNanos();
    }

    private void beginTurn(long now, boolean busy) {
        if (!handedOver) {
            counters.timeouts += turn.heardNumber == 0 ? 0 : 1;
            doublings = Math.min(MOST_DOUBLINGS, doublings + 1);
            if (awaitsAnswer && turn.isAnswer) {
                doublePause();
            }
        }
        if (busy) {
            lastDataAt = now;
        }
        counters.turns++;
        state = State.SENDING_DATA;
        dataFramesLeft = handedOver && !leaving ? Math.max(1, turnNanos() / frameNanos) : 0;
        turn.number = turn.number % Turn.MANY + 1;
        turn.index = 0;
        turn.remaining = Turn.MANY;
        turn.isAnswer = handedOver;
        turn.isQuiet = handedOver && now - lastDataAt > QUIET_AFTER_NANOS;
    }

    /** Learns from the first frame heard after a turn of this station. */
    private void learn(long now, Turn theirs, boolean heardMine) {
        if (heardMine && theirs.isAnswer) {
            doublings = 0;
            if (!turn.isQuiet) {
                answerTime.add(now - turnEndedAt);
            }
        }
        if (!turn.isAnswer) {
            return;
        }
        if (!heardMine) {
            doublePause();
            return;
        }
        // Noise takes a first frame now and then. Deafness takes it every time.
        long deafNanos = Math.min(missedBefore, theirs.missed) * frameNanos;
        missedBefore = theirs.missed;
        pauseNanos = theirs.missed == 0
                ? (long) (PAUSE_DECAY * pauseNanos)
                : Math.min(LONGEST_PAUSE_NANOS, pauseNanos + deafNanos);
    }

    /** An answer that went wholly unheard may have come too soon. */
    private void doublePause() {
        pauseNanos = Math.min(LONGEST_PAUSE_NANOS, 2 * pauseNanos + FIRST_PAUSE_NANOS);
    }

    private long turnNanos() {
        if (fixedTurnNanos > 0) {
            return fixedTurnNanos;
        }
        long wanted = (long) (TURN_OVER_ANSWER_TIME * answerTime.meanNanos());
        return Math.max(SHORTEST_TURN_NANOS, Math.min(LONGEST_TURN_NANOS, wanted));
    }

    /** The random part keeps two stations that both call from doing so in step. */
    private long timeoutNanos() {
        long usual = answerTime.timeoutNanos() + TIMEOUT_MARGIN_NANOS + STATUS_COPIES * frameNanos;
        return usual + (long) (random.nextDouble() * (usual << doublings));
    }

    private static long later(long one, long other) {
        return one - other > 0 ? one : other;
    }
}
