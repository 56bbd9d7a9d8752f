package org.otfs.transceiver.internal.pipeline;

import java.util.List;

/** The processor time that the threads of one stage have used so far. */
public record StageTime(String name, int threads, long cpuNanos) {
    /** Returns the share of its threads' time that the stage used since an earlier reading. */
    public double loadSince(StageTime earlier, double seconds) {
        return (cpuNanos - earlier.cpuNanos) * 1e-9 / (seconds * threads);
    }

    /** Returns how near stages are to falling behind, at 1: the load of the busiest, or of all on the machine's cores. */
    public static double load(List<StageTime> earlier, List<StageTime> later, double seconds) {
        double busiest = 0;
        double cores = 0;
        for (int i = 0; i < later.size(); i++) {
            double load = later.get(i).loadSince(earlier.get(i), seconds);
            busiest = Math.max(busiest, load);
            cores += load * later.get(i).threads;
        }
        return Math.max(busiest, cores / Runtime.getRuntime().availableProcessors());
    }
}
