package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.transceiver.internal.cli.Json;

/** The symbols of the frame that was last sampled of one waveform. */
final class ConstellationView {
    /** A sampled frame older than this is not shown. */
    private static final long FRESH_NANOS = 2_000_000_000L;

    /** The constellation is drawn out to this, on each axis. */
    private static final double SYMBOL_REACH = 1.7;

    private final ObjectNode json = Json.object();
    private @Nullable Pick shown;
    private long shownNanos;

    void show(FrameSample frame) {
        shown = frame.pick;
        shownNanos = frame.takenNanos;
        byte[] points = new byte[2 * frame.constellation.count()];
        for (int i = 0; i < frame.constellation.count(); i++) {
            points[2 * i] = Levels.toByte(0.5 + 0.5 * frame.constellation.symbols.re[i] / SYMBOL_REACH);
            points[2 * i + 1] = Levels.toByte(0.5 + 0.5 * frame.constellation.symbols.im[i] / SYMBOL_REACH);
        }
        json.put("reach", SYMBOL_REACH).put("points", points);
        json.put("mcs", frame.mcs == null ? "" : frame.mcs.toString());
        ArrayNode levels = json.putArray("levels");
        if (frame.mcs != null) {
            for (float level : LayerGroup.levels(frame.mcs.bitsPerSymbol())) {
                Levels.add(levels, level);
            }
        }
    }

    boolean isFresh(Pick pick, long nowNanos) {
        return pick.equals(shown) && nowNanos - shownNanos < FRESH_NANOS;
    }

    void describe(ObjectNode parent) {
        parent.set("constellation", json.deepCopy());
    }
}
