package org.otfs.transceiver.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Watches the samples and frames of one receive pipeline, for the status line and the summary. */
public final class ReceiveMonitor implements ReceiveObserver {
    private final FrameFormat format;
    private final SampleSource source;
    private final int[] layers;
    private final FrameKind wantedKind;
    private final FrameTally[] tallies;
    private final InputLevel wholeRun = new InputLevel();
    private final InputLevel recent = new InputLevel();
    private final @Nullable ProfileSearch search;
    private long rawFrames;

    /** Counts the frames of {@code layers} and no others. */
    public ReceiveMonitor(FrameFormat format, SampleSource source, List<Integer> layers) {
        this(format, source, layers, FrameKind.STREAM);
    }

    /** Warns of frames that are not of {@code wantedKind}. */
    public ReceiveMonitor(FrameFormat format, SampleSource source, List<Integer> layers, FrameKind wantedKind) {
        this.wantedKind = wantedKind;
        this.format = format;
        this.source = source;
        this.layers = layers.stream().mapToInt(Integer::intValue).toArray();
        tallies = new FrameTally[format.layout().topology().layers()];
        Arrays.setAll(tallies, layer -> new FrameTally());
        // Only a recording can have another rate than the one it is said to have.
        search = source.isLive() ? null : new ProfileSearch();
    }

    @Override
    public synchronized void onSamples(SampleBlock block, long firstSample) {
        wholeRun.add(block);
        recent.add(block);
        if (search != null) {
            search.add(block);
        }
    }

    @Override
    public synchronized void onFrame(FrameReport frame, long arrivalNanos) {
        rawFrames += frame.isRaw() ? 1 : 0;
        for (int layer : layers) {
            tallies[layer].add(frame, frame.layer(layer), wantedKind);
        }
    }

    /** Returns what is wrong with the level since the last call, and which gain to change. */
    public synchronized Optional<String> takeLevelWarning() {
        Optional<String> warning = Findings.level(recent, source, /* failing= */ false);
        recent.clear();
        return warning;
    }

    /** Returns one line for each thing that the user should know about the run so far. */
    public synchronized List<String> warnings() {
        return Findings.warnings(total(), wholeRun, source, format);
    }

    /** Says what was seen and the likely reason, for a run in which no frame passed its checksum. */
    public synchronized String whyNothingDecoded(long samples) {
        FrameTally total = total();
        Optional<String> options =
                search == null || total.withHeader + total.unsupported > 0 ? Optional.empty() : search.findOptions();
        return Findings.seen(total, wholeRun, samples, source) + ". "
                + options.map(found -> "Frames decode with " + found + " and no other profile or antenna option")
                        .orElseGet(() -> Findings.likelyReason(total, wholeRun, samples, source, format));
    }

    public void addReceiversTo(Results results) {
        total().addReceiversTo(results);
    }

    public synchronized long rawFrames() {
        return rawFrames;
    }

    public long framesOk() {
        return total().ok;
    }

    synchronized FrameTally tally(int layer) {
        return new FrameTally().plus(1, tallies[layer]);
    }

    synchronized FrameTally total() {
        return Arrays.stream(tallies).reduce(new FrameTally(), (sum, tally) -> sum.plus(1, tally));
    }
}
