package org.otfs.transceiver.internal.link.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PacketEndpointTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final Semaphore queued = new Semaphore(0);
    private final ByteBuffer body = ByteBuffer.allocate(0xFFFF);

    @Test
    void datagramsKeepTheirBoundariesAndRepliesFindTheSender() throws Exception {
        InetSocketAddress listen = freeAddress();
        try (PacketEndpoint endpoint = new PacketEndpoint(new UdpPort(listen, null), 1000);
                DatagramSocket user = socket()) {
            endpoint.consume(Records.DATAGRAM, ByteBuffer.allocate(5));
            assertThat(endpoint.undeliverable()).isEqualTo(1);
            endpoint.start(queued::release);
            for (int length : new int[] {0, 1, 1472, 60_000, 9000, 65_507, 7}) {
                byte[] datagram = new byte[length];
                new Random(length).nextBytes(datagram);
                user.send(new DatagramPacket(datagram, length, listen));
                queued.acquire();
                assertThat(endpoint.produce(body.clear())).isEqualTo(Records.DATAGRAM);
                endpoint.consume(Records.DATAGRAM, body.flip());
                DatagramPacket reply = receive(user);
                assertThat(Arrays.copyOf(reply.getData(), reply.getLength())).isEqualTo(datagram);
            }
        }
    }

    @Test
    void forwardingOutlivesATargetThatStartsLateAndCarriesItsReplies() throws Exception {
        InetSocketAddress forward = freeAddress();
        try (PacketEndpoint endpoint = new PacketEndpoint(new UdpPort(null, forward), 1000)) {
            endpoint.consume(Records.DATAGRAM, ByteBuffer.allocate(0xFFFF));
            endpoint.consume(Records.DATAGRAM, ByteBuffer.allocate(1));
            try (DatagramSocket target = new DatagramSocket(forward)) {
                target.setSoTimeout(30_000);
                endpoint.consume(Records.IP_PACKET, ByteBuffer.allocate(2));
                endpoint.consume(Records.DATAGRAM, ByteBuffer.allocate(3));
                DatagramPacket request = receive(target);
                assertThat(request.getLength()).isEqualTo(3);
                endpoint.start(queued::release);
                target.send(request);
                queued.acquire();
                assertThat(endpoint.produce(body)).isEqualTo(Records.DATAGRAM);
                assertThat(body.position()).isEqualTo(3);
            }
        }
    }

    @Test
    void aFullQueueHoldsItsWriterBack() throws InterruptedException {
        PacketQueue queue = new PacketQueue(1000);
        queue.put(ByteBuffer.allocate(1000));
        Thread.currentThread().interrupt();
        assertThatExceptionOfType(InterruptedException.class).isThrownBy(() -> queue.put(ByteBuffer.allocate(1)));
        assertThat(queue.poll(body)).isTrue();
        assertThat(queue.poll(body)).isFalse();
    }

    @Test
    void aTakenOrLoopedAddressIsRefused() throws IOException {
        try (DatagramSocket taken = socket()) {
            InetSocketAddress address = new InetSocketAddress(LOOPBACK, taken.getLocalPort());
            assertThatIOException()
                    .isThrownBy(() -> new UdpPort(address, null))
                    .withMessageStartingWith("cannot listen on");
            assertThatIllegalArgumentException().isThrownBy(() -> new UdpPort(address, address));
        }
    }

    private static DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        socket.setSoTimeout(30_000);
        return socket;
    }

    private static InetSocketAddress freeAddress() throws IOException {
        try (DatagramSocket socket = socket()) {
            return new InetSocketAddress(LOOPBACK, socket.getLocalPort());
        }
    }

    private static DatagramPacket receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[0xFFFF], 0xFFFF);
        socket.receive(packet);
        return packet;
    }
}
