package org.otfs.transceiver.internal.commands;

import java.nio.channels.WritableByteChannel;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.sim.ByteDamage;
import org.otfs.transceiver.internal.sim.SecondSender;
import picocli.CommandLine.Option;

/** What {@code channel} can do to a recording besides the air: share it with another sender, and damage its bytes. */
final class RecordingFaultOptions {
    static final String HEADING = "%nFaults of a recording:%n";

    private static final int MOST_BYTES = 1 << 20;
    private static final double LONGEST_SECONDS = 3600;
    private static final double USUAL_PERIOD_SECONDS = 0.01;

    @Option(
            names = "--second-sender",
            paramLabel = "FILE",
            description = "Add another recording at the same rate to the input.")
    private @Nullable String secondFile;

    @Option(
            names = "--second-gain",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "Its gain (0).")
    private @Nullable Double secondGainDb;

    @Option(
            names = "--second-delay",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How much later it starts (0).")
    private @Nullable Double secondDelaySeconds;

    @Option(names = "--header-bytes", paramLabel = "N", description = "Write N random bytes before the samples.")
    private int headerBytes;

    @Option(names = "--drop-bytes", paramLabel = "N", description = "Lose N bytes of the output, periodically.")
    private int droppedBytes;

    @Option(
            names = "--drop-bytes-period",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "The time between those losses (10ms).")
    private @Nullable Double periodSeconds;

    private @Nullable ByteDamage damage;

    void check() {
        Limits.within("--header-bytes", headerBytes, 0, MOST_BYTES);
        Limits.within("--drop-bytes", droppedBytes, 0, MOST_BYTES);
        Limits.within("--drop-bytes-period", periodSeconds(), 1e-4, LONGEST_SECONDS);
        Limits.within("--second-gain", secondGainDb == null ? 0 : secondGainDb, -120, 120);
        Limits.within("--second-delay", secondDelaySeconds == null ? 0 : secondDelaySeconds, 0, LONGEST_SECONDS);
        if (secondFile == null && (secondGainDb != null || secondDelaySeconds != null)) {
            throw new IllegalArgumentException("--second-gain and --second-delay need --second-sender");
        }
        if (periodSeconds != null && droppedBytes == 0) {
            throw new IllegalArgumentException("--drop-bytes-period needs --drop-bytes");
        }
    }

    Optional<String> secondFile() {
        return Optional.ofNullable(secondFile).map(name -> name.replaceFirst("^file:", ""));
    }

    SampleSink addSecond(SampleSource second, SampleSink sink) {
        return new SecondSender(
                sink,
                second,
                (float) Math.pow(10, (secondGainDb == null ? 0 : secondGainDb) / 20),
                Math.round((secondDelaySeconds == null ? 0 : secondDelaySeconds) * second.sampleRateHz()));
    }

    /** Returns what to write to in place of {@code file}, whose samples take {@code stride} bytes each. */
    WritableByteChannel damage(WritableByteChannel file, int stride, double rateHz, long seed) {
        if (headerBytes == 0 && droppedBytes == 0) {
            return file;
        }
        damage = new ByteDamage(file, headerBytes, droppedBytes, Math.round(periodSeconds() * rateHz) * stride, seed);
        return damage;
    }

    void warnOfIdleOptions(Results results) {
        if (droppedBytes > 0 && (damage == null || damage.drops() == 0)) {
            results.warn("--drop-bytes had no effect: the output is shorter than --drop-bytes-period");
        }
    }

    private double periodSeconds() {
        return periodSeconds == null ? USUAL_PERIOD_SECONDS : periodSeconds;
    }
}
