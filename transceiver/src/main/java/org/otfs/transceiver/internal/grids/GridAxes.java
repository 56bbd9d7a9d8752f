package org.otfs.transceiver.internal.grids;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otfs.dsp.GridLayout;
import org.otfs.transceiver.internal.text.UserText;

/** Which axis of a user's array is which. An axis that the array lacks is {@link #NONE}. */
record GridAxes(int frame, int port, int doppler, int delay) {
    static final int NONE = -1;

    private static final List<GridAxes> USUAL = List.of(new GridAxes(NONE, NONE, 0, 1), new GridAxes(0, NONE, 1, 2));
    private static final List<GridAxes> USUAL_WITH_PORTS =
            List.of(new GridAxes(NONE, 0, 1, 2), new GridAxes(0, 1, 2, 3));

    /** Delay first, as many papers' scripts have it, and frames last, as is the habit in MATLAB. */
    private static final List<GridAxes> UNUSUAL = List.of(
            new GridAxes(NONE, NONE, 1, 0),
            new GridAxes(0, NONE, 2, 1),
            new GridAxes(2, NONE, 0, 1),
            new GridAxes(2, NONE, 1, 0));

    /** Takes the documented order if it fits, and otherwise the only other one that does. */
    static GridAxes of(String fileName, List<Integer> shape, GridLayout layout) throws IOException {
        int ports = layout.topology().ports();
        Predicate<GridAxes> fits = axes -> axes.fit(shape, layout);
        Optional<GridAxes> usual =
                (ports > 1 ? USUAL_WITH_PORTS : USUAL).stream().filter(fits).findFirst();
        if (usual.isPresent()) {
            return usual.get();
        }
        List<GridAxes> others =
                ports > 1 ? List.of() : UNUSUAL.stream().filter(fits).toList();
        if (others.size() == 1) {
            return others.get(0);
        }
        String wanted = "[frames, " + (ports > 1 ? ports + ", " : "") + layout.dopplerBins() + ", "
                + layout.delayBins() + "], which is frames, " + (ports > 1 ? "transmit antennas, " : "")
                + "Doppler and delay";
        throw UserText.about(
                fileName,
                "holds an array of shape " + shape
                        + (others.isEmpty()
                                ? ": this signal needs " + wanted + "; --grid MxN sets another size"
                                : ", whose axes are ambiguous: use permute or np.transpose, and save it as " + wanted));
    }

    boolean areUsual() {
        return !UNUSUAL.contains(this);
    }

    @Override
    public String toString() {
        return IntStream.range(0, count()).mapToObj(this::nameOf).collect(Collectors.joining(", "));
    }

    private String nameOf(int axis) {
        if (axis == frame || axis == port) {
            return axis == frame ? "frames" : "antennas";
        }
        return axis == doppler ? "Doppler" : "delay";
    }

    private int count() {
        return 1 + Math.max(frame, Math.max(doppler, delay));
    }

    private boolean fit(List<Integer> shape, GridLayout layout) {
        return shape.size() == count()
                && shape.get(doppler) == layout.dopplerBins()
                && shape.get(delay) == layout.delayBins()
                && (port == NONE || shape.get(port) == layout.topology().ports());
    }
}
