package org.otfs.transceiver.internal.receivers.python;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/** The arrays of one frame, in the bytes that host.py asks for. Each is made only when it is asked for. */
final class FrameArrays {
    /** In host.py's order. */
    private enum ArrayName {
        Y,
        SAMPLES,
        KNOWN,
        DATA_MASK,
        BITS_PER_SYMBOL,
        H,
        H_TIME
    }

    private static final ArrayName[] NAMES = ArrayName.values();
    private static final int COMPLEX_BYTES = 2 * Float.BYTES;

    private final LayerGroup group;
    private final GridLayout layout;
    private final int antennas;
    private final int delays;
    private final ComplexBuffer scratch;
    private final ComplexBuffer taps;
    private ByteBuffer bytes = Interpreter.littleEndian(64);
    private @Nullable Observation frame;
    private @Nullable ChannelEstimate channel;
    private boolean constellationAskedFor;

    FrameArrays(LayerGroup group) {
        this.group = group;
        layout = group.layout();
        antennas = layout.topology().antennas();
        delays = layout.maxDelay() + 1;
        scratch = new ComplexBuffer(layout.cells());
        taps = new ComplexBuffer(layout.dopplerBins() * delays);
    }

    void show(Observation next, ChannelEstimate estimate) {
        frame = next;
        channel = estimate;
        constellationAskedFor = false;
    }

    /** Tells whether the function's answer can have depended on the constellation. */
    boolean wasConstellationAskedFor() {
        return constellationAskedFor;
    }

    /** Returns the bytes up to the position of a buffer that the next call overwrites. */
    ByteBuffer header() {
        bytes.clear().putInt(layout.dopplerBins()).putInt(layout.delayBins()).putInt(layout.maxDelay());
        bytes.putInt(layout.guardColumns()).putInt(antennas).putInt(group.size());
        return bytes.putDouble(frame().noiseVariance()).putDouble(channel().errorPower());
    }

    /** Likewise. */
    ByteBuffer array(int index) {
        bytes.clear();
        ArrayName name = NAMES[index];
        switch (name) {
            case Y, SAMPLES -> {
                for (int antenna = 0; antenna < antennas; antenna++) {
                    put(name == ArrayName.Y ? frame().grid(antenna) : frame().samples(antenna));
                }
            }
            case KNOWN -> putPilots();
            case DATA_MASK, BITS_PER_SYMBOL -> putBitsPerSymbol();
            case H -> putTaps();
            case H_TIME -> putTapsOverTime();
        }
        constellationAskedFor |= name == ArrayName.BITS_PER_SYMBOL;
        return bytes;
    }

    private void putPilots() {
        for (int member = 0; member < group.size(); member++) {
            scratch.clear();
            layout.placePilot(group.port(member), scratch);
            put(scratch);
        }
    }

    private void putBitsPerSymbol() {
        reserve(group.size() * layout.cells());
        for (int member = 0; member < group.size(); member++) {
            for (int cell = 0; cell < layout.cells(); cell++) {
                bytes.put((byte) group.bitsPerSymbol(member, cell));
            }
        }
    }

    private void putTaps() {
        for (int link = 0; link < antennas * group.size(); link++) {
            channel().tapGrid(link % group.size(), link / group.size(), taps);
            put(taps);
        }
    }

    private void putTapsOverTime() {
        for (int link = 0; link < antennas * group.size(); link++) {
            for (int delay = 0; delay < delays; delay++) {
                channel().tapOverTime(link % group.size(), link / group.size(), delay, scratch);
                put(scratch);
            }
        }
    }

    private void put(ComplexBuffer values) {
        reserve(values.length() * COMPLEX_BYTES);
        for (int i = 0; i < values.length(); i++) {
            bytes.putFloat(values.re[i]).putFloat(values.im[i]);
        }
    }

    /** Grows to the largest array that the function reads, since {@code h_time} can be large and few want it. */
    private void reserve(int count) {
        if (bytes.remaining() < count) {
            bytes = Interpreter.littleEndian(Math.max(bytes.position() + count, 2 * bytes.position()))
                    .put(bytes.flip());
        }
    }

    private Observation frame() {
        return Objects.requireNonNull(frame);
    }

    private ChannelEstimate channel() {
        return Objects.requireNonNull(channel);
    }
}
