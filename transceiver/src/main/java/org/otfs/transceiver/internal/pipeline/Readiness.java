package org.otfs.transceiver.internal.pipeline;

/** Judges from the warm-up's laps whether it may end. */
final class Readiness {
    /** One thread must do the whole chain's work in this share of the signal's time. The compiler goes on beside it. */
    private static final double MOST_LOAD = 0.9;

    private static final int FAST_LAPS = 2;

    /** A lap is quiet if the compiler worked for less than this share of it. */
    private static final double QUIET_SHARE = 0.3;

    /** And if it allocated less than this. A vector kernel that is not yet compiled makes an object of every vector. */
    private static final double QUIET_BYTES_PER_SECOND = 25e6;

    private static final int QUIET_LAPS = 5;

    /**
     * What was measured in one lap.
     *
     * @param load the time that its frames took, over the time that they last on the air
     * @param compilingShare the time that the compiler worked, over the lap's
     */
    record Lap(double load, double compilingShare, double allocatedBytesPerSecond) {}

    private int fastLaps;
    private int quietLaps;

    void add(Lap lap) {
        fastLaps = lap.load() <= MOST_LOAD ? fastLaps + 1 : 0;
        boolean isQuiet = lap.compilingShare() < QUIET_SHARE && lap.allocatedBytesPerSecond() < QUIET_BYTES_PER_SECOND;
        quietLaps = isQuiet ? quietLaps + 1 : 0;
    }

    /** Tells whether the modem is as fast as it will get. */
    boolean isCompiled() {
        return quietLaps >= QUIET_LAPS;
    }

    /** Tells whether a radio has nothing more to wait for. */
    boolean suitsRadio() {
        return fastLaps >= FAST_LAPS || isCompiled();
    }
}
