package org.otfs.transceiver.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.otfs.dsp.FrameFormat;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.InputFaults;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Watches the samples and frames of one receive pipeline, for the status line and the summary. */
public final class ReceiveMonitor implements ReceiveObserver {
    private final FrameFormat format;
    private final SampleSource source;
    private final int[] layers;
    private final FrameKind wantedKind;
    private final FrameTally[] tallies;
    private final InputLevel latestBlock = new InputLevel();
    private final InputLevel wholeRun = new InputLevel();
    private final InputLevel recent = new InputLevel();
    private final InputLevel levelSinceReason = new InputLevel();
    private final Symptoms symptoms = new Symptoms();
    private final ProfileSearch search = new ProfileSearch();
    private Supplier<InputFaults> inputFaults = () -> InputFaults.NONE;
    private Symptoms symptomsSinceReason = new Symptoms();
    private FrameTally atLastReason = new FrameTally();
    private long cleanPreamblesAtLastReason;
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
    }

    @Override
    public synchronized void onStart(Supplier<InputFaults> faults) {
        inputFaults = faults;
    }

    @Override
    public synchronized void onSamples(SampleBlock block, long firstSample) {
        latestBlock.measure(block);
        wholeRun.add(latestBlock);
        recent.add(latestBlock);
        levelSinceReason.add(latestBlock);
        search.add(block, wholeRun.strongestDbfs());
    }

    @Override
    public synchronized void onFrame(FrameReport frame, long arrivalNanos) {
        rawFrames += frame.isRaw() ? 1 : 0;
        symptoms.add(frame, layers);
        symptomsSinceReason.add(frame, layers);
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

    /** Returns one line for each thing that the user should know about the run so far. It is cheap. */
    public synchronized List<String> warnings() {
        return Findings.warnings(wholeEvidence());
    }

    /** Says why frames were lost since the last call. It is cheap. */
    public synchronized String takeLossReason() {
        FrameTally total = total();
        InputFaults faults = inputFaults.get();
        Evidence seen = new Evidence(
                format,
                source,
                total.plus(-1, atLastReason),
                symptomsSinceReason,
                levelSinceReason,
                faults,
                faults.cleanPreambles() - cleanPreamblesAtLastReason);
        String causes = String.join("; ", Findings.causesOfLoss(seen));
        String reason =
                causes.isEmpty() ? LossReason.of(seen) : Character.toUpperCase(causes.charAt(0)) + causes.substring(1);
        atLastReason = total;
        symptomsSinceReason = new Symptoms();
        levelSinceReason.clear();
        cleanPreamblesAtLastReason = faults.cleanPreambles();
        return reason;
    }

    /** Says what was seen and why, for a run in which no frame passed its checksum. It may take seconds. */
    public synchronized String whyNothingDecoded(long samples) {
        Evidence seen = wholeEvidence();
        boolean heard = seen.frames().withHeader + seen.frames().unsupported > 0;
        Optional<String> options = heard ? Optional.empty() : search.findOptions(format, source);
        boolean brief = !heard && samples < format.burstSamples(source.sampleRateHz());
        return LossReason.nothingDecoded(seen, samples) + ". "
                + options.orElseGet(() -> brief ? "That is shorter than one frame" : LossReason.of(seen));
    }

    private Evidence wholeEvidence() {
        InputFaults faults = inputFaults.get();
        return new Evidence(format, source, total(), symptoms, wholeRun, faults, faults.cleanPreambles());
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
