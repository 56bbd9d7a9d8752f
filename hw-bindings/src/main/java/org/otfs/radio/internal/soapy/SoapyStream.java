package org.otfs.radio.internal.soapy;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.internal.hardware.Direction;
import org.otfs.radio.internal.hardware.Units;
import org.otfs.radio.internal.hardware.WireFormat;
import org.otfs.radio.internal.soapy.SoapyApi.Size;

/** One direction's stream in the device's own format, with a buffer for each channel. */
final class SoapyStream {
    /** What must be set again at each start. */
    interface Preparation {
        Preparation NONE = new Preparation() {};

        default void beforeStart() throws IOException {}

        default void afterStart() throws IOException {}
    }

    /** How long to rest after a call that moved nothing. Some drivers answer at once, whatever the timeout. */
    static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private static final NativeLong WAIT_MICROS = new NativeLong(50_000);
    private static final NativeLong NO_WAIT = new NativeLong(0);
    private static final int LARGEST_MTU = 1 << 20;

    /** The buffer's length while the MTU is not known, because the stream cannot be set up yet. */
    private static final int ASSUMED_MTU = 4096;

    private final SoapyDevice device;
    private final Direction direction;
    private final Preparation preparation;
    private final WireFormat format;
    private final Map<String, String> arguments;
    private final boolean setUpForEachBurst;
    private final int capacity;
    private final ByteBuffer[] wires;
    private final Pointer[] wireAddresses;

    /** Room for one of the driver's own buffers if they are read directly, or else empty. */
    private final byte[] directCopy;

    // The arguments of the per-block calls, made once.
    private final Memory buffers;
    private final Pointer cursor = new Pointer(0);
    private final Pointer count = new Pointer(0);
    private final Memory flags = LibSoapy.zeroed(Integer.BYTES);
    private final Memory timeNanos = LibSoapy.zeroed(Long.BYTES);
    private final Memory sizeOut = LibSoapy.zeroed(Native.SIZE_T_SIZE);

    private @Nullable Pointer stream;
    private int mtu = ASSUMED_MTU;

    /**
     * Makes a stream of channels 0 to {@code channels - 1}, which closing the device closes. The rate must have been
     * set. Where setting the stream up would switch the transmitter on, that waits for each burst.
     */
    SoapyStream(
            SoapyDevice device,
            Direction direction,
            int channels,
            Map<String, String> usersArguments,
            Preparation preparation)
            throws IOException {
        this.device = device;
        this.direction = direction;
        this.preparation = preparation;
        format = nativeFormat(device, direction);
        arguments =
                new HashMap<>(device.board.streamArguments(direction, new SoapyChannel(device, direction, 0).rateHz()));
        arguments.putAll(usersArguments);
        setUpForEachBurst = direction == Direction.TX && device.board.transmitsOnceSetUp();
        device.onClose(this::close);
        if (!setUpForEachBurst) {
            setUp(channels);
        }
        capacity = direction == Direction.TX ? device.board.mtusPerWrite() * mtu : mtu;
        buffers = new Memory((long) channels * Native.POINTER_SIZE);
        boolean direct = direction == Direction.RX && device.board.needsDirectReads(mtu);
        directCopy = new byte[direct ? mtu * format.bytesPerSample() : 0];
        wires = new ByteBuffer[channels];
        wireAddresses = new Pointer[channels];
        for (int channel = 0; channel < channels; channel++) {
            wires[channel] = ByteBuffer.allocateDirect(capacity * format.bytesPerSample())
                    .order(ByteOrder.nativeOrder());
            wireAddresses[channel] = Native.getDirectBufferPointer(wires[channel]);
        }
    }

    WireFormat format() {
        return format;
    }

    int mtu() {
        return mtu;
    }

    /** Returns how many samples each buffer holds. */
    int capacity() {
        return capacity;
    }

    ByteBuffer wire(int channel) {
        return wires[channel];
    }

    /** Returns a stream argument that counts something, where the driver takes none or 0 to mean {@code usual}. */
    int countArgument(String key, int usual) {
        String text = arguments.getOrDefault(key, "0");
        if (!text.matches("[0-9]{1,9}")) {
            throw new IllegalArgumentException("stream:" + key + " takes a whole number, not '" + text + "'");
        }
        int value = Integer.parseInt(text);
        return value == 0 ? usual : value;
    }

    /** Tells whether to start at a set time, without which several channels would not be aligned. */
    boolean needsTimedStart() throws IOException {
        return wires.length > 1 && device.hasClock();
    }

    void activate(int startFlags, long startNanos) throws IOException {
        if (setUpForEachBurst) {
            setUp(wires.length);
        }
        preparation.beforeStart();
        int code = device.api.activateStream(device.handle, handle(), startFlags, startNanos, new Size(0));
        if (code != 0) {
            throw failure(code);
        }
        preparation.afterStart();
    }

    void deactivate() throws IOException {
        try {
            int code = stream == null ? 0 : device.api.deactivateStream(device.handle, stream, 0, 0);
            if (code != 0 && code != SoapyApi.NOT_SUPPORTED) {
                throw failure(code);
            }
        } finally {
            if (setUpForEachBurst) {
                close();
            }
        }
    }

