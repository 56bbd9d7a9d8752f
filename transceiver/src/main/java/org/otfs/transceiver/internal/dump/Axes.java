package org.otfs.transceiver.internal.dump;

import java.util.List;
import java.util.stream.Stream;
import org.otfs.dsp.GridLayout;

/** The shapes of a dump's arrays, without the frame's axis. Antennas or layers get an axis only if there are several. */
public final class Axes {
    private Axes() {}

    public static List<Integer> each(int count, Integer... rest) {
        return Stream.concat(count > 1 ? Stream.of(count) : Stream.empty(), Stream.of(rest))
                .toList();
    }

    /** Links get two axes, or none if there is only one. */
    public static List<Integer> eachLink(int antennas, int senders, Integer... rest) {
        return Stream.concat(antennas * senders > 1 ? Stream.of(antennas, senders) : Stream.empty(), Stream.of(rest))
                .toList();
    }

    static List<Integer> grids(int count, GridLayout layout) {
        return each(count, layout.dopplerBins(), layout.delayBins());
    }
}
