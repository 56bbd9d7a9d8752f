package org.otfs.transceiver.internal.link;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.security.SecureRandom;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.otfs.radio.Radio;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.link.protocol.FrameSizes;
import org.otfs.transceiver.internal.link.protocol.LinkSettings;
import org.otfs.transceiver.internal.link.protocol.Station;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.pipeline.TransmitSetup;
import org.otfs.transceiver.internal.report.ReceiveMonitor;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.StatusLine;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.sim.SimulatedAir;

/** One station on one radio, from its first call to its farewell. */
public final class LinkRun implements Closeable {
    private static final long POLL_MILLIS = 20;

    /** Long enough to wait out the other station's turn. */
    private static final long FAREWELL_MILLIS = 3000;

    /** Frames made ahead of the radio ride out a late thread, and delay every acknowledgement by as much. */
    private static final long AHEAD_NANOS = 10_000_000;

    private final Radio radio;
    private final LinkTraffic traffic;
    private final Trial trial;
    private final PrintWriter progress;
    private final Station station;
    private final StationDriver driver;
    private final LinkReport report;
    private final ReceiveMonitor monitor;
    private final TransmitPipeline transmitter;
    private final ReceivePipeline receiver;
    private boolean gaveUp;

    public LinkRun(
            Radio radio,
            ReceiveSetup setup,
            LinkSettings settings,
            LinkTraffic traffic,
            Trial trial,
            PrintWriter progress,
            List<ReceiveObserver> taps)
            throws IOException {
        this.radio = radio;
        this.traffic = traffic;
        this.trial = trial;
        this.progress = progress;
        FrameSizes sizes = new FrameSizes(setup.format());
        // Never seeded by the user: a restarted station must not come back with its old identity.
        SplittableRandom random = new SplittableRandom(new SecureRandom().nextLong());
        station = new Station(sizes, settings, traffic.switchboard(), random, System.nanoTime());
        driver = new StationDriver(station, trial::losesFrame);
        report = new LinkReport(station, sizes, progress);
        monitor = new ReceiveMonitor(setup.format(), radio.source(), List.of(0), FrameKind.LINK);
        int framesAhead = (int) Math.max(setup.workers() + 1, AHEAD_NANOS / sizes.frameNanos());
        transmitter = new TransmitPipeline(
                new TransmitSetup(setup.format(), (setup.workers() + 1) / 2).withFramesAhead(framesAhead),
                driver,
                radio.sink());
        receiver = new ReceivePipeline(
                setup,
                radio.source(),
                Stream.concat(Stream.of(monitor, driver), taps.stream()).toList());
    }

    public ReceiveMonitor monitor() {
        return monitor;
    }

    public ReceivePipeline receiver() {
        return receiver;
    }

    public TransmitPipeline transmitter() {
        return transmitter;
    }

    /** Returns when the traffic is done, the other station is gone for good, or {@code stop} says so. The remark ends each status line. */
    public void run(BooleanSupplier stop, String remark) throws IOException, InterruptedException {
        StatusLine status = new StatusLine(
                progress,
                List.of(transmitter, receiver),
                () -> status() + remark,
                () -> monitor.takeLevelWarning().stream().toList());
        traffic.start(driver::wake);
        receiver.start();
        transmitter.start();
        while (!stop.getAsBoolean() && !transmitter.await(0) && !receiver.await(POLL_MILLIS) && !advance()) {
            status.tick();
        }
        synchronized (driver) {
            station.leave();
            driver.wake();
        }
        transmitter.await(FAREWELL_MILLIS);
    }

    /** Adds the figures of a run that has been closed. */
    public void addTo(Results results) {
        long underruns = transmitter.counts().underruns();
        long overruns = receiver.counts().overruns();
        results.json()
                .put("receiver", receiver.receiver().label())
                .put("frames_sent", transmitter.counts().frames())
                .put("frames_detected", receiver.counts().frames())
                .put("frames_ok", monitor.framesOk())
                .put("frames_skipped", receiver.counts().framesSkipped())
                .put("underruns", underruns)
                .put("overruns", overruns);
        report.addTo(results);
        monitor.addReceiversTo(results);
        trial.addTo(results);
        if (gaveUp) {
            results.warn("the other station stopped answering");
        }
        traffic.addTo(results);
        monitor.warnings().forEach(results::warn);
        if (monitor.framesOk() == 0 && receiver.counts().samples() > 0) {
            results.warn(monitor.whyNothingDecoded(receiver.counts().samples()));
        }
        if (overruns + underruns > 0) {
            results.warn("the computer did not keep up with the radio: " + Words.count(overruns, "overrun") + ", "
                    + Words.count(underruns, "underrun"));
        }
    }

    /** Once this returns, no thread touches the station or its traffic. */
    @Override
    public void close() {
        driver.detach();
        transmitter.close();
        receiver.close();
        traffic.closeFiles();
    }

    /** Moves the report and the trial on, and tells whether the run is over. */
    private boolean advance() {
        synchronized (driver) {
            long now = System.nanoTime();
            trial.advance(report.update(now), station.counters().bytesDelivered, this::setSnrDb);
            if (!traffic.endsWithItsFiles()) {
                return trial.isOver();
            }
            boolean gone = station.isPeerGone(now);
            gaveUp = gone && traffic.isMissingFiles();
            return gone || trial.isOver() || (traffic.areFilesFinished() && station.isAcknowledged());
        }
    }

    private String status() {
        synchronized (driver) {
            return report.status(System.nanoTime()) + traffic.status();
        }
    }

    private void setSnrDb(double decibels) {
        if (radio instanceof SimulatedAir air) {
            air.adjust(channel -> channel.setSnrDb(decibels));
        }
    }
}
