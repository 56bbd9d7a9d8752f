package org.otfs.radio.internal.soapy;

import com.sun.jna.Callback;
import com.sun.jna.IntegerType;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import com.sun.jna.ptr.PointerByReference;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;

/**
 * The C API of SoapySDR 0.8. Names take the prefix {@code SoapySDRDevice_} unless marked. A C bool is a byte, because
 * JNA passes a Java true as 0xFF. Strings that the caller must free are pointers.
 */
interface SoapyApi extends Library {
    int END_BURST = 2;
    int HAS_TIME = 4;

    int TIMEOUT = -1;
    int STREAM_ERROR = -2;
    int CORRUPTION = -3;
    int OVERFLOW = -4;
    int NOT_SUPPORTED = -5;
    int TIME_ERROR = -6;
    int UNDERFLOW = -7;

    /** Gives a function's whole C name. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface Symbol {
        String value();
    }

    /** C's size_t, which is not a C long on Windows. */
    final class Size extends IntegerType {
        private static final long serialVersionUID = 1;

        public Size() {
            this(0);
        }

        Size(long value) {
            super(Native.SIZE_T_SIZE, value, true);
        }
    }

    /** A {@code SoapySDRRange}, returned by value. */
    @Structure.FieldOrder({"minimum", "maximum", "step"})
    final class Range extends Structure implements Structure.ByValue {
        public double minimum;
        public double maximum;
        public double step;
    }

    /** A {@code SoapySDRKwargs}, returned by value. */
    @Structure.FieldOrder({"size", "keys", "values"})
    final class Kwargs extends Structure implements Structure.ByValue {
        public Size size = new Size();
        public @Nullable Pointer keys;
        public @Nullable Pointer values;
    }

    /** Hears what the library and its modules log. */
    interface LogHandler extends Callback {
        void invoke(int level, String message);
    }

    /** The calls made for every block. They are mapped directly, so that JNA allocates nothing for them. */
    final class StreamCalls {
        private StreamCalls() {}

        /** Takes its count, a size_t, in a pointer: that has the same width and can be changed in place. */
        static native int readStream(
                Pointer device,
                Pointer stream,
                Pointer buffers,
                Pointer count,
                Pointer flags,
                Pointer timeNs,
                NativeLong timeoutUs);

        static native int acquireReadBuffer(
                Pointer device,
                Pointer stream,
                Pointer handle,
                Pointer buffers,
                Pointer flags,
                Pointer timeNs,
                NativeLong timeoutUs);

        static native void releaseReadBuffer(Pointer device, Pointer stream, Pointer handle);

        static native int writeStream(
                Pointer device,
                Pointer stream,
                Pointer buffers,
                Pointer count,
                Pointer flags,
                long timeNs,
                NativeLong timeoutUs);

        static native int readStreamStatus(
                Pointer device,
                Pointer stream,
                Pointer channelMask,
                Pointer flags,
                Pointer timeNs,
                NativeLong timeoutUs);
    }

    @Symbol("SoapySDR_getLibVersion")
    String libraryVersion();

    @Symbol("SoapySDR_errToStr")
    String errorName(int code);

    @Symbol("SoapySDR_registerLogHandler")
    void registerLogHandler(LogHandler handler);

    @Symbol("SoapySDR_setLogLevel")
    void setLogLevel(int level);

    @Symbol("SoapySDR_loadModule")
    @Nullable
    Pointer loadModule(String path);

    @Symbol("SoapySDR_free")
    void free(@Nullable Pointer memory);

    @Symbol("SoapySDRStrings_clear")
    void freeStrings(PointerByReference list, Size length);

    @Symbol("SoapySDRKwargs_set")
    int putArgument(Pointer arguments, String key, String value);

    @Symbol("SoapySDRKwargs_clear")
    void clearArguments(Pointer arguments);

    @Symbol("SoapySDRKwargsList_clear")
    void freeArgumentList(Pointer list, Size length);

    int lastStatus();

    String lastError();

    @Nullable
    Pointer enumerateStrArgs(String arguments, Pointer length);

    @Nullable
    Pointer makeStrArgs(String arguments);

    int unmake(Pointer device);

    Pointer getDriverKey(Pointer device);

    Pointer getHardwareKey(Pointer device);

    Kwargs getHardwareInfo(Pointer device);

    Size getNumChannels(Pointer device, int direction);

    int setMasterClockRate(Pointer device, double hertz);

    double getMasterClockRate(Pointer device);

    Pointer listClockSources(Pointer device, Pointer length);

    int setClockSource(Pointer device, String source);

    Pointer getClockSource(Pointer device);

    Pointer listSensors(Pointer device, Pointer length);

    Pointer readSensor(Pointer device, String key);

    byte hasHardwareTime(Pointer device, String what);

    long getHardwareTime(Pointer device, String what);

    int writeSetting(Pointer device, String key, String value);

    Pointer readSetting(Pointer device, String key);

    byte getFullDuplex(Pointer device, int direction, Size channel);

    Pointer getNativeStreamFormat(Pointer device, int direction, Size channel, double[] fullScale);

    int setSampleRate(Pointer device, int direction, Size channel, double hertz);

    double getSampleRate(Pointer device, int direction, Size channel);

    int setFrequency(Pointer device, int direction, Size channel, double hertz, @Nullable Pointer arguments);

    double getFrequency(Pointer device, int direction, Size channel);

    int setFrequencyComponent(
            Pointer device, int direction, Size channel, String name, double hertz, @Nullable Pointer arguments);

    double getFrequencyComponent(Pointer device, int direction, Size channel, String name);

    Pointer listFrequencies(Pointer device, int direction, Size channel, Pointer length);

    Pointer getFrequencyRangeComponent(Pointer device, int direction, Size channel, String name, Pointer length);

    int setBandwidth(Pointer device, int direction, Size channel, double hertz);

    double getBandwidth(Pointer device, int direction, Size channel);

    Pointer getBandwidthRange(Pointer device, int direction, Size channel, Pointer length);

    Pointer listAntennas(Pointer device, int direction, Size channel, Pointer length);

    int setAntenna(Pointer device, int direction, Size channel, String name);

    Pointer getAntenna(Pointer device, int direction, Size channel);

    Pointer listGains(Pointer device, int direction, Size channel, Pointer length);

    Range getGainElementRange(Pointer device, int direction, Size channel, String name);

    int setGainElement(Pointer device, int direction, Size channel, String name, double db);

    double getGainElement(Pointer device, int direction, Size channel, String name);

    byte hasGainMode(Pointer device, int direction, Size channel);

    int setGainMode(Pointer device, int direction, Size channel, byte automatic);

    byte hasDCOffsetMode(Pointer device, int direction, Size channel);

    int setDCOffsetMode(Pointer device, int direction, Size channel, byte automatic);

    Pointer listChannelSensors(Pointer device, int direction, Size channel, Pointer length);

    Pointer readChannelSensor(Pointer device, int direction, Size channel, String key);

    @Nullable
    Pointer setupStream(Pointer device, int direction, String format, Pointer channels, Size count, Pointer arguments);

    int closeStream(Pointer device, Pointer stream);

    Size getStreamMTU(Pointer device, Pointer stream);

    int activateStream(Pointer device, Pointer stream, int flags, long timeNs, Size count);

    int deactivateStream(Pointer device, Pointer stream, int flags, long timeNs);
}
