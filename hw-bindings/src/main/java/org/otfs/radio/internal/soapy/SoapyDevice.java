package org.otfs.radio.internal.soapy;

import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.HardwareDevice;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One open SoapySDR device, and the settings that all its channels share. */
final class SoapyDevice implements HardwareDevice {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyDevice.class);

    private static final int LOCK_POLLS = 200;
    private static final long LOCK_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    final LibSoapy library;
    final SoapyApi api;
    final Pointer handle;
    final SoapyBoard board;

    private final String driverKey;
    private final String name;
    private final boolean fullDuplex;
    private final Deque<Closeable> cleanUps = new ArrayDeque<>();

    private SoapyDevice(LibSoapy library, Pointer handle, String failure) throws IOException {
        this.library = library;
        this.api = library.api;
        this.handle = handle;
        driverKey = library.string(failure, () -> library.api.getDriverKey(handle));
        String hardwareKey = library.string(failure, () -> library.api.getHardwareKey(handle));
        board = SoapyBoard.of(driverKey, hardwareKey);
        name = board.name(hardwareKey);
        int direction = code(channels(Direction.RX) > 0 ? Direction.RX : Direction.TX);
        fullDuplex =
                library.call(failure, () -> library.api.getFullDuplex(handle, direction, new SoapyApi.Size(0))) != 0;
    }

    static SoapyDevice open(LibSoapy library, String arguments) throws IOException {
        SoapyApi api = library.api;
        String failure = "cannot open soapy:" + arguments + " (is it attached and free, and its module installed?)";
        Pointer handle = library.call(failure, () -> api.makeStrArgs(arguments));
        if (handle == null) {
            throw new IOException(failure);
        }
        try {
            return new SoapyDevice(library, handle, failure);
        } catch (IOException e) {
            api.unmake(handle);
            throw e;
        }
    }

    /** Returns SoapySDR's number for a direction. */
    static int code(Direction direction) {
        return direction == Direction.TX ? 0 : 1;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isFullDuplex() {
        return fullDuplex;
    }

    @Override
    public Map<String, String> versions() throws IOException {
        Map<String, String> versions = new LinkedHashMap<>();
        versions.put("library", library.version() + ", driver " + driverKey);
        library.entries(cannot("describe itself"), () -> api.getHardwareInfo(handle))
                .forEach(versions::putIfAbsent);
        return versions;
    }

    /** Returns the start of the message for a failed action. */
    String cannot(String action) {
        return name + " could not " + action;
    }

    /** Reads a value. */
    <T> T get(String what, Supplier<T> getter) throws IOException {
        return library.call(cannot("report its " + what), getter);
    }

    /** Changes a setting. */
    void set(String what, IntSupplier setter) throws IOException {
        library.call(cannot("set its " + what), () -> board.set(library, setter));
    }

    int channels(Direction direction) throws IOException {
        return get("channels", () -> api.getNumChannels(handle, code(direction)))
                .intValue();
    }

    boolean hasClock() throws IOException {
        return get("time", () -> api.hasHardwareTime(handle, "")) != 0;
    }

    long timeNanos() throws IOException {
        return get("time", () -> api.getHardwareTime(handle, ""));
    }

    double masterClockHz() throws IOException {
        return get("master clock", () -> api.getMasterClockRate(handle));
    }

    void setMasterClock(double hertz) throws IOException {
        set("master clock", () -> api.setMasterClockRate(handle, hertz));
        if (!(masterClockHz() > 0)) {
            throw new IllegalArgumentException("--master-clock: " + name + " has none to set; use --rate");
        }
    }

    void setClockSource(String wanted) throws IOException {
        String failure = cannot("report its clock");
        List<String> sources = library.strings(failure, length -> api.listClockSources(handle, length));
        String source = find(wanted, sources)
                .orElseThrow(() -> new IllegalArgumentException(
                        "--clock-source: " + name + " has " + listed(sources) + ", not " + wanted));
        set("clock source", () -> api.setClockSource(handle, source));
        if (!library.string(failure, () -> api.getClockSource(handle)).equals(source)) {
            throw new IOException(name + " did not take the clock source " + source);
        }
        if (!source.equals("internal")
                && library.strings(failure, length -> api.listSensors(handle, length))
                        .contains("ref_locked")) {
            awaitLock("its " + source + " reference", () -> api.readSensor(handle, "ref_locked"));
        }
    }

    /** Powers the antenna ports until closing. */
    void switchBiasTeeOn(List<Direction> directions) throws IOException {
        List<String> keys = board.biasTeeKeys(this, directions);
        if (keys.isEmpty()) {
            throw new IllegalArgumentException("--bias-tee: " + name + " has none");
        }
        for (String key : keys) {
            onClose(() -> writeSetting(key, "false"));
            writeSetting(key, "true");
        }
    }

    /** Returns a setting, which is empty if the driver does not know it. */
    String readSetting(String key) throws IOException {
        return library.string(cannot("report its " + key), () -> api.readSetting(handle, key));
    }

    void writeSetting(String key, String value) throws IOException {
        set(key, () -> api.writeSetting(handle, key, value));
    }

    /** Waits for a sensor to read true. */
    void awaitLock(String what, Supplier<Pointer> sensor) throws IOException {
        for (int poll = 0; poll < LOCK_POLLS; poll++) {
            if (library.string(cannot("report its lock"), sensor).equals("true")) {
                return;
            }
            LockSupport.parkNanos(LOCK_POLL_NANOS);
        }
        throw new IOException(name + " did not lock to " + what);
    }

    /** Adds something to undo before the device is freed; the last added goes first. */
    void onClose(Closeable cleanUp) {
        cleanUps.push(cleanUp);
    }

    @Override
    public void close() {
        while (!cleanUps.isEmpty()) {
            try {
                cleanUps.pop().close();
            } catch (IOException e) {
                LOG.debug("{} did not close cleanly", name, e);
            }
        }
        api.unmake(handle);
    }

    /** Finds the driver's spelling of a name. */
    static Optional<String> find(String wanted, List<String> names) {
        return names.stream().filter(wanted::equalsIgnoreCase).findFirst();
    }

    static String listed(List<String> names) {
        return names.isEmpty() ? "none to choose" : String.join(", ", names);
    }
}
