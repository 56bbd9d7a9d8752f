package org.otfs.radio.internal.soapy;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.otfs.radio.internal.hardware.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes over SoapySDR's log, which is the only place where some drivers report a failure. */
final class SoapyLog implements SoapyApi.LogHandler {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyLog.class);
    private static final int ERROR = 3;
    private static final int WARNING = 4;
    private static final int STREAM_MARK = 9;

    private static final ThreadLocal<String> LAST_ERROR = new ThreadLocal<>();

    private final AtomicLong lostDatagrams = new AtomicLong();

    @Override
    public void invoke(int level, String message) {
        if (level == STREAM_MARK) {
            lostDatagrams.addAndGet(message.equals("S") ? 1 : 0);
            return;
        }
        String line = Units.oneLine(message);
        if (level <= ERROR) {
            LAST_ERROR.set(line);
        }
        if (level <= WARNING) {
            LOG.warn("SoapySDR: {}", line);
        } else {
            LOG.debug("SoapySDR: {}", line);
        }
    }

    /** Returns and forgets the last error logged on this thread. */
    Optional<String> takeError() {
        Optional<String> error = Optional.ofNullable(LAST_ERROR.get());
        LAST_ERROR.remove();
        return error;
    }

    /** Returns how often SoapyRemote has marked a lost datagram, for which it gives no error code. */
    long lostDatagrams() {
        return lostDatagrams.get();
    }
}
