package org.otfs.transceiver.internal.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;

/** Sends the log to standard error, at the level in {@code OTFS_LOG}. An XML file would cost each start a third of a second. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    private static final String LEVEL = "OTFS_LOG";

    private static final class PlainLine extends LayoutBase<ILoggingEvent> {
        @Override
        public String doLayout(ILoggingEvent event) {
            String trace =
                    event.getThrowableProxy() == null ? "" : ThrowableProxyUtil.asString(event.getThrowableProxy());
            return (event.getLevel().equals(Level.WARN) ? "warning: " : "")
                    + event.getFormattedMessage()
                    + System.lineSeparator()
                    + trace;
        }
    }

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(loggers);
        encoder.setLayout(new PlainLine());
        encoder.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(loggers);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();

        loggers.getLogger("ROOT").setLevel(Level.WARN);
        loggers.getLogger("ROOT").addAppender(console);
        String level = System.getProperty(LEVEL, System.getenv(LEVEL));
        loggers.getLogger("org.otfs").setLevel(level == null ? Level.INFO : Level.toLevel(level));
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
