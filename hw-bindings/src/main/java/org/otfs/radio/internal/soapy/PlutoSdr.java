package org.otfs.radio.internal.soapy;

/** An ADALM-Pluto under SoapyPlutoSDR, which has no timestamps and reports no event or loss. */
final class PlutoSdr extends SoapyBoard {
    /** Four buffers in its kernel and one on the host, of one MTU each. */
    private static final long BUFFERS = 5;

    @Override
    boolean transmitsOnceSetUp() {
        return true;
    }

    @Override
    BurstEnding burstEnding(SoapyStream stream) {
        return new PushedEnding(mtu -> BUFFERS * mtu);
    }

    @Override
    LossDetector lossDetector(SoapyStream stream, double rateHz) {
        return new Backlog(rateHz, BUFFERS * stream.mtu(), System::nanoTime);
    }
}
