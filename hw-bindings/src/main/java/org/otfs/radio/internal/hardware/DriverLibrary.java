package org.otfs.radio.internal.hardware;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.RadioSettings;

/** Finds a native library on first use and keeps it, and its binding {@code T}, for the life of the process. */
public final class DriverLibrary<T> {
    /** What a library is called on one operating system, and how it is installed there. */
    public record Packaging(List<String> fileNames, String howToInstall) {
        /** Picks the entry for this operating system. */
        public static Packaging here(Packaging linux, Packaging mac, Packaging windows) {
            if (Platform.isWindows()) {
                return windows;
            }
            return Platform.isMac() ? mac : linux;
        }
    }

    /** Ties Java methods to a library. */
    public interface Binder<T> {
        /** Refuses a version that cannot be bound. */
        default void checkVersion(NativeLibrary library) throws IOException {}

        /** Binds the library; called once. */
        T bind(NativeLibrary library);
    }

    /** Homebrew and MacPorts install where the loader does not look. */
    private static final List<String> MAC_FOLDERS =
            List.of("", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/");

    private final String name;
    private final Packaging packaging;
    private final String telltaleSymbol;
    private final Map<String, Object> options;
    private final Binder<T> binder;
    private @Nullable NativeLibrary loaded;
    private @Nullable T binding;

    /** Describes a library, which is known by having {@code telltaleSymbol}. */
    public DriverLibrary(
            String name, Packaging packaging, String telltaleSymbol, FunctionMapper symbols, Binder<T> binder) {
        this.name = name;
        this.packaging = packaging;
        this.telltaleSymbol = telltaleSymbol;
        this.options = Map.of(Library.OPTION_FUNCTION_MAPPER, symbols);
        this.binder = binder;
    }

    /** Tells whether a library exports a function, which says more than its version does. */
    public static boolean exports(NativeLibrary library, String symbol) {
        try {
            library.getFunction(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    /** Returns the binding of the library that the settings name, or else of the installed one. */
    public synchronized T load(RadioSettings settings) throws IOException {
        Path file = settings.driverLibrary().orElse(null);
        if (binding != null && file == null) {
            return binding;
        }
        try {
            return adopt(file == null ? findInstalled() : openFile(file));
        } catch (LinkageError e) {
            throw new IOException("cannot load " + name + ": " + Units.oneLine(String.valueOf(e.getMessage())), e);
        }
    }

    private T adopt(NativeLibrary library) throws IOException {
        if (!exports(library, telltaleSymbol)) {
            throw new IOException(library.getFile() + " is not " + name + ": it has no " + telltaleSymbol);
        }
        binder.checkVersion(library);
        if (loaded == null || binding == null) {
            binding = binder.bind(library);
            loaded = library;
        } else if (!loaded.getFunction(telltaleSymbol).equals(library.getFunction(telltaleSymbol))) {
            throw new IOException("another " + name + " is already loaded: " + loaded.getFile());
        }
        return binding;
    }

    private NativeLibrary openFile(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("--driver-library: there is no file " + file);
        }
        try {
            return NativeLibrary.getInstance(file.toAbsolutePath().toString(), options);
        } catch (UnsatisfiedLinkError e) {
            // JNA lists every place it looked, one to a line; the loader's own reason is the second.
            String reason =
                    String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("not a library");
            throw new IOException("cannot load " + file + ": " + Units.oneLine(reason), e);
        }
    }

    private NativeLibrary findInstalled() throws IOException {
        IOException missing = new IOException(
                name + " is not installed: " + packaging.howToInstall() + ", or name its file with --driver-library");
        for (String fileName : packaging.fileNames()) {
            for (String folder : Platform.isMac() ? MAC_FOLDERS : List.of("")) {
                try {
                    return NativeLibrary.getInstance(folder + fileName, options);
                } catch (UnsatisfiedLinkError e) {
                    missing.addSuppressed(e);
                }
            }
        }
        throw missing;
    }
}
