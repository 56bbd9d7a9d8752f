package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;

/** Packs numbers for the page. */
final class Levels {
    private Levels() {}

    /** Returns powers as bytes, from 0 at {@code floorDb} to 255 at {@code topDb}. */
    static byte[] decibels(float[] powers, double floorDb, double topDb) {
        byte[] levels = new byte[powers.length];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = toByte((10 * Math.log10(powers[i]) - floorDb) / (topDb - floorDb));
        }
        return levels;
    }

    /** Maps 0 to 1 onto an unsigned byte. NaN becomes 0. */
    static byte toByte(double share) {
        return (byte) Math.round(255 * Math.max(0, Math.min(1, share)));
    }

    /** Adds a number to three decimals, or null where there is none. */
    static void add(ArrayNode list, double value) {
        if (Double.isFinite(value)) {
            list.add(Math.round(1000 * value) / 1000.0);
        } else {
            list.addNull();
        }
    }
}
