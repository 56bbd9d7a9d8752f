package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otfs.radio.DriverReport;
import org.otfs.radio.DriverReport.FoundRadio;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.HardwareRadio;

/** Finds and opens radios through SoapySDR. */
public final class SoapyDriver {
    /** The entries of a search result that tell one device from another. */
    private static final List<String> IDENTIFYING_KEYS =
            List.of("driver", "remote", "remote:driver", "type", "addr", "uri", "hostname", "serial");

    private SoapyDriver() {}

    /** Opens the device that {@code arguments}, such as {@code driver=uhd,type=b200}, select. */
    public static Radio open(String arguments, RadioSettings settings) throws IOException {
        SoapySpec spec = SoapySpec.parse(arguments);
        // Refuses settings with no frequency before any device is looked for.
        Direction.inUse(settings);
        LibSoapy library = load(spec, settings);
        if (selectsB2xx(library, spec)) {
            spec = spec.withDeviceDefaults(UsrpB2xx.deviceArguments(settings));
        }
        SoapyDevice device = SoapyDevice.open(library, spec.deviceArguments());
        try {
            Map<Direction, SoapyPath> paths = device.board.setUp(device, settings, spec.stream());
            SoapyPath rx = paths.get(Direction.RX);
            SoapyPath tx = paths.get(Direction.TX);
            return new HardwareRadio(
                    device,
                    rx == null ? null : new SoapyReceiver(device, rx.stream(), rx.shape()),
                    tx == null ? null : new SoapyTransmitter(device, tx.stream(), tx.shape()));
        } catch (IOException | RuntimeException e) {
            device.close();
            throw e;
        }
    }

    /** Lists the devices that match {@code arguments}. With no {@code driver=}, every module searches. */
    public static DriverReport list(String arguments, RadioSettings settings) {
        SoapySpec spec = SoapySpec.parse(arguments);
        try {
            LibSoapy library = load(spec, settings);
            List<FoundRadio> radios = library.search(spec.deviceArguments()).stream()
                    .map(found -> describe(found, spec))
                    .toList();
            String hint =
                    radios.isEmpty() ? "; each kind of radio needs its module, such as soapysdr0.8-module-uhd" : "";
            return new DriverReport("soapy", true, library.version() + hint, radios);
        } catch (IOException e) {
            return new DriverReport("soapy", false, String.valueOf(e.getMessage()), List.of());
        }
    }

    private static LibSoapy load(SoapySpec spec, RadioSettings settings) throws IOException {
        LibSoapy library = LibSoapy.load(settings);
        if (spec.module().isPresent()) {
            library.loadModule(spec.module().get());
        }
        return library;
    }

    /** SoapySDR opens the first device that its search finds. */
    private static boolean selectsB2xx(LibSoapy library, SoapySpec spec) throws IOException {
        List<Map<String, String>> candidates =
                spec.device().containsKey("type") ? List.of(spec.device()) : library.search(spec.deviceArguments());
        return !candidates.isEmpty() && UsrpB2xx.TYPE.equals(candidates.get(0).get("type"));
    }

    private static FoundRadio describe(Map<String, String> found, SoapySpec spec) {
        List<String> entries = new ArrayList<>();
        for (String key : IDENTIFYING_KEYS) {
            if (!found.getOrDefault(key, "").isEmpty()) {
                entries.add(key + "=" + found.get(key));
            }
        }
        spec.module().ifPresent(module -> entries.add("module=" + module));
        return new FoundRadio("soapy:" + String.join(",", entries), found.getOrDefault("label", "SoapySDR device"));
    }
}
