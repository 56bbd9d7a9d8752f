package org.otfs.radio;

import java.io.IOException;
import java.util.List;
import org.otfs.radio.internal.file.FileRadio;
import org.otfs.radio.internal.hackrf.HackRfDriver;
import org.otfs.radio.internal.soapy.SoapyDriver;
import org.otfs.radio.internal.zmq.ZmqRadio;

/** Opens and lists radios by name. A driver library is loaded only when a radio needs it. */
public final class Radios {
    private Radios() {}

    /**
     * Opens {@code hackrf[:SERIAL]}, {@code soapy:KEY=VALUE,...}, {@code file:PATH} or {@code zmq:...}. Hardware is set
     * up for each direction that has both a frequency and a channel, and stays idle until the first read or write.
     *
     * @throws IllegalArgumentException if the name or a setting is wrong
     * @throws IOException if the radio or its driver is missing or fails
     */
    public static Radio open(String spec, RadioSettings settings) throws IOException {
        String arguments = arguments(spec);
        return switch (kind(spec)) {
            case "hackrf" -> HackRfDriver.open(arguments, settings);
            case "soapy" -> SoapyDriver.open(arguments, settings);
            case "file" -> FileRadio.open(arguments, settings);
            case "zmq" -> ZmqRadio.open(arguments, settings);
            default ->
                throw new IllegalArgumentException("unknown radio '" + spec
                        + "': use hackrf[:SERIAL], soapy:driver=NAME, file:PATH or zmq:tx=ADDRESS,rx=ADDRESS");
        };
    }

    /** Asks every driver for its radios. Some SoapySDR modules search the local network. */
    public static List<DriverReport> list() {
        RadioSettings defaults = RadioSettings.builder().build();
        return List.of(list("hackrf", defaults), list("soapy", defaults));
    }

    /**
     * Asks one driver for the radios that match {@code hackrf[:SERIAL]} or {@code soapy[:KEY=VALUE,...]}. Of the
     * settings, only the driver library counts.
     */
    public static DriverReport list(String spec, RadioSettings settings) {
        return switch (kind(spec)) {
            case "hackrf" -> HackRfDriver.list(arguments(spec), settings);
            case "soapy" -> SoapyDriver.list(arguments(spec), settings);
            default -> throw new IllegalArgumentException("only hackrf and soapy can be listed, not '" + spec + "'");
        };
    }

    private static String kind(String spec) {
        int colon = spec.indexOf(':');
        return colon < 0 ? spec : spec.substring(0, colon);
    }

    private static String arguments(String spec) {
        int colon = spec.indexOf(':');
        return colon < 0 ? "" : spec.substring(colon + 1);
    }
}
