package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.report.ReceiveMonitor;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Reception.Delivery;

/** Builds and finishes the receiving stations of rx and loopback. */
final class Receptions {
    private Receptions() {}

    /** Makes a station that receives some streams. The {@code taps} see its samples and frames too. */
    static Reception station(
            ReceiveSetup setup,
            SampleSource source,
            List<Delivery> deliveries,
            List<ReceiveObserver> taps,
            FrameKind wantedKind,
            Resources resources) {
        List<Integer> layers = layers(deliveries);
        ReceiveMonitor monitor = new ReceiveMonitor(setup.format(), source, layers, wantedKind);
        List<ReceiveObserver> observers = new ArrayList<>(taps);
        observers.add(monitor);
        deliveries.forEach(delivery -> observers.add(delivery.stream()));
        ReceivePipeline pipeline = resources.add(new ReceivePipeline(
                layers.size() == 1 ? setup.withWantedLayer(layers.get(0)) : setup, source, observers));
        double rateHz = source.sampleRateHz();
        return new Reception(pipeline, monitor, source, rateHz, setup.format().burstSamples(rateHz), deliveries);
    }

    static List<Integer> layers(List<Delivery> deliveries) {
        return deliveries.stream()
                .flatMap(delivery -> delivery.stream().plan().layers().stream())
                .toList();
    }

    /** Finishes the streams of stations that have ended, and returns the exit status. */
    static int finish(List<Reception> stations) throws IOException {
        boolean missing = false;
        for (Reception station : stations) {
            for (Delivery delivery : station.deliveries()) {
                delivery.stream().finish();
                missing |= delivery.output().isPresent()
                        && !delivery.stream().counts().isWhole();
            }
        }
        return missing ? ExitStatus.DATA_MISSING : ExitStatus.DONE;
    }
}
