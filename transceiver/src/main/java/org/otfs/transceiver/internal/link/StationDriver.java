package org.otfs.transceiver.internal.link;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.link.protocol.Station;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Joins a station to both pipelines and to the wall clock. Its monitor guards the station and all of its traffic. */
final class StationDriver implements FrameSource, ReceiveObserver {
    /** How finely the station's timers run. Frames and packets wake it at once. */
    private static final long TICK_MILLIS = 5;

    private final Station station;
    private final BooleanSupplier losesFrame;
    private boolean inBurst;
    private boolean turnIsOver;
    private boolean detached;

    StationDriver(Station station, BooleanSupplier losesFrame) {
        this.station = station;
        this.losesFrame = losesFrame;
    }

    @Override
    @SuppressWarnings("WaitNotInLoop") // The pipeline is the loop: it asks again after a pause.
    public synchronized Next next(OutgoingFrame frame) throws IOException, InterruptedException {
        if (detached) {
            return Next.END;
        }
        Station.Output output = turnIsOver ? Station.Output.NOTHING : station.next(System.nanoTime(), frame.layers[0]);
        turnIsOver = output == Station.Output.LAST_FRAME_OF_TURN;
        if (output != Station.Output.NOTHING) {
            inBurst = true;
            return Next.FRAME;
        }
        if (station.hasLeft()) {
            return Next.END;
        }
        if (!inBurst) {
            wait(TICK_MILLIS);
        }
        inBurst = false;
        return Next.PAUSE;
    }

    @Override
    public synchronized void onBurstEnded() {
        station.turnLeftAntenna(System.nanoTime());
        notifyAll();
    }

    @Override
    public synchronized void onFrame(FrameReport frame, long arrivalNanos) throws IOException {
        if (!detached && !losesFrame.getAsBoolean()) {
            station.receive(System.nanoTime(), frame.layer(0));
            notifyAll();
        }
    }

    /** Says that there may be something new to send. */
    synchronized void wake() {
        notifyAll();
    }

    /** Keeps the pipelines, whose threads may take a moment to end, away from the station from now on. */
    synchronized void detach() {
        detached = true;
    }
}
