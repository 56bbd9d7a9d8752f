package org.otfs.transceiver.internal.frame;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Waveform;

/** One frame to send, by layer. It is reused, so a source sets every header. */
public final class OutgoingFrame {
    public final LayerBuffer[] layers;

    /** The uplink users that send nothing in this frame, not even a pilot. */
    public final boolean[] silent;

    public Waveform waveform = Waveform.OTFS;

    /** If set, these grids are sent as they are, by port, and the layers are not. */
    public ComplexBuffer @Nullable [] grids;

    public OutgoingFrame(FrameFormat format) {
        layers = new LayerBuffer[format.layout().topology().layers()];
        Arrays.setAll(layers, layer -> new LayerBuffer(format, layer));
        silent = new boolean[layers.length];
    }

    /** Makes a layer the same as one of another frame, or of this one. */
    public void copyLayer(int layer, OutgoingFrame from, int fromLayer) {
        layers[layer].copyFrom(from.layers[fromLayer]);
        silent[layer] = from.silent[fromLayer];
    }
}
