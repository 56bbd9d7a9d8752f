package org.otfs.transceiver.internal.arrays;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;

/**
 * A numeric array as it was read, in single precision.
 *
 * @param order which axis varies fastest in {@code values}
 */
public record StoredArray(List<Integer> shape, AxisOrder order, ComplexBuffer values) {
    public enum AxisOrder {
        LAST_FASTEST,
        FIRST_FASTEST
    }

    /** Returns how far apart two values lie that are neighbours along an axis. */
    public int stride(int axis) {
        List<Integer> faster =
                order == AxisOrder.FIRST_FASTEST ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size());
        return faster.stream().reduce(1, Math::multiplyExact);
    }
}
