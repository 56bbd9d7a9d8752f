package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.otfs.dsp.internal.frame.FrameFormat;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.options.FileNames;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.report.ReceiveMonitor;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.StreamListener;
import org.otfs.transceiver.internal.stream.StreamOutput;
import org.otfs.transceiver.internal.stream.StreamPlan;

/** Builds and finishes the receiving stations of rx and loopback. */
final class Receptions {
    private Receptions() {}

    /** Makes one stream, and creates or replaces its output if it has one. */
    static Delivery delivery(
            FrameFormat format,
            StreamPlan plan,
            Optional<String> outputName,
            List<? extends StreamListener> others,
            Terminal terminal,
            Resources resources)
            throws IOException {
        List<StreamListener> listeners = new ArrayList<>(others);
        Optional<StreamOutput> output = Optional.empty();
        if (outputName.isPresent()) {
            Consumer<String> notes = note -> terminal.err().println(plan.prefix() + note);
            output = Optional.of(
                    outputName.get().equals(FileNames.STANDARD_STREAM)
                            ? new StreamOutput("standard output", terminal.bytesOut(), notes)
                            : resources.add(StreamOutput.open(Path.of(outputName.get()), notes)));
            listeners.add(output.get());
        }
        return new Delivery(new IncomingStream(format, plan, listeners), output);
    }

    /** Makes a station that receives some streams. The {@code taps} see its samples and frames too. */
    static Reception station(
            ReceiveSetup setup,
            SampleSource source,
            List<Delivery> deliveries,
            List<ReceiveObserver> taps,
            int wantedKind,
            Resources resources) {
        List<Integer> layers = layers(deliveries);
        ReceiveMonitor monitor = new ReceiveMonitor(setup.format(), source, layers, wantedKind);
        List<ReceiveObserver> observers = new ArrayList<>(taps);
        observers.add(monitor);
        deliveries.forEach(delivery -> observers.add(delivery.stream()));
        ReceivePipeline pipeline = resources.add(new ReceivePipeline(
                layers.size() == 1 ? setup.withWantedLayer(layers.get(0)) : setup, source, observers));
        return new Reception(pipeline, monitor, source.sampleRateHz(), deliveries);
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
