package org.otfs.radio.internal.hackrf;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.otfs.radio.DriverReport;
import org.otfs.radio.DriverReport.FoundRadio;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.HardwareRadio;
import org.otfs.radio.internal.hardware.Units;

/** Finds and opens HackRFs through libhackrf. */
public final class HackRfDriver {
    private static final String PERMISSION_HINT = "no permission to open it; on Debian, join the group plugdev";

    /** An entry of the library's device list. Its serial is empty if the device may not be opened. */
    private record Board(int index, String model, String serial) {
        String shortSerial() {
            return serial.replaceFirst("^0+(?=.)", "");
        }

        String name() {
            return (model + " " + shortSerial()).strip();
        }
    }

    private HackRfDriver() {}

    /** Opens the first free HackRF whose serial number ends in {@code serial}, which may be empty. */
    public static Radio open(String serial, RadioSettings settings) throws IOException {
        return open(serial, settings, UnaryOperator.identity(), UnaryOperator.identity());
    }

    /** Opens a HackRF with a chance to wrap the library and the callbacks, so that their failures can be staged. */
    static Radio open(
            String serial,
            RadioSettings settings,
            UnaryOperator<LibHackRf> libraryWrapper,
            UnaryOperator<TransferGuard.Handler> handlerWrapper)
            throws IOException {
        String ending = serialEnding(serial);
        // What no HackRF can do is refused before one is looked for.
        plan(HackRfModel.UNKNOWN, settings);
        HackRfDevice device = claim(libraryWrapper.apply(LibHackRf.load(settings)), ending);
        try {
            Map<Direction, HackRfPlan> plans = plan(device.model(), settings);
            device.setRateAndFilter(plans.values().iterator().next());
            if (settings.clockSource().isPresent()) {
                device.confirmClock(settings.clockSource().get().equalsIgnoreCase("external"));
            }
            HackRfPlan rx = plans.get(Direction.RX);
            HackRfPlan tx = plans.get(Direction.TX);
            return new HardwareRadio(
                    device,
                    rx == null ? null : new HackRfReceiver(device, rx, handlerWrapper),
                    tx == null ? null : new HackRfTransmitter(device, tx, handlerWrapper));
        } catch (IOException | RuntimeException e) {
            device.close();
            throw e;
        }
    }

    /** Lists the HackRFs whose serial numbers end in {@code serial}. */
    public static DriverReport list(String serial, RadioSettings settings) {
        String ending = serialEnding(serial);
        try {
            LibHackRf.Api api = LibHackRf.load(settings).api();
            LibHackRf.DeviceList list = deviceList(api);
            List<FoundRadio> radios = boards(api, list, ending).stream()
                    .map(board -> board.serial().isEmpty()
                            ? new FoundRadio("hackrf", board.model() + " (" + PERMISSION_HINT + ")")
                            : new FoundRadio("hackrf:" + board.shortSerial(), board.model()))
                    .toList();
            api.deviceListFree(list.getPointer());
            return new DriverReport("hackrf", true, "libhackrf " + api.libraryVersion(), radios);
        } catch (IOException e) {
            return new DriverReport("hackrf", false, String.valueOf(e.getMessage()), List.of());
        }
    }

    private static Map<Direction, HackRfPlan> plan(HackRfModel model, RadioSettings settings) {
        Map<Direction, HackRfPlan> plans = new EnumMap<>(Direction.class);
        Direction.inUse(settings).forEach(direction -> plans.put(direction, HackRfPlan.of(model, direction, settings)));
        return plans;
    }

    private static String serialEnding(String serial) {
        if (!serial.matches("\\p{XDigit}{0,32}")) {
            throw new IllegalArgumentException(
                    "'" + serial + "' is not the end of a HackRF's serial number, which is 32 hexadecimal digits");
        }
        return serial.toLowerCase(Locale.ROOT);
    }

    private static HackRfDevice claim(LibHackRf library, String ending) throws IOException {
        LibHackRf.Api api = library.api();
        LibHackRf.DeviceList list = deviceList(api);
        try {
            String problem = "no HackRF " + (ending.isEmpty() ? "" : "with a serial number ending in " + ending + " ")
                    + "is attached; 'otfs devices' lists the radios";
            for (Board board : boards(api, list, ending)) {
                PointerByReference handle = new PointerByReference();
                int code = api.deviceListOpen(list.getPointer(), board.index(), handle);
                if (code == LibHackRf.SUCCESS) {
                    return new HackRfDevice(library, handle.getValue(), board.shortSerial());
                }
                problem = "cannot open " + board.name() + ": "
                        + (board.serial().isEmpty()
                                ? PERMISSION_HINT
                                : api.errorName(code) + "; is another program using it?");
            }
            throw new IOException(problem);
        } finally {
            api.deviceListFree(list.getPointer());
        }
    }

    private static LibHackRf.DeviceList deviceList(LibHackRf.Api api) throws IOException {
        LibHackRf.DeviceList list = api.deviceList();
        if (list == null) {
            throw new IOException("libhackrf cannot list the USB devices");
        }
        return list;
    }

    private static List<Board> boards(LibHackRf.Api api, LibHackRf.DeviceList list, String ending) {
        List<Board> boards = new ArrayList<>();
        for (int i = 0; i < list.count; i++) {
            Pointer text = Objects.requireNonNull(list.serials).getPointer((long) i * Native.POINTER_SIZE);
            String serial = text == null ? "" : Units.oneLine(text.getString(0));
            int boardId = Objects.requireNonNull(list.boardIds).getInt((long) i * Integer.BYTES);
            // A board that may not be opened could be the one that is wanted, so it stays in.
            if (serial.isEmpty() || serial.toLowerCase(Locale.ROOT).endsWith(ending)) {
                boards.add(new Board(i, api.usbBoardIdName(boardId), serial));
            }
        }
        return boards;
    }
}
