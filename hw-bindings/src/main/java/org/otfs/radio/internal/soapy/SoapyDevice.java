package org.otfs.radio.internal.soapy;

import com.sun.jna.Pointer;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.otfs.radio.internal.hardware.Direction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One open SoapySDR device, and the settings that all its channels share. */
final class SoapyDevice implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(SoapyDevice.class);

    /** What SoapyHackRF and other drivers call their bias tee. */
    private static final List<String> BIAS_TEE_KEYS = List.of("bias_tx", "biastee", "biasT_ctrl");

    private static final int LOCK_POLLS = 200;
    private static final long LOCK_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    final LibSoapy library;
    final SoapyApi api;
    final Pointer handle;

    private final String driverKey;
    private final String name;
    private final Deque<Closeable> cleanUps = new ArrayDeque<>();

    private SoapyDevice(LibSoapy library, Pointer handle, String driverKey, String name) {
        this.library = library;
        this.api = library.api;
        this.handle = handle;
        this.driverKey = driverKey;
        this.name = name;
    }

    static SoapyDevice open(LibSoapy library, String arguments) throws IOException {
        SoapyApi api = library.api;
        String failure = "cannot open soapy:" + arguments + " (is it attached and free, and its module installed?)";
        Pointer handle = library.call(failure, () -> api.makeStrArgs(arguments));
        if (handle == null) {
            throw new IOException(failure);
        }
        try {
            String driverKey = library.string(failure, () -> api.getDriverKey(handle));
            String hardwareKey = library.string(failure, () -> api.getHardwareKey(handle));
            return new SoapyDevice(library, handle, driverKey, hardwareKey.isEmpty() ? "the radio" : hardwareKey);
        } catch (IOException e) {
            api.unmake(handle);
            throw e;
        }
    }

    /** Returns SoapySDR's number for a direction. */
    static int code(Direction direction) {
        return direction == Direction.TX ? 0 : 1;
    }

    String name() {
        return name;
    }

    boolean isHackRf() {
        return driverKey.equalsIgnoreCase("hackrf");
    }

    /** Tells a USRP B200 or B210, which SoapyUHD names by its type. */
    boolean isB2xx() {
        return driverKey.equals("b200");
    }

    /** Returns the start of the message for a failed action. */
    String cannot(String action) {
        return name + " could not " + action;
    }

    /** Reads a value. */
    <T> T get(String what, Supplier<T> getter) throws IOException {
        return library.call(cannot("report its " + what), getter);
    }

    /**
     * Changes a setting. SoapyHackRF would log a failure with a format that does not fit its arguments, which crashes
     * the process, so its log is muted. A lost device then shows when the stream starts.
     */
    void set(String what, IntSupplier setter) throws IOException {
        library.call(cannot("set its " + what), () -> isHackRf() ? library.muted(setter) : setter.getAsInt());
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

    /** Powers the antenna port until closing. */
    void switchBiasTeeOn() throws IOException {
        for (String key : BIAS_TEE_KEYS) {
            if (!library.string(cannot("report its bias tee"), () -> api.readSetting(handle, key))
                    .isEmpty()) {
                onClose(() -> writeSetting(key, false));
                writeSetting(key, true);
                return;
            }
        }
        throw new IllegalArgumentException("--bias-tee: " + name + " has none");
    }

    void writeSetting(String key, boolean value) throws IOException {
        set(key, () -> api.writeSetting(handle, key, Boolean.toString(value)));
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
