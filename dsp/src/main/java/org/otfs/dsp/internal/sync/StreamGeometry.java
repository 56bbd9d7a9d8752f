package org.otfs.dsp.internal.sync;

import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.frame.Preamble;

/**
 * How frames of a format lie in a radio's samples, as far as the user has said.
 *
 * @param carrierOffsetHz where the carrier lies in them, if the radio is tuned aside
 * @param samplesPerSymbol at the working rate
 */
record StreamGeometry(FrameFormat format, double radioRateHz, double carrierOffsetHz, double samplesPerSymbol) {
    /** The largest error of the sample rate that is followed, as a share of it. */
    static final double LARGEST_RATE_ERROR = 0.012;

    /** The largest carrier offset that is followed. A signal further off may be another link's. */
    static final double LARGEST_OFFSET_HZ = 750e3;

    private static final double PASSED_SHARE = 0.58;

    StreamGeometry(FrameFormat format, double radioRateHz, double carrierOffsetHz) {
        this(format, radioRateHz, carrierOffsetHz, FrontEnd.workingSamplesPerSymbol(format, radioRateHz));
    }

    GridLayout layout() {
        return format.layout();
    }

    int antennas() {
        return layout().topology().antennas();
    }

    double bandwidthHz() {
        return layout().profile().bandwidthHz();
    }

    double workingRateHz() {
        return samplesPerSymbol * bandwidthHz();
    }

    /** Returns how far from the carrier the resampler lets anything through. */
    double passedHz() {
        return PASSED_SHARE * workingRateHz();
    }

    double radioSamplesPerSymbol() {
        return radioRateHz / bandwidthHz();
    }

    /** Returns the radio's samples for each one at the working rate. */
    double radioSamplesPerSample() {
        return radioSamplesPerSymbol() / samplesPerSymbol;
    }

    /** Returns a preamble's length in the radio's samples. */
    int preambleRadioSamples() {
        return (int) (Preamble.lengthFor(layout()) * radioSamplesPerSymbol());
    }

    /** Returns the longest that a burst can be in the radio's samples. */
    long burstRadioSamples() {
        return (long) ((1 + LARGEST_RATE_ERROR) * format.burstSymbols() * radioSamplesPerSymbol());
    }
}
