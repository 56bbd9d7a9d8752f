package org.otfs.transceiver.internal.link.traffic;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** The system calls that a TUN device needs. On Linux, size_t is a C long and variadic arguments pass like others. */
final class LibC {
    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int EIO = 5;
    static final int EAGAIN = 11;
    static final int EACCES = 13;
    static final int EINVAL = 22;

    static {
        Native.register(Platform.C_LIBRARY_NAME);
    }

    private LibC() {}

    static native int open(String path, int flags) throws LastErrorException;

    static native int socket(int domain, int type, int protocol) throws LastErrorException;

    static native int ioctl(int descriptor, NativeLong request, Pointer argument) throws LastErrorException;

    static native int poll(Pointer descriptors, NativeLong count, int timeoutMillis) throws LastErrorException;

    static native NativeLong read(int descriptor, Pointer buffer, NativeLong count) throws LastErrorException;

    static native NativeLong write(int descriptor, Pointer buffer, NativeLong count) throws LastErrorException;

    static native int close(int descriptor);

    static native String strerror(int number);
}
