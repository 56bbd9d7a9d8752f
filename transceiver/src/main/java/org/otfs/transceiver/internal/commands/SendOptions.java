package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.radio.SampleSink;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.grids.GridSender;
import org.otfs.transceiver.internal.grids.UserGrids;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.pipeline.TransmitSetup;
import org.otfs.transceiver.internal.report.Transmission;
import org.otfs.transceiver.internal.report.TransmitReport;
import org.otfs.transceiver.internal.stream.ByteSupply;
import org.otfs.transceiver.internal.stream.InputBytes;
import org.otfs.transceiver.internal.stream.OutgoingStream;
import org.otfs.transceiver.internal.stream.StreamSender;
import picocli.CommandLine.Option;

/** What tx and loopback send, and how. */
final class SendOptions {

    private static final int MOST_COPIES = 1000;
    private static final double LONGEST_GAP_SECONDS = 3600;

    @Option(
            names = "--in",
            paramLabel = "FILE",
            description = "The bytes to send; - is standard input. Once for each user.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--mcs",
            paramLabel = "MCS",
            description = "qpsk, 16qam or 64qam, a dash, then 1/2, 2/3, 3/4, 5/6 or uncoded (qpsk-1/2).")
    Mcs mcs = Mcs.QPSK_1_2;

    @Option(
            names = "--waveform",
            paramLabel = "otfs|ofdm|both",
            description = "both alternates frames. rx tells them apart by itself (otfs).")
    WaveformChoice waveforms = WaveformChoice.OTFS;

    @Option(names = "--repeat", paramLabel = "N", description = "Send each frame N times; it is delivered once (1).")
    private int copies = 1;

    @Option(
            names = "--gap",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Silence after each frame (0).")
    private double gapSeconds;

    double gapSeconds() {
        return gapSeconds;
    }

    /** Tells whether the input, or the limit of {@code seconds}, makes this a short job. */
    boolean isShort(double seconds, Profile profile) {
        return ShortJobs.sendsLittle(inputs, copies) || ShortJobs.lastsLittle(seconds, profile);
    }

    void check() {
        Limits.within("--repeat", copies, 1, MOST_COPIES);
        Limits.within("--gap", gapSeconds, 0, LONGEST_GAP_SECONDS);
    }

    void requireSuited(GridLayout layout) {
        waveforms.waveforms().forEach(waveform -> waveform.requireSuited(layout));
    }

    /** Returns the MCS, after the waveform unless that is the usual one. */
    String describe() {
        return switch (waveforms) {
                    case OTFS -> "";
                    case OFDM -> "OFDM ";
                    case BOTH -> "OTFS and OFDM ";
                }
                + mcs;
    }

    /** Checks the options, and opens one input for each stream. */
    List<ByteSupply> open(List<String> names, int streams, Terminal terminal, Resources resources) throws IOException {
        check();
        requireOneEach("--in", names, streams);
        List<ByteSupply> supplies = new ArrayList<>();
        for (String name : names) {
            supplies.add(resources.add(
                    name.equals(FileNames.STANDARD_STREAM)
                            ? InputBytes.ofPipe("standard input", terminal.in())
                            : InputBytes.open(Path.of(name))));
        }
        return supplies;
    }

    /** Makes the transmitter, which sends what {@code frames} makes of the streams and stops after {@code seconds} of signal. */
    TransmitReport transmitter(
            TransmitSetup setup,
            List<OutgoingStream> streams,
            SampleSink sink,
            double seconds,
            Function<StreamSender, FrameSource> frames) {
        FrameFormat format = setup.format();
        double rateHz = sink.sampleRateHz();
        StreamSender sender = new StreamSender(format, streams, mcs, copies, burstsIn(seconds, format, rateHz), sink);
        sender.setWaveforms(waveforms);
        return new TransmitReport(
                new TransmitPipeline(setup.withGapSeconds(gapSeconds), frames.apply(sender), sink), sender, rateHz);
    }

    /** The same for a user's grids. */
    Transmission transmitter(TransmitSetup setup, UserGrids grids, SampleSink sink, double seconds) {
        long bursts = burstsIn(seconds, setup.format(), sink.sampleRateHz());
        return new GridSender(grids, setup.withGapSeconds(gapSeconds), sink, copies, bursts);
    }

    private long burstsIn(double seconds, FrameFormat format, double rateHz) {
        return (long) Math.ceil(seconds / (format.burstSamples(rateHz) / rateHz + gapSeconds));
    }

    /** Refuses files that are neither absent nor one for each stream. */
    static void requireOneEach(String option, List<String> names, int streams) {
        if (!names.isEmpty() && names.size() != streams) {
            throw new IllegalArgumentException(
                    streams == 1
                            ? "give " + option + " once, not " + names.size() + " times"
                            : streams + " users need " + option + " " + streams + " times, not " + names.size()
                                    + "; --user picks fewer");
        }
        if (names.stream().filter(FileNames.STANDARD_STREAM::equals).count() > 1) {
            throw new IllegalArgumentException("only one " + option + " can be -");
        }
    }
}
