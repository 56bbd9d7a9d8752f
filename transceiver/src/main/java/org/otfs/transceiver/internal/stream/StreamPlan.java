package org.otfs.transceiver.internal.stream;

import java.util.List;
import org.otfs.dsp.Topology;

/**
 * The layers that carry one byte stream: all the antennas of a link, which take its frames in turn, or one user's.
 *
 * @param user counted from 1; 0 on a link without users
 */
public record StreamPlan(int user, List<Integer> layers) {
    public StreamPlan {
        layers = List.copyOf(layers);
    }

    /** Returns the streams on the layers that take part. */
    public static List<StreamPlan> of(Topology topology, List<Integer> layers) {
        if (topology.kind() == Topology.Kind.POINT_TO_POINT) {
            return List.of(new StreamPlan(0, layers));
        }
        return layers.stream()
                .map(layer -> new StreamPlan(layer + 1, List.of(layer)))
                .toList();
    }

    /** Returns what starts a message about this stream: nothing, or "user 2: ". */
    public String prefix() {
        return user == 0 ? "" : "user " + user + ": ";
    }
}
