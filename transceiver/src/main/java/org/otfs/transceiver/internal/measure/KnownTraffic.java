package org.otfs.transceiver.internal.measure;

import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.frame.LayerContent;

/** Knows what was sent in frames that could not be decoded. It must have seen a frame before it is asked about it. */
interface KnownTraffic {
    KnownTraffic NONE = layer -> null;

    /** Returns what a layer of the latest frame carried, or null if that is not known. */
    @Nullable
    LayerContent sentOn(int layer);
}
