package org.otfs.transceiver.internal.link.traffic;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.tun.InterfaceAddress;
import org.otfs.transceiver.internal.link.tun.TunDevice;

/** IP packets, to and from a TUN device. */
public final class TunPort implements PacketPort {
    private final TunDevice device;

    /** Opens the device. With no address, it is left as it is for {@code ip} to set up. */
    public TunPort(String name, @Nullable InterfaceAddress address) throws IOException {
        device = TunDevice.open(name);
        try {
            if (address != null) {
                device.configure(address);
            }
        } catch (IOException e) {
            device.close();
            throw e;
        }
    }

    @Override
    public int recordType() {
        return Records.IP_PACKET;
    }

    @Override
    public boolean read(ByteBuffer packet) throws IOException {
        return device.read(packet, WAIT_MILLIS);
    }

    @Override
    public boolean write(ByteBuffer packet) throws IOException {
        return device.write(packet);
    }

    @Override
    public void close() {
        device.close();
    }
}
