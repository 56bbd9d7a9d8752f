package org.otfs.transceiver.internal.frame;

import java.util.List;
import java.util.Locale;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Waveform;

/** The waveforms that a transmitter's frames take in turn. */
public enum WaveformChoice {
    OTFS,
    OFDM,
    BOTH;

    private static final List<Waveform> ONLY_OTFS = List.of(Waveform.OTFS);
    private static final List<Waveform> ONLY_OFDM = List.of(Waveform.OFDM);
    private static final List<Waveform> OTFS_THEN_OFDM = List.of(Waveform.OTFS, Waveform.OFDM);

    public List<Waveform> waveforms() {
        return switch (this) {
            case OTFS -> ONLY_OTFS;
            case OFDM -> ONLY_OFDM;
            case BOTH -> OTFS_THEN_OFDM;
        };
    }

    /** Returns the waveform of a burst, counted from 0. */
    public Waveform forBurst(long burst) {
        return waveforms().get((int) (burst % waveforms().size()));
    }

    public boolean suits(GridLayout layout) {
        return waveforms().stream().allMatch(waveform -> waveform.suits(layout));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
