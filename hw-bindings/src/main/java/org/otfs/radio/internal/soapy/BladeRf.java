package org.otfs.radio.internal.soapy;

import java.util.List;
import org.otfs.radio.internal.hardware.Direction;

/** A bladeRF under SoapyBladeRF. */
final class BladeRf extends SoapyBoard {
    private static final int USUAL_BUFFERS = 32;

    /** Room for what its USB bridge and its FPGA hold. */
    private static final int SAMPLES_ON_BOARD = 32_768;

    @Override
    List<String> biasTeeKeys(SoapyDevice device, List<Direction> directions) {
        return directions.stream()
                .map(direction -> direction == Direction.RX ? "biastee_rx" : "biastee_tx")
                .toList();
    }

    @Override
    boolean transmitsOnceSetUp() {
        return true;
    }

    /** The module works its acknowledgement out from before the first write, so it comes before the last sample leaves. */
    @Override
    BurstEnding burstEnding(SoapyStream stream) {
        long buffers = stream.countArgument("buffers", USUAL_BUFFERS);
        return new PushedEnding(mtu -> buffers * mtu + SAMPLES_ON_BOARD);
    }
}
