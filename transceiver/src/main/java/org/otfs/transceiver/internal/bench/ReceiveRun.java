package org.otfs.transceiver.internal.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.pipeline.ReceiveCounts;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.pipeline.StageTime;

/** One timed run of the real receive pipeline on a recording. */
final class ReceiveRun implements ReceiveObserver {
    /** The pipeline's own code is compiled, and its rings reach their usual fill, before the clock starts. */
    private static final long SETTLE_MILLIS = 1000;

    private static final long LONGEST_LATENCY_NANOS = 60_000_000_000L;
    private static final List<String> STAGES = FrameReport.STAGES;

    /**
     * What was measured.
     *
     * @param stageNanosPerSample processor time, in the signal's order
     * @param losses overruns and skipped frames
     * @param latencyNanos from a frame's last sample to its delivery; empty unless the run was live
     */
    record Measurement(
            double realtimeFactor,
            double samplesPerCpuSecond,
            Map<String, Double> stageNanosPerSample,
            double allocatedBytesPerFrame,
            double deliveredShare,
            long losses,
            Histogram latencyNanos) {}

    private record Counters(
            long nanos,
            ReceiveCounts counts,
            List<StageTime> threadTimes,
            List<Long> stageNanos,
            long allocatedBytes) {}

    private final Mode mode;
    private final Replay replay;
    private final AtomicLongArray stageNanos = new AtomicLongArray(STAGES.size());
    private final Histogram latencyNanos = new Histogram(LONGEST_LATENCY_NANOS, 3);
    private final int burstSamples;
    private volatile boolean measuring;
    private long layersOk;

    private ReceiveRun(Mode mode, Replay replay) {
        this.mode = mode;
        this.replay = replay;
        burstSamples = mode.burstSamples();
    }

    static Measurement measure(Mode mode, int workers, Replay replay, double seconds)
            throws IOException, InterruptedException {
        ReceiveRun run = new ReceiveRun(mode, replay);
        try (ReceivePipeline pipeline =
                new ReceivePipeline(new ReceiveSetup(mode.format(), mode.receiver(), workers), replay, List.of(run))) {
            pipeline.start();
            pipeline.await(SETTLE_MILLIS);
            Counters before = run.read(pipeline);
            run.measuring = true;
            pipeline.await((long) (1000 * seconds));
            run.measuring = false;
            Counters after = run.read(pipeline);
            replay.finish();
            pipeline.await();
            return run.between(before, after);
        }
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) {
        for (int layer = 0; layer < mode.topology().layers(); layer++) {
            layersOk += frame.layer(layer).isOk() ? 1 : 0;
        }
        for (int stage = 0; stage < STAGES.size(); stage++) {
            stageNanos.addAndGet(stage, frame.stageNanos(stage));
        }
        if (measuring && replay.isLive() && frame.layer(0).isOk()) {
            long late = System.nanoTime() - replay.dueNanos(frame.startSample() + burstSamples);
            latencyNanos.recordValue(Math.max(0, Math.min(LONGEST_LATENCY_NANOS, late)));
        }
    }

    @SuppressWarnings("deprecation") // Java 17 has no Thread.threadId.
    private Counters read(ReceivePipeline pipeline) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = pipeline.threads().stream()
                .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getId()))
                .sum();
        List<Long> nanos =
                IntStream.range(0, STAGES.size()).mapToObj(stageNanos::get).toList();
        return new Counters(System.nanoTime(), pipeline.counts(), pipeline.stageTimes(), nanos, allocated);
    }

    private Measurement between(Counters before, Counters after) {
        long frames = after.counts.frames() - before.counts.frames();
        // Frames delivered, where there are any, since samples are counted as they enter a deep ring.
        double samples = replay.framesPlayed() > 0
                ? (double) frames * burstSamples
                : after.counts.samples() - before.counts.samples();
        Map<String, Double> perSample = new LinkedHashMap<>();
        double cpuNanos = 0;
        for (int i = 0; i < after.threadTimes.size(); i++) {
            double used = after.threadTimes.get(i).cpuNanos()
                    - before.threadTimes.get(i).cpuNanos();
            cpuNanos += used;
            if (after.threadTimes.get(i).name().equals("decode")) {
                divideAmongStages(used / samples, before, after, perSample);
            } else {
                perSample.put(after.threadTimes.get(i).name(), used / samples);
            }
        }
        return new Measurement(
                samples / mode.rateHz() / ((after.nanos - before.nanos) * 1e-9),
                samples / (cpuNanos * 1e-9),
                perSample,
                (double) (after.allocatedBytes - before.allocatedBytes) / frames,
                (double) layersOk / mode.topology().layers() / replay.framesPlayed(),
                after.counts.overruns()
                        - before.counts.overruns()
                        + after.counts.framesSkipped()
                        - before.counts.framesSkipped(),
                latencyNanos);
    }

    /** The decoder's own clock also runs while its thread waits for a core, so it gives only the proportions. */
    private static void divideAmongStages(
            double total, Counters before, Counters after, Map<String, Double> perSample) {
        double all = Double.MIN_NORMAL;
        for (int stage = 0; stage < STAGES.size(); stage++) {
            all += after.stageNanos.get(stage) - before.stageNanos.get(stage);
        }
        for (int stage = 0; stage < STAGES.size(); stage++) {
            double share = (after.stageNanos.get(stage) - before.stageNanos.get(stage)) / all;
            perSample.put(STAGES.get(stage), total * share);
        }
    }
}
