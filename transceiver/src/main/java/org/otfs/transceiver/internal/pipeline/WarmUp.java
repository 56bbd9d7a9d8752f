package org.otfs.transceiver.internal.pipeline;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;

/**
 * Runs frames of its own through the modem while the JIT compiles it. Until then the vector kernels are a hundred times
 * slower, and a live radio would overrun.
 */
public final class WarmUp {
    private static final long LAP_NANOS = 80_000_000;
    private static final long LONGEST_NANOS = 30_000_000_000L;

    /**
     * A user's receiver may be slow, or allocate for ever, so it gets a fixed time. Its built-in parts are warmed with
     * auto.
     */
    private static final long USERS_NANOS = 1_000_000_000;

    private final Workload workload;
    private final CompilationMXBean compiler;
    private final BooleanSupplier cancelled;

    private WarmUp(Workload workload, CompilationMXBean compiler, BooleanSupplier cancelled) {
        this.workload = workload;
        this.compiler = compiler;
        this.cancelled = cancelled;
    }

    /** Ends as soon as the modem keeps up with the radio, or else when it gets no faster: within 30 s on a busy machine. */
    public static void forRadio(Workload workload, BooleanSupplier cancelled) {
        runUntil(Readiness::suitsRadio, workload, cancelled);
    }

    /** Goes on until the modem gets no faster, as a measurement needs. */
    public static void run(
            FrameFormat format,
            double rateHz,
            List<ReceiverChoice> receivers,
            List<Mcs> schemes,
            BooleanSupplier cancelled) {
        runUntil(Readiness::isCompiled, new Workload(format, rateHz, receivers, schemes), cancelled);
    }

    /** Returns the width of the vectors that the modem runs on; 0 without the Vector API. */
    public static int vectorBits() {
        return Kernels.ARRAY.vectorBits();
    }

    private static void runUntil(Predicate<Readiness> goal, Workload workload, BooleanSupplier cancelled) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
            return;
        }
        WarmUp warmUp = new WarmUp(workload, compiler, cancelled);
        warmUp.runBuiltInReceivers(goal);
        warmUp.runUsersReceivers();
        // Moves the rings out of the young generation now, rather than in a long pause on the air.
        System.gc();
    }

    private void runBuiltInReceivers(Predicate<Readiness> goal) {
        Map<String, Recipe> byName = new LinkedHashMap<>();
        for (ReceiverChoice receiver : workload.receivers()) {
            Recipe recipe = receiver.isBuiltIn() ? receiver.recipe() : Recipes.AUTO;
            byName.put(recipe.name(), recipe);
        }
        PracticeFrames frames = new PracticeFrames(workload, List.copyOf(byName.values()));
        Readiness readiness = new Readiness();
        long start = System.nanoTime();
        while (!goal.test(readiness) && goesOn(start, LONGEST_NANOS)) {
            readiness.add(runLap(frames));
        }
    }

    private void runUsersReceivers() {
        for (ReceiverChoice receiver : workload.receivers()) {
            if (receiver.provenance() == ReceiverChoice.Provenance.JAVA) {
                PracticeFrames frames = new PracticeFrames(workload, List.of(receiver.recipe()));
                for (long start = System.nanoTime(); goesOn(start, USERS_NANOS); ) {
                    frames.next();
                }
            }
        }
    }

    /** A lap has every kind of frame. */
    private Readiness.Lap runLap(PracticeFrames frames) {
        long start = System.nanoTime();
        long compiledMillis = compiler.getTotalCompilationTime();
        long allocated = allocatedBytes();
        for (int done = 0; goesOn(start, done < PracticeFrames.CYCLE ? LONGEST_NANOS : LAP_NANOS); done++) {
            frames.next();
        }
        double seconds = (System.nanoTime() - start) * 1e-9;
        return new Readiness.Lap(
                frames.takeLoad(),
                (compiler.getTotalCompilationTime() - compiledMillis) * 1e-3 / seconds,
                (allocatedBytes() - allocated) / seconds);
    }

    private boolean goesOn(long startNanos, long mostNanos) {
        return System.nanoTime() - startNanos < mostNanos && !cancelled.getAsBoolean();
    }

    private static long allocatedBytes() {
        return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
                ? threads.getCurrentThreadAllocatedBytes()
                : 0;
    }
}
