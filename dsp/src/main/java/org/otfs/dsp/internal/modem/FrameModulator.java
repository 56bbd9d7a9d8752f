package org.otfs.dsp.internal.modem;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.frame.BodyModulator;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerEncoder;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.ofdm.OfdmLayout;
import org.otfs.dsp.internal.ofdm.OfdmModulator;

/**
 * The transmit chain, from bytes to one burst at the radio's rate. A burst begins and ends in silence and depends on no
 * other, so workers can make bursts side by side, each with its own modulator.
 */
public final class FrameModulator {

    private static final float HIGHEST_SAMPLE = 0.98f;

    private final FrameFormat format;
    private final GridLayout layout;
    private final Preamble preamble;
    private final double samplesPerSymbol;
    private final double carrierCyclesPerSample;
    private final int burstSamples;
    private final LayerEncoder[] encoders;
    private final ComplexBuffer[] grids;
    private final Map<Waveform, BodyModulator> waveforms = new EnumMap<>(Waveform.class);
    private final ComplexBuffer symbols;
    private final Interpolator pulseShaper = Interpolator.pulseShaper(Preamble.RAMP_SYMBOLS);
    private final Mixer mixer = new Mixer(0);

    /**
     * Prepares for one radio.
     *
     * @param carrierOffsetHz where the carrier must lie in the radio's samples, if the radio is tuned aside */
    public FrameModulator(FrameFormat format, double radioRateHz, double carrierOffsetHz) {
        this.format = format;
        layout = format.layout();
        preamble = new Preamble(layout);
        samplesPerSymbol = format.samplesPerSymbol(radioRateHz);
        carrierCyclesPerSample = carrierOffsetHz / radioRateHz;
        burstSamples = format.burstSamples(radioRateHz);
        encoders = new LayerEncoder[layout.topology().layers()];
        Arrays.setAll(encoders, layer -> new LayerEncoder(format, layer));
        grids = ComplexBuffer.array(layout.topology().ports(), layout.cells());
        for (int port = 0; port < grids.length; port++) {
            layout.placePilot(port, grids[port]);
        }
        waveforms.put(Waveform.OTFS, new OtfsModulator(layout));
        if (Waveform.OFDM.suits(layout)) {
            waveforms.put(Waveform.OFDM, new OfdmModulator(new OfdmLayout(layout)));
        }
        symbols = new ComplexBuffer(format.burstSymbols() + 2 * pulseShaper.halfLength() + 1);
    }

    public int burstSamples() {
        return burstSamples;
    }

    /** Puts a header and its payload on a layer, where they stay until replaced. */
    public void setLayer(int layer, FrameHeader header, byte[] payload, int offset) {
        encoders[layer].encode(header, payload, offset, grids[layout.topology().portOf(layer)]);
    }

    /** Returns a port's delay-Doppler grid as it stands. Callers must not change it. */
    public ComplexBuffer grid(int port) {
        return grids[port];
    }

    /** Writes {@link #burstSamples} samples of one port as OTFS, none of which reaches full scale. */
    public void render(int port, ComplexBuffer out, int offset) {
        render(Waveform.OTFS, port, out, offset);
    }

    /** The same in either waveform, which must suit the layout. */
    public void render(Waveform waveform, int port, ComplexBuffer out, int offset) {
        render(waveform, port, grids[port], out, offset);
    }

    /** Writes a grid of the caller's as OTFS, which goes behind the port's preamble with nothing added. */
    public void render(int port, ComplexBuffer grid, ComplexBuffer out, int offset) {
        render(Waveform.OTFS, port, grid, out, offset);
    }

    private void render(Waveform waveform, int port, ComplexBuffer grid, ComplexBuffer out, int offset) {
        int preambleAt = pulseShaper.halfLength() + Preamble.RAMP_SYMBOLS;
        preamble.symbols(port).copyTo(0, symbols, preambleAt, preamble.length());
        Objects.requireNonNull(waveforms.get(waveform), "the waveform does not suit the layout")
                .modulate(grid, symbols, preambleAt + preamble.length());
        pulseShaper.interpolate(symbols, pulseShaper.halfLength(), 1 / samplesPerSymbol, out, offset, burstSamples);
        moveToCarrier(out, offset);
        setLevel(out, offset);
    }

    private void moveToCarrier(ComplexBuffer out, int offset) {
        if (carrierCyclesPerSample != 0) {
            mixer.restart(carrierCyclesPerSample);
            mixer.mix(out, offset, 1, out, offset, burstSamples);
        }
    }

    /** A rare high peak lowers its whole burst, which a receiver cannot tell from fading. */
    private void setLevel(ComplexBuffer out, int offset) {
        float peak = Math.max(
                Kernels.ARRAY.peak(out.re, offset, burstSamples), Kernels.ARRAY.peak(out.im, offset, burstSamples));
        int sharing = layout.topology().kind() == Topology.Kind.POINT_TO_POINT ? grids.length : 1;
        float level = Math.min((float) (format.dataRms() / Math.sqrt(sharing)), HIGHEST_SAMPLE / peak);
        Kernels.ARRAY.scale(out, offset, level, 0, out, offset, burstSamples);
    }
}
