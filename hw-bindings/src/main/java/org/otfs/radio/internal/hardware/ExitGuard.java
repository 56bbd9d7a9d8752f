package org.otfs.radio.internal.hardware;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Closes a radio that is still open when the JVM exits. A HackRF left alone would stay in transmit mode. */
final class ExitGuard {
    /** How long the program's own shutdown has to finish its burst and close the radio itself. */
    private static final long GRACE_MILLIS = 1000;

    private final CountDownLatch dismissed = new CountDownLatch(1);
    private final Thread hook;

    ExitGuard(Closeable radio) throws IOException {
        hook = new Thread(() -> closeUnlessDismissed(radio), "radio-off");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            throw new IOException("stopped while the radio was being opened", alreadyExiting);
        }
    }

    void dismiss() {
        dismissed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and the latch lets it go.
        }
    }

    private void closeUnlessDismissed(Closeable radio) {
        try {
            if (!dismissed.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
                radio.close();
            }
        } catch (IOException | InterruptedException e) {
            LoggerFactory.getLogger(ExitGuard.class).warn("The radio may still be on: {}", e.getMessage());
        }
    }
}
