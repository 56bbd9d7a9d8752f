package org.otfs.transceiver.internal.dashboard.view;

import java.util.stream.IntStream;

/** Evenly spaced values, both ends included. */
record Axis(double first, double last, int count) {
    double step() {
        return (last - first) / (count - 1);
    }

    /** Returns the nearest index, or -1 for a value outside. */
    int indexOf(double value) {
        long index = Math.round((value - first) / step());
        return index >= 0 && index < count ? (int) index : -1;
    }

    double[] shifted(double by) {
        return IntStream.range(0, count)
                .mapToDouble(index -> first + by + index * step())
                .toArray();
    }
}
