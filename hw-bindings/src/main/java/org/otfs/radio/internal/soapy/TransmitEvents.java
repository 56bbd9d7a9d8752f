package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** What a transmit stream's status says of the burst under way. */
final class TransmitEvents {
    /** A driver that never runs out of events must not hold the samples up. */
    private static final int MOST_AT_ONCE = 256;

    private final SoapyStream stream;
    private final AtomicLong underruns = new AtomicLong();

    private boolean supported = true;
    private boolean ended;
    private boolean spoilt;
    private boolean late;

    TransmitEvents(SoapyStream stream) {
        this.stream = stream;
    }

    /** Forgets the last burst, and what a stream that has just started says: it may flag its empty queue. */
    void beginBurst() {
        int taken = 0;
        while (supported && taken < MOST_AT_ONCE && isEvent(stream.pollStatus())) {
            taken++;
        }
        ended = false;
        spoilt = false;
        late = false;
    }

    /** Takes the events that are waiting. */
    void takeWaiting() throws IOException {
        int taken = 0;
        while (supported && taken < MOST_AT_ONCE && note(stream.pollStatus())) {
            taken++;
        }
    }

    /** Starts to look for the burst's end. An acknowledgement that has come by now is of an earlier burst. */
    void expectEnd() throws IOException {
        takeWaiting();
        ended = false;
    }

    /** Waits a moment for one event. */
    void awaitNext() throws IOException {
        if (!supported || !note(stream.awaitStatus())) {
            LockSupport.parkNanos(SoapyStream.IDLE_NANOS);
        }
    }

    void noteUnderrun() {
        underruns.incrementAndGet();
        spoilt = true;
    }

    boolean burstHasEnded() {
        return ended;
    }

    /** Tells whether the burst ran dry, lost a packet or came late. */
    boolean burstIsSpoilt() {
        return spoilt;
    }

    boolean burstWasLate() {
        return late;
    }

    /** Any thread may ask. */
    long underruns() {
        return underruns.get();
    }

    private boolean note(int code) throws IOException {
        if (!isEvent(code)) {
            return false;
        }
        switch (code) {
            case 0 -> ended = true;
            // A LimeSDR calls a USB transfer that fell short an overflow.
            case SoapyApi.UNDERFLOW, SoapyApi.CORRUPTION, SoapyApi.OVERFLOW -> noteUnderrun();
            case SoapyApi.TIME_ERROR -> {
                noteUnderrun();
                late = true;
            }
            default -> throw stream.failure(code);
        }
        return true;
    }

    private boolean isEvent(int code) {
        supported &= code != SoapyApi.NOT_SUPPORTED;
        return code == 0 ? stream.flagged(SoapyApi.END_BURST) : supported && code != SoapyApi.TIMEOUT;
    }
}
