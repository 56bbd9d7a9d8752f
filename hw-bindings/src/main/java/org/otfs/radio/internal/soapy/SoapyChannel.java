package org.otfs.radio.internal.soapy;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.GainStage;
import org.otfs.radio.internal.hardware.Gains;
import org.otfs.radio.internal.hardware.Units;
import org.otfs.radio.internal.soapy.SoapyApi.Size;

/** The settings of one channel in one direction. A driver may ignore a setter, so results are read back. */
final class SoapyChannel {
    static final String OSCILLATOR = "RF";
    static final String DIGITAL_SHIFT = "BB";

    private final SoapyDevice device;
    private final LibSoapy library;
    private final SoapyApi api;
    private final Pointer handle;
    private final Direction direction;
    private final int code;
    private final Size index;

    SoapyChannel(SoapyDevice device, Direction direction, int index) {
        this.device = device;
        this.library = device.library;
        this.api = device.api;
        this.handle = device.handle;
        this.direction = direction;
        this.code = SoapyDevice.code(direction);
        this.index = new Size(index);
    }

    void setRate(double hertz) throws IOException {
        device.set("sample rate", () -> api.setSampleRate(handle, code, index, hertz));
    }

    double rateHz() throws IOException {
        return device.get("sample rate", () -> api.getSampleRate(handle, code, index));
    }

    /** Tunes, and leaves it to the driver to put its oscillator aside by {@code offsetHz} and shift the signal back. */
    void setFrequency(double hertz, double offsetHz) throws IOException {
        Pointer arguments = library.arguments(offsetHz == 0 ? Map.of() : Map.of("OFFSET", Units.plain(offsetHz)));
        try {
            device.set("frequency", () -> api.setFrequency(handle, code, index, hertz, arguments));
        } finally {
            api.clearArguments(arguments);
        }
        if (library.strings(device.cannot("list its sensors"), n -> api.listChannelSensors(handle, code, index, n))
                .contains("lo_locked")) {
            device.awaitLock(Units.megahertz(hertz), () -> api.readChannelSensor(handle, code, index, "lo_locked"));
        }
    }

    double frequencyHz() throws IOException {
        return device.get("frequency", () -> api.getFrequency(handle, code, index));
    }

    void setComponent(String name, double hertz) throws IOException {
        device.set(name + " frequency", () -> api.setFrequencyComponent(handle, code, index, name, hertz, null));
    }

    double componentHz(String name) throws IOException {
        return device.get(name + " frequency", () -> api.getFrequencyComponent(handle, code, index, name));
    }

    /** Returns the width of the band within which the device can shift a signal digitally; 0 if it cannot. */
    double shiftRangeHz() throws IOException {
        String failure = device.cannot("describe its tuner");
        if (!library.strings(failure, n -> api.listFrequencies(handle, code, index, n))
                .contains(DIGITAL_SHIFT)) {
            return 0;
        }
        return library
                .spans(failure, n -> api.getFrequencyRangeComponent(handle, code, index, DIGITAL_SHIFT, n))
                .stream()
                .mapToDouble(span -> span.maximum() - span.minimum())
                .sum();
    }

    /** Returns the narrowest filter that passes {@code hertz}, or else the widest; 0 if none can be chosen. */
    double filterForHz(double hertz) throws IOException {
        List<LibSoapy.Span> spans =
                library.spans(device.cannot("list its filters"), n -> api.getBandwidthRange(handle, code, index, n));
        return spans.stream()
                .filter(span -> span.maximum() >= hertz)
                .mapToDouble(span -> Math.max(span.minimum(), hertz))
                .min()
                .orElse(spans.stream().mapToDouble(LibSoapy.Span::maximum).max().orElse(0));
    }

    void setFilter(double hertz) throws IOException {
        device.set("filter", () -> api.setBandwidth(handle, code, index, hertz));
    }

    double filterHz() throws IOException {
        return device.get("filter", () -> api.getBandwidth(handle, code, index));
    }

    List<String> antennas() throws IOException {
        return library.strings(device.cannot("list its antennas"), n -> api.listAntennas(handle, code, index, n));
    }

    String antenna() throws IOException {
        return library.string(device.cannot("report its antenna"), () -> api.getAntenna(handle, code, index));
    }

    void setAntenna(String name) throws IOException {
        device.set("antenna", () -> api.setAntenna(handle, code, index, name));
        if (!antenna().equals(name)) {
            throw new IOException(device.name() + " did not take the antenna " + name);
        }
    }

    /** Returns the stages. Receive gains start half way up; transmit gains and amplifiers at their lowest. */
    List<GainStage> gainStages() throws IOException {
        List<GainStage> stages = new ArrayList<>();
        for (String name :
                library.strings(device.cannot("list its gains"), n -> api.listGains(handle, code, index, n))) {
            SoapyApi.Range range = device.get("gain range", () -> api.getGainElementRange(handle, code, index, name));
            boolean lowest = direction == Direction.TX || name.equalsIgnoreCase("AMP");
            double defaultDb = lowest ? range.minimum : (range.minimum + range.maximum) / 2;
            stages.add(new GainStage(name, range.minimum, range.maximum, range.step, defaultDb));
        }
        return stages;
    }

    /** Sets each stage by name, since setting the overall gain may switch an amplifier on. */
    void setGains(Gains gains) throws IOException {
        for (GainStage stage : gains.stages()) {
            setGain(stage.name(), gains.db(stage));
        }
    }

    void setGain(String name, double db) throws IOException {
        device.set(name + " gain", () -> api.setGainElement(handle, code, index, name, db));
    }

    double gainDb(String name) throws IOException {
        return device.get(name + " gain", () -> api.getGainElement(handle, code, index, name));
    }

    /** Switches automatic gain off, since it would move within a frame, and DC removal on. */
    void setReceiveModes() throws IOException {
        if (device.get("gain mode", () -> api.hasGainMode(handle, code, index)) != 0) {
            device.set("gain mode", () -> api.setGainMode(handle, code, index, (byte) 0));
        }
        if (device.get("DC removal", () -> api.hasDCOffsetMode(handle, code, index)) != 0) {
            device.set("DC removal", () -> api.setDCOffsetMode(handle, code, index, (byte) 1));
        }
    }
}