    /** Reads up to one MTU into the buffers. Returns the count or a code. */
    int read() {
        aim(0, mtu, 0);
        if (directCopy.length > 0) {
            return readDirectly();
        }
        return SoapyApi.StreamCalls.readStream(device.handle, handle(), buffers, count, flags, timeNanos, WAIT_MICROS);
    }

    /** Offers part of the buffers. Returns how many samples were taken, or a code. */
    int write(int from, int samples, int writeFlags, long startNanos) {
        aim(from, Math.min(samples, mtu), writeFlags);
        if (stream == null) {
            return SoapyApi.STREAM_ERROR;
        }
        return SoapyApi.StreamCalls.writeStream(device.handle, stream, buffers, count, flags, startNanos, WAIT_MICROS);
    }

    /** Returns the code of the next transmit event, if one is waiting. */
    int pollStatus() {
        return status(NO_WAIT);
    }

    /** Returns the code of the next transmit event, after waiting a moment for one. */
    int awaitStatus() {
        return status(WAIT_MICROS);
    }

    /** Tells whether the last call came back with a flag. */
    boolean flagged(int flag) {
        return (flags.getInt(0) & flag) != 0;
    }

    /** Returns the time that the last call came back with. */
    long timeNanos() {
        return timeNanos.getLong(0);
    }

    /** Explains the code that the last call on this thread returned. */
    IOException failure(int code) {
        SoapyApi api = device.api;
        String cause = api.lastStatus() != 0 ? Units.oneLine(api.lastError()) : api.errorName(code);
        return new IOException(device.cannot(direction.verb()) + " (" + cause + "): is it unplugged?");
    }

    private int status(NativeLong timeoutMicros) {
        flags.setInt(0, 0);
        return SoapyApi.StreamCalls.readStreamStatus(device.handle, handle(), sizeOut, flags, timeNanos, timeoutMicros);
    }

    /** Gives the driver's buffer back before copying it: it stays untouched until the ring has gone all the way round. */
    private int readDirectly() {
        int result = SoapyApi.StreamCalls.acquireReadBuffer(
                device.handle, handle(), sizeOut, buffers, flags, timeNanos, WAIT_MICROS);
        if (result > 0) {
            Pointer.nativeValue(count, word(sizeOut));
            SoapyApi.StreamCalls.releaseReadBuffer(device.handle, handle(), count);
            Pointer.nativeValue(cursor, word(buffers));
            cursor.read(0, directCopy, 0, directCopy.length);
            wires[0].put(0, directCopy);
        }
        return result;
    }

    /** Reads a pointer or a size_t without making an object of it. */
    private static long word(Pointer at) {
        return Native.POINTER_SIZE == Long.BYTES ? at.getLong(0) : Integer.toUnsignedLong(at.getInt(0));
    }

    private void aim(int from, int samples, int callFlags) {
        for (int channel = 0; channel < wires.length; channel++) {
            long address = Pointer.nativeValue(wireAddresses[channel]) + (long) from * format.bytesPerSample();
            Pointer.nativeValue(cursor, address);
            buffers.setPointer((long) channel * Native.POINTER_SIZE, cursor);
        }
        Pointer.nativeValue(count, samples);
        flags.setInt(0, callFlags);
    }

    /** Returns the device's own format if it is one of ours; the driver converts any other to floats. */
    private static WireFormat nativeFormat(SoapyDevice device, Direction direction) throws IOException {
        double[] fullScale = new double[1];
        String name = device.library.string(
                device.cannot("report its sample format"),
                () -> device.api.getNativeStreamFormat(
                        device.handle, SoapyDevice.code(direction), new Size(0), fullScale));
        if (name.equals("CS8") && fullScale[0] > 1) {
            return new WireFormat(Byte.BYTES, (float) Math.min(fullScale[0], 1 << 7));
        }
        if (name.equals("CS16") && fullScale[0] > 1) {
            return new WireFormat(Short.BYTES, (float) Math.min(fullScale[0], 1 << 15));
        }
        return new WireFormat(Float.BYTES, 1);
    }

    private Pointer handle() {
        return Objects.requireNonNull(stream);
    }

    private void close() {
        if (stream != null) {
            device.api.closeStream(device.handle, stream);
            stream = null;
        }
    }

    private void setUp(int channels) throws IOException {
        String formatName =
                (format.bytesPerComponent() == Float.BYTES ? "CF" : "CS") + format.bytesPerComponent() * Byte.SIZE;
        Memory indices = new Memory((long) channels * Native.SIZE_T_SIZE);
        for (int channel = 0; channel < channels; channel++) {
            indices.setPointer((long) channel * Native.SIZE_T_SIZE, new Pointer(channel));
        }
        String failure = device.cannot("set up a stream to " + direction.verb());
        Pointer entries = device.library.arguments(arguments);
        try {
            stream = device.library.call(
                    failure,
                    () -> device.api.setupStream(
                            device.handle,
                            SoapyDevice.code(direction),
                            formatName,
                            indices,
                            new Size(channels),
                            entries));
        } finally {
            device.api.clearArguments(entries);
        }
        if (stream == null) {
            throw new IOException(failure);
        }
        long reported = device.get("MTU", () -> device.api.getStreamMTU(device.handle, handle()))
                .longValue();
        mtu = (int) Math.max(1, Math.min(LARGEST_MTU, reported));
    }
}
