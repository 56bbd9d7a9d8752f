package org.otfs.radio.internal.hardware;

/** One adjustable gain of a radio. A step of 0 means that any value in the range may be asked for. */
public record GainStage(String name, double minDb, double maxDb, double stepDb, double defaultDb) {
    /** Tells whether this is the RF amplifier, which only a request by name switches on. */
    boolean isAmplifier() {
        return name.equalsIgnoreCase("AMP");
    }

    /** Returns the highest setting that is not above {@code db}, or else the lowest. */
    double settingFor(double db) {
        double inRange = Math.max(minDb, Math.min(maxDb, db));
        return stepDb > 0 ? minDb + Math.floor((inRange - minDb) / stepDb + 1e-9) * stepDb : inRange;
    }

    double spanDb() {
        return maxDb - minDb;
    }

    String describe() {
        return name + " " + Units.plain(minDb) + " to " + Units.plain(maxDb) + " dB";
    }
}
