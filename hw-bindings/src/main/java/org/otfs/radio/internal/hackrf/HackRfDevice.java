package org.otfs.radio.internal.hackrf;

import com.sun.jna.Callback;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otfs.radio.internal.hardware.HardwareDevice;
import org.otfs.radio.internal.hardware.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One open HackRF. Its two directions take turns, so only one thread calls at a time. */
final class HackRfDevice implements HardwareDevice {
    private static final Logger LOG = LoggerFactory.getLogger(HackRfDevice.class);
    private static final int M0_STATE_BYTES = 40;
    private static final int SHORTFALL_COUNT_AT = 16;

    private final LibHackRf.Api api;
    private final boolean modern;
    private final Pointer handle;
    private final HackRfModel model;
    private final String name;
    private final Memory m0State = new Memory(M0_STATE_BYTES);

    /** JNA holds callbacks weakly: one that is collected is never entered again. */
    private final List<Callback> callbacks = new ArrayList<>();

    private boolean countsShortfalls;
    private int shortfalls;

    HackRfDevice(LibHackRf library, Pointer handle, String serial) {
        this.api = library.api();
        this.modern = library.modern();
        this.handle = handle;
        // USB lists a Pro as a One. Only the firmware knows better.
        byte[] id = new byte[1];
        model = api.boardIdRead(handle, id) == LibHackRf.SUCCESS ? HackRfModel.withBoardId(id[0]) : HackRfModel.UNKNOWN;
        name = (model.label() + " " + serial).strip();
        countsShortfalls = modern;
    }

    HackRfModel model() {
        return model;
    }

    /** Tells whether the library fills a burst's first transfers and can flush its last. */
    boolean isModern() {
        return modern;
    }

    /** Keeps a callback alive until closing, with the USB thread attached to the JVM once and for all. */
    <C extends Callback> C keep(C callback) {
        Native.setCallbackThreadInitializer(callback, new CallbackThreadInitializer(true, false, "hackrf-usb"));
        callbacks.add(callback);
        return callback;
    }

    /** Sets the rate and then the filter, which setting the rate resets. */
    void setRateAndFilter(HackRfPlan plan) throws IOException {
        check("set its sample rate", api.setSampleRate(handle, plan.clockHz()));
        check("set its filter", api.setBasebandFilterBandwidth(handle, plan.filterHz()));
    }

    /** A HackRF takes CLKIN whenever a signal is there, so the choice can only be confirmed. */
    void confirmClock(boolean external) throws IOException {
        byte[] present = new byte[1];
        if (!modern || api.getClkinStatus(handle, present) != LibHackRf.SUCCESS) {
            LOG.warn("{} cannot report its clock; it takes a 10 MHz signal at CLKIN whenever there is one", name);
        } else if (external && present[0] == 0) {
            throw new IOException(name + " has no 10 MHz signal at CLKIN");
        } else if (!external && present[0] != 0) {
            throw new IOException(name + " uses its internal clock only with CLKIN disconnected");
        }
    }

    void startReceiving(HackRfPlan plan, LibHackRf.TransferCallback callback) throws IOException {
        tune(plan);
        check("set its LNA gain", api.setLnaGain(handle, db(plan, HackRfModel.LNA)));
        check("set its VGA gain", api.setVgaGain(handle, db(plan, HackRfModel.VGA)));
        setAmplifier(db(plan, HackRfModel.AMP) > 0);
        check("start receiving", LibHackRf.Streaming.startRx(handle, callback, null));
        takeShortfalls();
    }

    /** Starts at the plan's power, or at the lowest if the library is about to send buffers that it has not filled. */
    void startTransmitting(HackRfPlan plan, LibHackRf.TransferCallback callback, LibHackRf.FlushCallback flushed)
            throws IOException {
        tune(plan);
        if (modern) {
            setPower(plan);
            check("arm its flush", api.enableTxFlush(handle, flushed, null));
        } else {
            setPower(0, false);
        }
        check("start transmitting", LibHackRf.Streaming.startTx(handle, callback, null));
        takeShortfalls();
    }

    void setPower(HackRfPlan plan) throws IOException {
        setPower(db(plan, HackRfModel.VGA), db(plan, HackRfModel.AMP) > 0);
    }

    void stopReceiving() throws IOException {
        check("stop receiving", api.stopRx(handle));
    }

    void stopTransmitting() throws IOException {
        check("stop transmitting", api.stopTx(handle));
    }

    /** Throws if the stream has ended by itself, which is how an unplugged device shows. */
    void checkStreaming(String activity) throws IOException {
        if (LibHackRf.Streaming.isStreaming(handle) != LibHackRf.TRUE) {
            throw new IOException(name + " stopped " + activity + ": is it unplugged?");
        }
    }

    /** Returns how often the device's own buffer overran or ran dry since the last call. No callback hears of it. */
    int takeShortfalls() {
        // Older firmware refuses the request.
        countsShortfalls = countsShortfalls && api.getM0State(handle, m0State) == LibHackRf.SUCCESS;
        if (!countsShortfalls) {
            return 0;
        }
        int before = shortfalls;
        shortfalls = m0State.getInt(SHORTFALL_COUNT_AT);
        return Math.max(0, shortfalls - before);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isFullDuplex() {
        return false;
    }

    @Override
    public Map<String, String> versions() throws IOException {
        // The library adds a zero after as many bytes as it is told that there is room for.
        byte[] firmware = new byte[Byte.MAX_VALUE + 1];
        check("report its firmware", api.versionStringRead(handle, firmware, Byte.MAX_VALUE));
        Map<String, String> versions = new LinkedHashMap<>();
        versions.put("library", "libhackrf " + api.libraryVersion() + ", release " + api.libraryRelease());
        versions.put("firmware", Units.oneLine(Native.toString(firmware)));
        return versions;
    }

    /** Puts the device in its idle mode and frees it. That fails only if it is gone, and then it is off. */
    @Override
    public void close() {
        int code = api.close(handle);
        if (code != LibHackRf.SUCCESS) {
            LOG.debug("{} did not close cleanly: {}", name, api.errorName(code));
        }
        callbacks.clear();
    }

    /** Every stop switches the bias tee and the amplifier off, so each start sets them again. */
    private void tune(HackRfPlan plan) throws IOException {
        check("tune", api.setFreq(handle, plan.oscillatorHz()));
        if (model.hasBiasTee()) {
            check("set its bias tee", api.setAntennaEnable(handle, (byte) (plan.biasTee() ? 1 : 0)));
        }
    }

    private void setPower(int gainDb, boolean amplifier) throws IOException {
        check("set its transmit gain", api.setTxvgaGain(handle, gainDb));
        setAmplifier(amplifier);
    }

    private void setAmplifier(boolean on) throws IOException {
        check("set its amplifier", api.setAmpEnable(handle, (byte) (on ? 1 : 0)));
    }

    private static int db(HackRfPlan plan, String stage) {
        return (int) plan.shape().gains().db(stage);
    }

    private void check(String action, int code) throws IOException {
        if (code != LibHackRf.SUCCESS) {
            throw new IOException(name + " could not " + action + " (" + api.errorName(code) + "): is it unplugged?");
        }
    }
}
