package org.otfs.radio.internal.hackrf;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.DriverLibrary;
import org.otfs.radio.internal.hardware.DriverLibrary.Packaging;

/**
 * The loaded libhackrf. The Java method {@code setFreq} is the C function {@code hackrf_set_freq}.
 *
 * @param modern whether it is 2022.09.1 or later, which fills, flushes and counts its transfers
 */
record LibHackRf(Api api, boolean modern) {
    static final int SUCCESS = 0;
    static final int TRUE = 1;

    private static final DriverLibrary<LibHackRf> LIBRARY = new DriverLibrary<>(
            "libhackrf",
            Packaging.here(
                    new Packaging(List.of("libhackrf.so.0", "hackrf"), "run 'sudo apt install libhackrf0'"),
                    new Packaging(List.of("libhackrf.0.dylib", "libhackrf.dylib"), "run 'brew install hackrf'"),
                    new Packaging(List.of("hackrf", "hackrf-0", "libhackrf"), "put hackrf.dll on the PATH")),
            "hackrf_open_by_serial",
            (library, method) ->
                    "hackrf_" + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
            LibHackRf::bind);

    static LibHackRf load(RadioSettings settings) throws IOException {
        LibHackRf library = LIBRARY.load(settings);
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new IOException("the hackrf driver needs a 64-bit Java; use --radio soapy:driver=hackrf");
        }
        // Never followed by hackrf_exit: calls are not counted, and SoapyHackRF may share the library.
        int code = library.api.init();
        if (code != SUCCESS) {
            throw new IOException("libhackrf cannot reach USB: " + library.api.errorName(code));
        }
        return library;
    }

    private static LibHackRf bind(NativeLibrary library) {
        Native.register(Streaming.class, library);
        return new LibHackRf(
                Native.load(library.getName(), Api.class, library.getOptions()),
                DriverLibrary.exports(library, "hackrf_enable_tx_flush"));
    }

    /** The calls that set a device up. */
    interface Api extends Library {
        int init();

        String libraryVersion();

        String libraryRelease();

        String errorName(int code);

        String usbBoardIdName(int id);

        @Nullable
        DeviceList deviceList();

        void deviceListFree(Pointer list);

        int deviceListOpen(Pointer list, int index, PointerByReference device);

        int close(Pointer device);

        int boardIdRead(Pointer device, byte[] id);

        int versionStringRead(Pointer device, byte[] text, byte capacity);

        int setSampleRate(Pointer device, double hertz);

        int setBasebandFilterBandwidth(Pointer device, int hertz);

        int setFreq(Pointer device, long hertz);

        int setLnaGain(Pointer device, int db);

        int setVgaGain(Pointer device, int db);

        int setTxvgaGain(Pointer device, int db);

        int setAmpEnable(Pointer device, byte on);

        int setAntennaEnable(Pointer device, byte on);

        int getClkinStatus(Pointer device, byte[] present);

        int getM0State(Pointer device, Pointer state);

        int enableTxFlush(Pointer device, FlushCallback callback, @Nullable Pointer context);

        int stopRx(Pointer device);

        int stopTx(Pointer device);
    }

    /** Mapped directly: JNA then neither boxes these calls nor the callbacks that they are given. */
    static final class Streaming {
        private Streaming() {}

        static native int startRx(Pointer device, TransferCallback callback, @Nullable Pointer context);

        static native int startTx(Pointer device, TransferCallback callback, @Nullable Pointer context);

        static native int isStreaming(Pointer device);
    }

    /** Takes the address of a {@code hackrf_transfer}, since a Pointer would be a new object each time. */
    public interface TransferCallback extends Callback {
        int invoke(long transfer);
    }

    /** Hears that the last sample of a burst has passed through the device's buffer. */
    public interface FlushCallback extends Callback {
        void invoke(@Nullable Pointer context, int success);
    }

    /** The leading fields of {@code hackrf_device_list_t}. */
    @Structure.FieldOrder({"serials", "boardIds", "usbIndices", "count"})
    public static final class DeviceList extends Structure {
        public @Nullable Pointer serials;
        public @Nullable Pointer boardIds;
        public @Nullable Pointer usbIndices;
        public int count;
    }
}
