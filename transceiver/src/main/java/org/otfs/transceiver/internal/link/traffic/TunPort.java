package org.otfs.transceiver.internal.link.traffic;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.text.UserText;

/**
 * A network interface whose IP packets go to this process. One thread may read while another writes; both must have
 * stopped before it is closed. An interface that was made here vanishes with the process.
 */
public final class TunPort implements PacketPort {
    private static final int LARGEST_PACKET_BYTES = 0xFFFF;

    private static final String CLONE_DEVICE = "/dev/net/tun";
    private static final int READ_WRITE_NONBLOCKING_CLOEXEC = 0x2 | 0x800 | 0x80000;
    private static final int TUNSETIFF = 0x400454CA;
    private static final int SIOCGIFFLAGS = 0x8913;
    private static final int SIOCSIFFLAGS = 0x8914;
    private static final int SIOCSIFADDR = 0x8916;
    private static final int SIOCSIFNETMASK = 0x891C;
    private static final int SIOCSIFTXQLEN = 0x8943;
    private static final short TUN_WITHOUT_PACKET_INFO = 0x1001;
    private static final short IFF_UP = 1;
    private static final short AF_INET = 2;
    private static final int SOCK_DGRAM = 2;
    private static final short POLLIN = 1;

    // A struct ifreq is a name and then a union.
    private static final int REQUEST_BYTES = 40;
    private static final int VALUE_AT = 16;

    /** The kernel's 500 packets are seconds of queue on a radio link. */
    private static final int QUEUED_PACKETS = 64;

    private static final NativeLong ONE = new NativeLong(1);
    private static final NativeLong READ_SIZE = new NativeLong(LARGEST_PACKET_BYTES);

    private final String name;
    private final int descriptor;
    private final Memory pollRequest = new Memory(8);
    private final Memory incoming = new Memory(LARGEST_PACKET_BYTES);
    private final Memory outgoing = new Memory(LARGEST_PACKET_BYTES);
    private boolean closed;

    private TunPort(String name, int descriptor) {
        this.name = name;
        this.descriptor = descriptor;
        pollRequest.setInt(0, descriptor);
        pollRequest.setShort(4, POLLIN);
    }

    /**
     * Makes the interface, or attaches to one that {@code ip tuntap add} made for this user. With no address, it is left as it
     * is for {@code ip} to set up.
     */
    public static TunPort open(String name, @Nullable InterfaceAddress address) throws IOException {
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,14}")) {
            throw new IllegalArgumentException(
                    UserText.quoted(name) + " is not an interface name: use up to 15 letters and digits, as in otfs0");
        }
        // PowerPC and MIPS number their requests differently.
        if (!Platform.isLinux() || Platform.isPPC() || Platform.isMIPS()) {
            throw new IOException("a TUN device needs Linux on x86, ARM or RISC-V; carry UDP instead");
        }
        TunPort device;
        try {
            device = new TunPort(name, LibC.open(CLONE_DEVICE, READ_WRITE_NONBLOCKING_CLOEXEC));
        } catch (LastErrorException e) {
            throw cannot("open", CLONE_DEVICE, e);
        }
        String step = "make the TUN device";
        try (Memory request = device.request()) {
            request.setShort(VALUE_AT, TUN_WITHOUT_PACKET_INFO);
            LibC.ioctl(device.descriptor, new NativeLong(TUNSETIFF), request);
            if (address != null) {
                step = "configure";
                device.configure(address);
            }
            return device;
        } catch (LastErrorException e) {
            device.close();
            throw cannot(step, name, e);
        }
    }

    /** Gives the interface an address and a short queue, and brings it up. */
    private void configure(InterfaceAddress address) {
        int socket = LibC.socket(AF_INET, SOCK_DGRAM, 0);
        try (Memory request = request()) {
            setAddress(socket, SIOCSIFADDR, request, address.address());
            setAddress(socket, SIOCSIFNETMASK, request, address.netmask());
            request.setInt(VALUE_AT, QUEUED_PACKETS);
            LibC.ioctl(socket, new NativeLong(SIOCSIFTXQLEN), request);
            LibC.ioctl(socket, new NativeLong(SIOCGIFFLAGS), request);
            request.setShort(VALUE_AT, (short) (request.getShort(VALUE_AT) | IFF_UP));
            LibC.ioctl(socket, new NativeLong(SIOCSIFFLAGS), request);
        } finally {
            LibC.close(socket);
        }
    }

    @Override
    public int recordType() {
        return Records.IP_PACKET;
    }

    @Override
    public boolean read(ByteBuffer packet) throws IOException {
        try {
            if (LibC.poll(pollRequest, ONE, WAIT_MILLIS) == 0) {
                return false;
            }
            int length = LibC.read(descriptor, incoming, READ_SIZE).intValue();
            incoming.read(0, packet.array(), packet.arrayOffset() + packet.position(), length);
            packet.position(packet.position() + length);
            return true;
        } catch (LastErrorException e) {
            if (e.getErrorCode() == LibC.EINTR || e.getErrorCode() == LibC.EAGAIN) {
                return false;
            }
            throw cannot("read from", name, e);
        }
    }

    /** The kernel refuses bytes that are not IP, and all while the interface is down. */
    @Override
    public boolean write(ByteBuffer packet) throws IOException {
        outgoing.write(0, packet.array(), packet.arrayOffset() + packet.position(), packet.remaining());
        try {
            LibC.write(descriptor, outgoing, new NativeLong(packet.remaining()));
            return true;
        } catch (LastErrorException e) {
            int code = e.getErrorCode();
            if (code == LibC.EINVAL || code == LibC.EIO || code == LibC.EAGAIN || code == LibC.EINTR) {
                return false;
            }
            throw cannot("write to", name, e);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            LibC.close(descriptor);
        }
    }

    private Memory request() {
        Memory request = new Memory(REQUEST_BYTES);
        request.clear();
        request.setString(0, name, "US-ASCII");
        return request;
    }

    private static void setAddress(int socket, int operation, Memory request, int address) {
        request.setShort(VALUE_AT, AF_INET);
        request.getByteBuffer(VALUE_AT + 4, Integer.BYTES)
                .order(ByteOrder.BIG_ENDIAN)
                .putInt(address);
        LibC.ioctl(socket, new NativeLong(operation), request);
    }

    private static IOException cannot(String verb, String what, LastErrorException cause) {
        int code = cause.getErrorCode();
        String reason =
                switch (code) {
                    case LibC.EPERM, LibC.EACCES ->
                        "it needs root or CAP_NET_ADMIN, unless `ip tuntap add` made the device for this user";
                    default -> LibC.strerror(code);
                };
        return new IOException("cannot " + verb + " " + what + ": " + reason, cause);
    }
}
