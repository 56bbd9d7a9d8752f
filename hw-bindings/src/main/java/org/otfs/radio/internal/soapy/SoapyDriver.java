package org.otfs.radio.internal.soapy;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otfs.radio.DriverReport;
import org.otfs.radio.DriverReport.FoundRadio;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hackrf.HackRfPlan;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.HardwareRadio;
import org.otfs.radio.internal.hardware.StreamShape;
import org.otfs.radio.internal.hardware.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds and opens radios through SoapySDR. */
public final class SoapyDriver {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyDriver.class);

    /** The entries of a search result that tell one device from another. */
    private static final List<String> IDENTIFYING_KEYS =
            List.of("driver", "remote", "remote:driver", "type", "addr", "serial");

    /** SoapyHackRF's own 15 buffers hold only 0.1 s at 20 MS/s. */
    private static final String HACKRF_RECEIVE_BUFFERS = "64";

    private record Path(SoapyStream stream, StreamShape shape) {}

    /** A HackRF's two directions share one tuner, and every stop switches its amplifier and bias tee off. */
    private record HackRfStart(SoapyDevice device, SoapyChannel channel, HackRfPlan plan)
            implements SoapyStream.Preparation {
        @Override
        public void beforeStart() throws IOException {
            channel.tune((double) plan.oscillatorHz(), 0);
            channel.setGains(plan.shape().gains());
            device.writeSetting("bias_tx", plan.biasTee());
        }

        /** Debian's SoapyHackRF passes the amplifier's setting on only while that direction is running. */
        @Override
        public void afterStart() throws IOException {
            channel.setGains(plan.shape().gains());
        }
    }

    private SoapyDriver() {}

    /** Opens the device that {@code arguments}, such as {@code driver=uhd,type=b200}, select. */
    public static Radio open(String arguments, RadioSettings settings) throws IOException {
        SoapySpec spec = SoapySpec.parse(arguments);
        List<Direction> directions = Direction.inUse(settings);
        SoapyDevice device = SoapyDevice.open(load(spec, settings), spec.deviceArguments());
        try {
            Map<Direction, Path> paths = device.isHackRf()
                    ? setUpHackRf(device, spec, settings, directions)
                    : setUp(device, spec, settings, directions);
            Path rx = paths.get(Direction.RX);
            Path tx = paths.get(Direction.TX);
            return new HardwareRadio(
                    device.name(),
                    new SoapyChannel(device, directions.get(0), 0).isFullDuplex(),
                    rx == null ? null : new SoapyReceiver(device, rx.stream(), rx.shape()),
                    tx == null ? null : new SoapyTransmitter(device, tx.stream(), tx.shape()),
                    device);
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
            String version = "SoapySDR " + Units.oneLine(library.api.libraryVersion());
            List<FoundRadio> radios = search(library, spec);
            String hint =
                    radios.isEmpty() ? "; each kind of radio needs its module, such as soapysdr0.8-module-uhd" : "";
            return new DriverReport("soapy", true, version + hint, radios);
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

    private static Map<Direction, Path> setUp(
            SoapyDevice device, SoapySpec spec, RadioSettings settings, List<Direction> directions) throws IOException {
        SoapySetup setup = new SoapySetup(device, settings, directions);
        setup.prepareDevice();
        // Streams come before tuning and reading back: a second channel may make a device lower its master clock.
        Map<Direction, SoapyStream> streams = new EnumMap<>(Direction.class);
        for (Direction direction : directions) {
            int channels = setup.openChannels(direction);
            streams.put(
                    direction,
                    new SoapyStream(device, direction, channels, spec.stream(), SoapyStream.Preparation.NONE));
        }
        Map<Direction, Path> paths = new EnumMap<>(Direction.class);
        for (Map.Entry<Direction, SoapyStream> stream : streams.entrySet()) {
            paths.put(stream.getKey(), new Path(stream.getValue(), setup.prepare(stream.getKey())));
        }
        return paths;
    }

    /** SoapyHackRF accepts and echoes any request, so the HackRF's own plan is used and nothing is read back. */
    private static Map<Direction, Path> setUpHackRf(
            SoapyDevice device, SoapySpec spec, RadioSettings settings, List<Direction> directions) throws IOException {
        if (settings.clockSource().isPresent()) {
            LOG.warn("{} takes a 10 MHz signal at CLKIN whenever there is one; SoapySDR cannot choose", device.name());
        }
        Map<Direction, Path> paths = new EnumMap<>(Direction.class);
        for (Direction direction : directions) {
            HackRfPlan plan = HackRfPlan.of(direction, settings);
            SoapyChannel channel = new SoapyChannel(device, direction, 0);
            channel.setRate(plan.clockHz());
            channel.setFilter(plan.filterHz());
            Map<String, String> streamArguments = new HashMap<>(spec.stream());
            if (direction == Direction.RX) {
                streamArguments.putIfAbsent("buffers", HACKRF_RECEIVE_BUFFERS);
            }
            SoapyStream stream =
                    new SoapyStream(device, direction, 1, streamArguments, new HackRfStart(device, channel, plan));
            LOG.info("{} {}s at {}", device.name(), direction.verb(), plan.describe());
            paths.put(direction, new Path(stream, plan.shape()));
        }
        return paths;
    }

    private static List<FoundRadio> search(LibSoapy library, SoapySpec spec) throws IOException {
        SoapyApi api = library.api;
        Memory length = LibSoapy.zeroed(Native.SIZE_T_SIZE);
        Pointer results =
                library.call("SoapySDR could not search", () -> api.enumerateStrArgs(spec.deviceArguments(), length));
        List<FoundRadio> radios = new ArrayList<>();
        if (results == null) {
            return radios;
        }
        int count = LibSoapy.readSize(length);
        for (int i = 0; i < count; i++) {
            Pointer result = results.share((long) i * LibSoapy.ARGUMENTS_BYTES);
            List<String> entries = new ArrayList<>();
            for (String key : IDENTIFYING_KEYS) {
                String value = api.getArgument(result, key);
                if (value != null && !value.isEmpty()) {
                    entries.add(key + "=" + Units.oneLine(value));
                }
            }
            spec.module().ifPresent(module -> entries.add("module=" + module));
            String label = Objects.requireNonNullElse(api.getArgument(result, "label"), "SoapySDR device");
            radios.add(new FoundRadio("soapy:" + String.join(",", entries), Units.oneLine(label)));
        }
        api.freeArgumentList(results, new SoapyApi.Size(count));
        return radios;
    }
}
