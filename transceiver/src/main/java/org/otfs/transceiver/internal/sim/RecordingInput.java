package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.otfs.dsp.Topology;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;

/** A recording on its way into a channel. Its level is measured first, since the noise refers to that. */
public final class RecordingInput {
    /** A pipe cannot be read twice, so its level is that of this many blocks from its start. */
    private static final int MEASURED_PIPE_BLOCKS = 16;

    private final SampleSource source;
    private final Topology topology;
    private final List<ActiveLevel> levels;
    private final List<SampleBlock> held = new ArrayList<>();
    private long samplesCopied;

    public RecordingInput(SampleSource source, Topology topology) {
        this.source = source;
        this.topology = topology;
        levels = IntStream.range(0, topology.ports()).mapToObj(ActiveLevel::new).toList();
    }

    /** Returns one station's power over the whole recording, which {@code again} reads a second time. */
    public double measure(SampleSource again) throws IOException {
        SampleBlock block = newBlock();
        while (again.read(block)) {
            levels.forEach(level -> level.add(block));
        }
        return power();
    }

    /** Returns one station's power at the start, and keeps what it read for {@link #copyTo}. */
    public double measureStart() throws IOException {
        for (SampleBlock block = newBlock();
                held.size() < MEASURED_PIPE_BLOCKS && source.read(block);
                block = newBlock()) {
            held.add(block);
        }
        held.forEach(block -> levels.forEach(level -> level.add(block)));
        return power();
    }

    /** Writes the recording times {@code gain}, to its end or until {@code stop} says so. */
    public void copyTo(SampleSink sink, float gain, BooleanSupplier stop) throws IOException {
        for (int i = 0; i < held.size() && !stop.getAsBoolean(); i++) {
            write(held.get(i), gain, sink);
        }
        SampleBlock block = newBlock();
        while (!stop.getAsBoolean() && source.read(block)) {
            write(block, gain, sink);
        }
    }

    public long samplesCopied() {
        return samplesCopied;
    }

    private void write(SampleBlock block, float gain, SampleSink sink) throws IOException {
        for (int port = 0; gain != 1 && port < levels.size(); port++) {
            scale(block.re(port), gain);
            scale(block.im(port), gain);
        }
        samplesCopied += block.count();
        sink.write(block);
    }

    private static void scale(float[] values, float gain) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= gain;
        }
    }

    private double power() {
        DoubleSummaryStatistics powers = levels.stream()
                .mapToDouble(ActiveLevel::power)
                .filter(power -> power > 0)
                .summaryStatistics();
        return topology.kind() == Topology.Kind.UPLINK ? powers.getAverage() : powers.getSum();
    }

    private SampleBlock newBlock() {
        return new SampleBlock(source.channels(), ChannelWriter.BLOCK_SAMPLES);
    }
}
