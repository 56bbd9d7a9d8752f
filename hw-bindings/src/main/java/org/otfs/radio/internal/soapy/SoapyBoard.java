package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hackrf.HackRfModel;
import org.otfs.radio.internal.hardware.Direction;

/**
 * What is special to one kind of board and its SoapySDR module. This class describes a device that keeps to SoapySDR's
 * interface, and each subclass says where its board does not.
 */
class SoapyBoard {
    /** What drivers call their bias tee. */
    private static final List<String> BIAS_TEE_KEYS = List.of("bias_tx", "biastee", "biasT_ctrl");

    /** Knows an open device by what it calls its driver and its hardware. */
    static SoapyBoard of(String driverKey, String hardwareKey) {
        if (driverKey.equalsIgnoreCase("hackrf")) {
            return new SoapyHackRf(HackRfModel.named(hardwareKey));
        }
        // SoapyLMS7's driver key is that of the USB or PCIe bridge.
        if (hardwareKey.startsWith("Lime")) {
            return new LimeSdr();
        }
        return switch (driverKey) {
            case UsrpB2xx.TYPE -> new UsrpB2xx();
            case "PlutoSDR" -> new PlutoSdr();
            case "bladeRF" -> new BladeRf();
            default -> new SoapyBoard();
        };
    }

    /** Returns what messages call the board. */
    String name(String hardwareKey) {
        return hardwareKey.isEmpty() ? "the radio" : hardwareKey;
    }

    /** Applies the settings, and returns a stream for each direction in use. */
    Map<Direction, SoapyPath> setUp(SoapyDevice device, RadioSettings settings, Map<String, String> streamArguments)
            throws IOException {
        return new SoapySetup(device, settings).apply(streamArguments);
    }

    /** Calls one of the device's setters. */
    int set(LibSoapy library, IntSupplier setter) {
        return setter.getAsInt();
    }

    /** Returns how many channels to open. Those that the settings do not ask for stay silent. */
    int openChannels(Direction direction, RadioSettings settings) {
        return direction.channels(settings);
    }

    /** Returns the settings that power the antenna ports; none if the device has no bias tee. */
    List<String> biasTeeKeys(SoapyDevice device, List<Direction> directions) throws IOException {
        for (String key : BIAS_TEE_KEYS) {
            if (!device.readSetting(key).isEmpty()) {
                return List.of(key);
            }
        }
        return List.of();
    }

    /** Tunes with the oscillator aside by {@code offsetHz}, and returns the frequency at the samples' centre. */
    double tune(SoapyChannel channel, double carrierHz, double offsetHz) throws IOException {
        if (channel.shiftRangeHz() > 0) {
            channel.setFrequency(carrierHz, offsetHz);
        } else {
            // SoapySDR would give the shift back to whatever component comes next: on an RTL-SDR, the ppm correction.
            channel.setFrequency(carrierHz + offsetHz, 0);
        }
        return channel.frequencyHz();
    }

    /** Returns the stream arguments that apply unless the user gives others. */
    Map<String, String> streamArguments(Direction direction, double rateHz) {
        return Map.of();
    }

    /** Tells whether the transmitter is on for as long as its stream is set up, and not only while that is active. */
    boolean transmitsOnceSetUp() {
        return false;
    }

    /** Returns how many MTUs to gather before the first is written. */
    int mtusPerWrite() {
        return 1;
    }

    /** Tells whether a stream of this MTU must be read from the driver's own buffers. */
    boolean needsDirectReads(int mtu) {
        return false;
    }

    /** Returns the way to know that a burst has left. */
    BurstEnding burstEnding(SoapyStream stream) {
        return FlaggedEnding.perhapsAcknowledged();
    }

    /** Returns the way to find the losses for which a read gives no code. */
    LossDetector lossDetector(SoapyStream stream, double rateHz) {
        return LossDetector.NONE;
    }
}
