package org.otfs.radio.internal.soapy;

import java.util.concurrent.atomic.AtomicLong;
import org.otfs.radio.internal.hardware.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes over SoapySDR's log, which is the only place where some drivers report a failure. */
final class SoapyLog implements SoapyApi.LogHandler {
    static final int FATAL = 1;
    static final int INFO = 6;

    private static final Logger LOG = LoggerFactory.getLogger(SoapyLog.class);
    private static final int WARNING = 4;
    private static final int STREAM_MARK = 9;

    private final AtomicLong lostDatagrams = new AtomicLong();

    @Override
    public void invoke(int level, String message) {
        if (level == STREAM_MARK) {
            lostDatagrams.addAndGet(message.equals("S") ? 1 : 0);
        } else if (level <= WARNING) {
            LOG.warn("SoapySDR: {}", Units.oneLine(message));
        } else {
            LOG.debug("SoapySDR: {}", Units.oneLine(message));
        }
    }

    /** Returns how often SoapyRemote has marked a lost datagram, for which it gives no error code. */
    long lostDatagrams() {
        return lostDatagrams.get();
    }
}
