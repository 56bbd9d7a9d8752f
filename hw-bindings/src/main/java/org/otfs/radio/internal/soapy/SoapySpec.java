package org.otfs.radio.internal.soapy;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The text after {@code soapy:}. Entries go to the driver, but for {@code module=FILE}, the only module to load, and
 * {@code stream:KEY=VALUE}, an argument for the streams.
 */
record SoapySpec(Map<String, String> device, Map<String, String> stream, Optional<String> module) {
    private static final String STREAM_PREFIX = "stream:";

    static SoapySpec parse(String text) {
        Map<String, String> device = new LinkedHashMap<>();
        Map<String, String> stream = new LinkedHashMap<>();
        for (String entry : text.split(",", -1)) {
            if (entry.isBlank()) {
                continue;
            }
            int equals = entry.indexOf('=');
            String key = equals < 0 ? "" : entry.substring(0, equals).strip();
            if (key.isEmpty()) {
                throw new IllegalArgumentException(
                        "cannot read '" + entry + "' in soapy:" + text + ": write KEY=VALUE, as in soapy:driver=uhd");
            }
            String value = entry.substring(equals + 1).strip();
            if (key.startsWith(STREAM_PREFIX)) {
                stream.put(key.substring(STREAM_PREFIX.length()), value);
            } else {
                device.put(key, value);
            }
        }
        Optional<String> module = Optional.ofNullable(device.remove("module"));
        if ("remote".equals(device.get("driver"))) {
            // Over UDP, SoapyRemote loses samples without saying how many.
            stream.putIfAbsent("remote:prot", "tcp");
        }
        return new SoapySpec(device, stream, module);
    }

    /** Returns this with more entries for the driver, where the user has given none of that key. */
    SoapySpec withDeviceDefaults(Map<String, String> defaults) {
        Map<String, String> merged = new LinkedHashMap<>(device);
        new TreeMap<>(defaults).forEach(merged::putIfAbsent);
        return new SoapySpec(merged, stream, module);
    }

    /** Returns the driver's entries as SoapySDR reads them. */
    String deviceArguments() {
        return device.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(joining(","));
    }
}
