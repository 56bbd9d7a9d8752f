package org.otfs.radio.internal.soapy;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.DriverLibrary;
import org.otfs.radio.internal.hardware.DriverLibrary.Packaging;
import org.otfs.radio.internal.hardware.Units;
import org.otfs.radio.internal.soapy.SoapyApi.Size;

/** The loaded SoapySDR, with its rules for errors and for who frees what. */
final class LibSoapy {
    /** A {@code SoapySDRKwargs} is a count and two arrays. */
    private static final int ARGUMENTS_BYTES = Native.SIZE_T_SIZE + 2 * Native.POINTER_SIZE;

    private static final String ABI_SYMBOL = "SoapySDR_getABIVersion";

    // 0.7 is looked for too, so that it can be refused by name.
    private static final DriverLibrary<LibSoapy> LIBRARY = new DriverLibrary<>(
            "SoapySDR",
            Packaging.here(
                    new Packaging(
                            List.of("libSoapySDR.so.0.8", "libSoapySDR.so.0.8-3", "SoapySDR", "libSoapySDR.so.0.7"),
                            "run 'sudo apt install --no-install-recommends libsoapysdr0.8' with your radio's module,"
                                    + " such as soapysdr0.8-module-uhd"),
                    new Packaging(List.of("libSoapySDR.0.8.dylib", "libSoapySDR.dylib"), "run 'brew install soapysdr'"),
                    new Packaging(List.of("SoapySDR"), "put SoapySDR.dll on the PATH")),
            ABI_SYMBOL,
            (library, method) -> symbol(method),
            new SoapyBinder());

    /** One span of allowed values. */
    record Span(double minimum, double maximum) {}

    final SoapyApi api;
    final SoapyLog log = new SoapyLog();

    private LibSoapy(SoapyApi api) {
        this.api = api;
        api.registerLogHandler(log);
    }

    static LibSoapy load(RadioSettings settings) throws IOException {
        return LIBRARY.load(settings);
    }

    /** Loads one module. Done before any search, this stops SoapySDR from loading the others. */
    void loadModule(String path) throws IOException {
        String error = takeString(api.loadModule(path));
        if (!error.isEmpty() && !error.endsWith("already loaded")) {
            throw new IOException("cannot load the SoapySDR module " + path + ": " + error);
        }
    }

    /** Makes a device call. After a C++ exception its result looks valid, and only the status tells. */
    <T extends @Nullable Object> T call(String failure, Supplier<T> call) throws IOException {
        T result = call.get();
        if (api.lastStatus() != 0) {
            throw new IOException(failure + ": " + Units.oneLine(api.lastError()));
        }
        return result;
    }

    /** Makes a call during which SoapySDR does not even format what is logged. The level is the whole process's. */
    synchronized int muted(IntSupplier call) {
        api.setLogLevel(SoapyLog.FATAL);
        try {
            return call.getAsInt();
        } finally {
            api.setLogLevel(SoapyLog.INFO);
        }
    }

    /** Makes a call that returns a string to be freed. */
    String string(String failure, Supplier<Pointer> call) throws IOException {
        return takeString(call(failure, call));
    }

    /** Makes a call that is given a place for the length and returns a list of strings to be freed. */
    List<String> strings(String failure, Function<Pointer, Pointer> call) throws IOException {
        Memory length = zeroed(Native.SIZE_T_SIZE);
        Pointer list = call(failure, () -> call.apply(length));
        int count = readSize(length);
        List<String> strings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            strings.add(stringAt(list, i));
        }
        api.freeStrings(new PointerByReference(list), new Size(count));
        return strings;
    }

    /** Makes a call that is given a place for the length and returns an array of ranges to be freed. */
    List<Span> spans(String failure, Function<Pointer, Pointer> call) throws IOException {
        Memory length = zeroed(Native.SIZE_T_SIZE);
        Pointer array = call(failure, () -> call.apply(length));
        List<Span> spans = new ArrayList<>();
        for (long i = 0; i < readSize(length); i++) {
            double[] range = array.getDoubleArray(i * 3 * Double.BYTES, 2);
            spans.add(new Span(range[0], range[1]));
        }
        api.free(array);
        return spans;
    }

    /** Makes a call that returns a {@code SoapySDRKwargs} to be cleared. */
    Map<String, String> entries(String failure, Supplier<SoapyApi.Kwargs> call) throws IOException {
        Pointer arguments = call(failure, call).getPointer();
        Map<String, String> entries = entries(arguments);
        api.clearArguments(arguments);
        return entries;
    }

    /** Returns the entries of each device that {@code arguments} select. With no driver named, every module searches. */
    List<Map<String, String>> search(String arguments) throws IOException {
        Memory length = zeroed(Native.SIZE_T_SIZE);
        Pointer results = call("SoapySDR could not search", () -> api.enumerateStrArgs(arguments, length));
        List<Map<String, String>> devices = new ArrayList<>();
        if (results != null) {
            int count = readSize(length);
            for (long i = 0; i < count; i++) {
                devices.add(entries(results.share(i * ARGUMENTS_BYTES)));
            }
            api.freeArgumentList(results, new Size(count));
        }
        return devices;
    }

    /** Returns the library's name and version. */
    String version() {
        return "SoapySDR " + Units.oneLine(api.libraryVersion());
    }

    /** Builds a {@code SoapySDRKwargs}, which the caller clears. */
    Pointer arguments(Map<String, String> entries) {
        Memory arguments = zeroed(ARGUMENTS_BYTES);
        entries.forEach((key, value) -> api.putArgument(arguments, key, value));
        return arguments;
    }

    static Memory zeroed(long bytes) {
        Memory memory = new Memory(bytes);
        memory.clear();
        return memory;
    }

    private static int readSize(Pointer size) {
        return (int) Pointer.nativeValue(size.getPointer(0));
    }

    private static Map<String, String> entries(Pointer arguments) {
        Pointer keys = arguments.getPointer(Native.SIZE_T_SIZE);
        Pointer values = arguments.getPointer((long) Native.SIZE_T_SIZE + Native.POINTER_SIZE);
        Map<String, String> entries = new LinkedHashMap<>();
        for (int i = 0; i < readSize(arguments); i++) {
            entries.put(stringAt(keys, i), stringAt(values, i));
        }
        return entries;
    }

    private static String stringAt(Pointer list, int index) {
        return Units.oneLine(list.getPointer((long) index * Native.POINTER_SIZE).getString(0));
    }

    private String takeString(@Nullable Pointer text) {
        String string = text == null ? "" : Units.oneLine(text.getString(0));
        api.free(text);
        return string;
    }

    private static String symbol(Method method) {
        SoapyApi.Symbol symbol = method.getAnnotation(SoapyApi.Symbol.class);
        return symbol == null ? "SoapySDRDevice_" + method.getName() : symbol.value();
    }

    private static final class SoapyBinder implements DriverLibrary.Binder<LibSoapy> {
        /** In 0.7, setupStream has the same name and other arguments. */
        @Override
        public void checkVersion(NativeLibrary library) throws IOException {
            String abi = library.getFunction(ABI_SYMBOL).invokeString(new Object[0], false);
            if (!abi.equals("0.8") && !abi.startsWith("0.8-")) {
                throw new IOException("SoapySDR " + Units.oneLine(abi) + " is not supported: install SoapySDR 0.8");
            }
        }

        @Override
        public LibSoapy bind(NativeLibrary library) {
            Native.register(SoapyApi.StreamCalls.class, library);
            return new LibSoapy(Native.load(library.getName(), SoapyApi.class, library.getOptions()));
        }
    }
}
