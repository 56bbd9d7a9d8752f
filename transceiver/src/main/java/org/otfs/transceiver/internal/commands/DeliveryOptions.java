package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.otfs.dsp.FrameFormat;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.stream.IncomingStream;
import org.otfs.transceiver.internal.stream.SentLog;
import org.otfs.transceiver.internal.stream.StreamListener;
import org.otfs.transceiver.internal.stream.StreamOutput;
import org.otfs.transceiver.internal.stream.StreamPlan;
import picocli.CommandLine.Option;

/** Where rx and loopback put the bytes that they receive. */
final class DeliveryOptions {
    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where the bytes go; - is standard output. Once for each user.")
    List<String> files = new ArrayList<>();

    /** Makes the streams of a simulation, whose one sender's bytes {@code checkers} hold. */
    List<Delivery> open(
            FrameFormat format, List<StreamPlan> plans, List<SentLog> checkers, Terminal terminal, Resources resources)
            throws IOException {
        double rateHz = format.layout().profile().lowestRateHz();
        return open(format, plans, rateHz, OptionalInt.empty(), checkers, terminal, resources);
    }

    /** Makes each stream with its output, if it has one. {@code checkers} are none, or one for each stream. */
    List<Delivery> open(
            FrameFormat format,
            List<StreamPlan> plans,
            double rateHz,
            OptionalInt streamId,
            List<SentLog> checkers,
            Terminal terminal,
            Resources resources)
            throws IOException {
        List<Delivery> deliveries = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            StreamPlan plan = plans.get(i);
            List<StreamListener> listeners = new ArrayList<>(checkers.isEmpty() ? List.of() : List.of(checkers.get(i)));
            Optional<StreamOutput> output = Optional.empty();
            if (!files.isEmpty()) {
                Consumer<String> notes = note -> terminal.err().println(plan.prefix() + note);
                output = Optional.of(
                        files.get(i).equals(FileNames.STANDARD_STREAM)
                                ? new StreamOutput("standard output", terminal.bytesOut(), notes)
                                : resources.add(StreamOutput.open(Path.of(files.get(i)), notes)));
                listeners.add(output.get());
            }
            deliveries.add(new Delivery(new IncomingStream(format, plan, rateHz, streamId, listeners), output));
        }
        return deliveries;
    }
}
