package org.otfs.radio.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/**
 * A bench with two simulated radios, stations {@code 'a'} and {@code 'b'}, that hear each other. Radios that this
 * process opens are on the bench made last; a child process joins it through {@link #environment}. See
 * hw-bindings/src/test/native/README.md for the faults and the log.
 */
public final class RadioRig {
    /** The ways to reach a station. */
    public enum Driver {
        HACKRF,
        SOAPY_HACKRF,
        SOAPY_PLAIN,
        SOAPY_B210;

        public boolean isHackRf() {
            return this == HACKRF || this == SOAPY_HACKRF;
        }
    }

    /** SoapySDR devices that only the tests of their own habits use. */
    public enum Board {
        LIME,
        PLUTO,
        BLADERF,
        RTLSDR
    }

    private static final int PREREQUISITE_MISSING = 3;
    private static final Path MODULE = Path.of(System.getProperty("otfs.root", ".."), "hw-bindings")
            .toAbsolutePath()
            .normalize();
    private static final Path BUILT = MODULE.resolve("target/native");

    /** Loaded first and kept, so that the drivers find them in place of the installed libraries. */
    private static final List<NativeLibrary> STAND_INS = new ArrayList<>();

    private final Path bench;

    private RadioRig(Path bench) {
        this.bench = bench;
    }

    /** Sets up a bench in an empty folder. Without the native libraries it skips the test, or fails it under CI. */
    public static synchronized RadioRig in(Path folder) throws IOException {
        if (STAND_INS.isEmpty()) {
            build();
            for (String name : List.of("usb/libusb-1.0.so.0", "usb/librtlsdr.so.0")) {
                STAND_INS.add(NativeLibrary.getInstance(builtFile(name).toString()));
            }
        }
        RadioRig rig = new RadioRig(folder.toAbsolutePath());
        NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        rig.environment().forEach((name, value) -> libc.getFunction("setenv").invokeInt(new Object[] {name, value, 1}));
        return rig;
    }

    /** Returns a file that the build script made. */
    public static Path builtFile(String name) {
        return BUILT.resolve(name);
    }

    /** Returns the variables that put a child process on this bench and keep SoapySDR from its installed modules. */
    public Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>();
        variables.put("OTFS_RIG", bench.toString());
        variables.put("LD_LIBRARY_PATH", builtFile("usb").toString());
        variables.put("SOAPY_SDR_ROOT", builtFile("empty-root").toString());
        variables.put("SOAPY_SDR_PLUGIN_PATH", builtFile("modules").toString());
        return variables;
    }

    /** Returns the value of {@code --radio} for a station. Each SoapySDR one names its driver and its module. */
    public String spec(Driver driver, char station) {
        String ownModule = "soapy:driver=otfsrig,module=" + builtFile("modules/libOtfsRig.so") + ",serial=" + station;
        String serial = "0".repeat(24) + String.valueOf(station).repeat(8);
        return switch (driver) {
            case HACKRF -> "hackrf:" + String.valueOf(station).repeat(4);
            case SOAPY_HACKRF -> "soapy:driver=hackrf,module=" + builtFile("libHackRFSupport.so") + ",serial=" + serial;
            case SOAPY_PLAIN -> ownModule;
            case SOAPY_B210 -> ownModule + ",type=b200";
        };
    }

    /** Returns the value of {@code --radio} that makes a station one of the other boards. */
    public String spec(Board board, char station) {
        return board == Board.RTLSDR
                ? "soapy:driver=rtlsdr,module=" + builtFile("librtlsdrSupport.so") + ",serial=" + station
                : spec(Driver.SOAPY_PLAIN, station) + ",type=" + board.name().toLowerCase(Locale.ROOT);
    }

    /** Puts another kind of board at a station, such as {@code pro} in place of a HackRF One. */
    public void model(char station, String model) throws IOException {
        Files.writeString(bench.resolve(station + ".model"), model);
    }

    /** Lets radios opened from now on hear what was sent before they listened. */
    public RadioRig replaying() throws IOException {
        Files.writeString(bench.resolve("replay"), "");
        return this;
    }

    /** Runs radios opened from now on at a multiple of real time. */
    public RadioRig atSpeed(double factor) throws IOException {
        Files.writeString(bench.resolve("speed"), Double.toString(factor));
        return this;
    }

    /** Stages a fault, such as {@code unplug} or {@code silent}. */
    public void fault(char station, String fault) throws IOException {
        Path whole = Files.writeString(bench.resolve(station + ".fault.new"), fault);
        Files.move(whole, bench.resolve(station + ".fault"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns the lines of a station's log that start with {@code prefix}. */
    public List<String> log(char station, String prefix) throws IOException {
        return Files.readAllLines(bench.resolve(station + ".log")).stream()
                .filter(line -> line.startsWith(prefix))
                .toList();
    }

    /** Tells whether the last change of a station's transmitter switched it on. */
    public boolean isTransmitting(char station) throws IOException {
        List<String> modes = log(station, "mode");
        return modes.stream()
                .filter(line -> !line.startsWith("mode rx"))
                .reduce((earlier, later) -> later)
                .filter(line -> line.startsWith("mode tx"))
                .isPresent();
    }

    /** Waits until a listening station has heard all that the other has sent so far. */
    public void awaitHeard(Driver driver, char station) throws IOException, InterruptedException {
        String caughtUp = "heard " + Files.size(sentFile(driver, station == 'a' ? 'b' : 'a'));
        while (!log(station, "heard").contains(caughtUp)) {
            Thread.sleep(1);
        }
    }

    /** Returns the file of all that a station sent: cs8 from a HackRF, or else two channels of cs16. */
    public Path sentFile(Driver driver, char station) {
        return bench.resolve(station + (driver.isHackRf() ? ".cs8" : ".cs16x2"));
    }

    private static void build() throws IOException {
        if (!Platform.isLinux()) {
            skip("The simulated radios need Linux.");
        }
        Process build = new ProcessBuilder(
                        "bash", MODULE.resolve("src/test/native/build").toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        String errors = new String(build.getErrorStream().readAllBytes(), UTF_8).strip();
        int status = build.onExit().join().exitValue();
        if (status == PREREQUISITE_MISSING) {
            skip(errors);
        } else if (status != 0) {
            throw new IOException("the simulated radios did not build:\n" + errors);
        }
    }

    private static void skip(String reason) {
        if ("true".equals(System.getenv("OTFS_REQUIRE_ALL"))) {
            throw new AssertionError(reason);
        }
        Assumptions.abort(reason);
    }
}
