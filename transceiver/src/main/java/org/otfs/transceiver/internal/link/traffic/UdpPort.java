package org.otfs.transceiver.internal.link.traffic;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.text.UserText;

/**
 * UDP datagrams. Those sent to the listening address cross the link, and so do replies from the forwarding address.
 * Those that have crossed go to the forwarding address or, with none, to whoever last sent to the listening one.
 */
public final class UdpPort implements PacketPort {
    /** The kernel charges a datagram a kilobyte or more, so its default holds only a short burst. */
    private static final int KERNEL_QUEUE_BYTES = 1 << 20;

    private interface Attachment {
        void attach(DatagramChannel channel, InetSocketAddress address) throws IOException;
    }

    private final Selector selector;
    private final List<DatagramChannel> channels = new ArrayList<>();
    private @Nullable DatagramChannel listener;
    private @Nullable DatagramChannel forwarder;
    private volatile @Nullable SocketAddress lastSender;
    private int nextChannel;

    public UdpPort(@Nullable InetSocketAddress listen, @Nullable InetSocketAddress forward) throws IOException {
        if (listen != null && forward != null && isSameSocket(listen, forward)) {
            throw new IllegalArgumentException(
                    "--udp-listen and --udp-forward are the same socket, so every datagram would be sent back");
        }
        selector = Selector.open();
        listener = listen == null ? null : open("listen on", listen, DatagramChannel::bind);
        forwarder = forward == null ? null : open("forward to", forward, UdpPort::connect);
    }

    @Override
    public int recordType() {
        return Records.DATAGRAM;
    }

    @Override
    public boolean read(ByteBuffer packet) throws IOException {
        if (receive(packet)) {
            return true;
        }
        selector.select(key -> {}, WAIT_MILLIS);
        return !Thread.currentThread().isInterrupted() && receive(packet);
    }

    @Override
    public boolean write(ByteBuffer packet) throws IOException {
        DatagramChannel channel = forwarder == null ? listener : forwarder;
        SocketAddress target = forwarder == null ? lastSender : forwarder.getRemoteAddress();
        if (channel == null || target == null) {
            return false;
        }
        int length = packet.remaining();
        try {
            try {
                return channel.send(packet, target) == length;
            } catch (PortUnreachableException aboutAnEarlierDatagram) {
                return channel.send(packet, target) == length;
            }
        } catch (IOException tooLongOrNoRoute) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        selector.close();
        for (DatagramChannel channel : channels) {
            channel.close();
        }
    }

    private DatagramChannel open(String purpose, InetSocketAddress address, Attachment attachment) throws IOException {
        try {
            DatagramChannel channel = DatagramChannel.open();
            channels.add(channel);
            channel.setOption(StandardSocketOptions.SO_RCVBUF, KERNEL_QUEUE_BYTES);
            attachment.attach(channel, address);
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            return channel;
        } catch (IOException e) {
            close();
            throw UserText.cannot(purpose, address.getHostString() + ":" + address.getPort(), e);
        }
    }

    /** Once connected, the socket hears that address alone. */
    private static void connect(DatagramChannel channel, InetSocketAddress address) throws IOException {
        boolean local = address.getAddress().isLoopbackAddress();
        channel.bind(local ? new InetSocketAddress(address.getAddress(), 0) : null)
                .connect(address);
    }

    private boolean receive(ByteBuffer packet) throws IOException {
        for (int asked = 0; asked < channels.size(); asked++) {
            nextChannel = (nextChannel + 1) % channels.size();
            SocketAddress sender = receive(channels.get(nextChannel), packet);
            if (sender != null) {
                lastSender = sender;
                return true;
            }
        }
        return false;
    }

    private static @Nullable SocketAddress receive(DatagramChannel channel, ByteBuffer packet) throws IOException {
        try {
            return channel.receive(packet);
        } catch (SocketException nobodyAtTheForwardingAddress) {
            return null;
        }
    }

    private static boolean isSameSocket(InetSocketAddress listen, InetSocketAddress forward) {
        boolean listensEverywhere = listen.getAddress().isAnyLocalAddress();
        return listen.equals(forward)
                || (listensEverywhere
                        && listen.getPort() == forward.getPort()
                        && forward.getAddress().isLoopbackAddress());
    }
}
