package org.otfs.radio.internal.zmq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.otfs.radio.internal.iq.Streams.AT_1_MHZ;
import static org.otfs.radio.internal.iq.Streams.block;
import static org.otfs.radio.internal.iq.Streams.values;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.Radio;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@Timeout(60)
class ZmqRadioTest {
    /** Each end queues 4 blocks, and its kernel up to twice the 128 kB asked for, which is 8 more. */
    private static final int MOST_QUEUED_BLOCKS = 50;

    private static final String HALF_AND_MINUS_ONE = "0000003f000080bf";
    private static final String TAG_HEADER_START = "f05f01" + "0020000000000000";

    private final ZContext context = new ZContext();

    @AfterEach
    void closeContext() {
        context.close();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static Radio patient(String args) {
        return new ZmqRadio(args, AT_1_MHZ, Duration.ofMinutes(2));
    }

    /** Waits for the handshake, since what a bare JeroMQ socket sends before it may be lost. */
    private static SampleSource connect(Radio radio, ZMQ.Socket push) throws IOException, InterruptedException {
        CountDownLatch answered = new CountDownLatch(1);
        push.setEventHook(event -> answered.countDown(), ZMQ.EVENT_HANDSHAKE_PROTOCOL);
        SampleSource source = radio.source();
        answered.await();
        return source;
    }

    private static SampleBlock next(SampleSource source, int capacity) throws IOException {
        SampleBlock block = new SampleBlock(1, capacity);
        while (block.count() == 0) {
            assertThat(Thread.currentThread().isInterrupted()).as("timed out").isFalse();
            assertThat(source.read(block)).isTrue();
        }
        return block;
    }

    @Test
    void aBurstLeavesAsRawFloatsFollowedByZeros() throws IOException {
        int port = freePort();
        ZMQ.Socket pull = context.createSocket(SocketType.PULL);
        pull.setHandshakeIvl(1000);
        pull.connect("tcp://127.0.0.1:" + port);
        try (Radio radio = patient("tx=" + port)) {
            radio.sink().write(block(1, 0.5f, -1));
            radio.sink().endBurst();
            assertThat(pull.recv()).asHexString().isEqualToIgnoringCase(HALF_AND_MINUS_ONE);
            assertThat(pull.recv()).hasSize(8 * ZmqSink.FLUSH_SAMPLES).containsOnly(0);
        }
    }

    @Test
    void messagesOfEveryKindAreReadSkippedOrNamed() throws Exception {
        ZMQ.Socket push = context.createSocket(SocketType.PUSH);
        try (Radio radio = Radios.open("zmq:rx=" + push.bindToRandomPort("tcp://127.0.0.1"), AT_1_MHZ)) {
            SampleSource source = connect(radio, push);
            for (String hex : List.of(
                    "",
                    HALF_AND_MINUS_ONE.repeat(3),
                    "010203",
                    TAG_HEADER_START + "0000000000000000" + HALF_AND_MINUS_ONE,
                    "f05f013f" + "00".repeat(20),
                    TAG_HEADER_START + "0100000000000000" + "00".repeat(40))) {
                push.send(HexFormat.of().parseHex(hex));
            }
            assertThat(values(next(source, 2))).containsExactly(0.5f, -1f, 0.5f, -1f);
            assertThat(values(next(source, 2))).containsExactly(0.5f, -1f);
            SampleBlock afterBrokenMessage = next(source, 2);
            assertThat(values(afterBrokenMessage)).containsExactly(0.5f, -1f);
            assertThat(afterBrokenMessage.gapBefore()).isEqualTo(SampleBlock.UNKNOWN_GAP);
            assertThat(next(source, 8).count())
                    .as("samples that start like a header")
                    .isEqualTo(3);
            assertThatIOException().isThrownBy(() -> next(source, 2)).withMessageContaining("Pass Tags");
        }
    }

    @Test
    void anOversizedMessageIsNamed() throws Exception {
        ZMQ.Socket push = context.createSocket(SocketType.PUSH);
        try (Radio radio = patient("rx=" + push.bindToRandomPort("tcp://127.0.0.1"))) {
            SampleSource source = connect(radio, push);
            push.send(new byte[ZmqSource.MAX_MESSAGE_BYTES + 8]);
            assertThatIOException().isThrownBy(() -> next(source, 2)).withMessageContaining("over 16777216 bytes");
        }
    }

    @Test
    void aSlowReaderLosesNothingAndOutlivesItsSender() throws Exception {
        int port = freePort();
        try (Radio receiver = patient("rx=" + port)) {
            SampleBlock empty = new SampleBlock(1, 1);
            assertThat(receiver.source().read(empty)).isTrue();
            assertThat(empty.count()).isZero();
            for (int restart = 0; restart < 2; restart++) {
                try (Radio sender = patient("tx=" + port)) {
                    AtomicInteger sent = new AtomicInteger();
                    FutureTask<Void> sending = inBackground(sender.sink(), 3 * MOST_QUEUED_BLOCKS, sent);
                    for (int i = 0; i < 3 * MOST_QUEUED_BLOCKS; i++) {
                        assertThat(next(receiver.source(), 1).re(0)[0]).isEqualTo((float) i);
                        // Taking the rest sample by sample makes the reader the slower end.
                        for (int sample = 1; sample < 4096; sample++) {
                            assertThat(next(receiver.source(), 1).re(0)[0]).isZero();
                        }
                        assertThat(sent.get() - i)
                                .as("held back by short queues")
                                .isLessThan(MOST_QUEUED_BLOCKS);
                    }
                    sending.get();
                }
            }
        }
    }

    @Test
    void withNoPeerSamplesVanishUntilOneComes() throws Exception {
        int port = freePort();
        try (Radio sender = new ZmqRadio("tx=" + port, AT_1_MHZ, Duration.ZERO)) {
            for (int restart = 0; restart < 2; restart++) {
                inBackground(sender.sink(), 20, new AtomicInteger()).get();
                try (Radio receiver = patient("rx=" + port)) {
                    SampleBlock heard = new SampleBlock(1, 4096);
                    while (heard.count() == 0) {
                        sender.sink().write(block(1, 0.5f, -1));
                        receiver.source().read(heard);
                    }
                    assertThat(values(heard)).containsExactly(0.5f, -1f);
                }
            }
        }
    }

    @Test
    void closingEndsBothDirections() throws Exception {
        int port = freePort();
        Radio radio = patient("tx=" + port + ",rx=" + port);
        SampleSource source = radio.source();
        FutureTask<Void> sending = inBackground(radio.sink(), 1000, new AtomicInteger());
        assertThat(next(source, 4096).count()).isEqualTo(4096);
        radio.close();
        assertThat(source.read(new SampleBlock(1, 1))).isFalse();
        assertThat(sending)
                .failsWithin(Duration.ofMinutes(1))
                .withThrowableThat()
                .withMessageContaining("was stopped");
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        int port = context.createSocket(SocketType.PUSH).bindToRandomPort("tcp://127.0.0.1");
        try (Radio radio = patient("tx=" + port)) {
            assertThatIOException().isThrownBy(radio::sink).withMessageContainingAll("127.0.0.1:" + port, "in use");
        }
    }

    @Test
    void addressesAreLoopbackUnlessAHostIsGiven() {
        assertThat(ZmqAddresses.parse("tx=5555").tx()).contains("tcp://127.0.0.1:5555");
        assertThat(ZmqAddresses.parse("TX=tcp://:5555").tx()).contains("tcp://127.0.0.1:5555");
        assertThat(ZmqAddresses.parse("tx=*:5555").tx()).contains("tcp://*:5555");
        assertThat(ZmqAddresses.parse("tx=1, rx=[::1]:2").rx()).contains("tcp://[::1]:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5555", "tx=", "tx=1,tx=2", "up=1", "tx=70000", "tx=ipc:///tmp/a", "rx=tcp://*:1"})
    void aWrongAddressIsRefused(String args) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ZmqAddresses.parse(args))
                .withMessageContaining("zmq");
    }

    /** Sends blocks that each start with their number, and counts them. */
    private static FutureTask<Void> inBackground(SampleSink sink, int blocks, AtomicInteger sent) {
        FutureTask<Void> sending = new FutureTask<>(() -> {
            SampleBlock block = new SampleBlock(1, 4096);
            block.setCount(4096);
            for (int i = 0; i < blocks; i++) {
                block.re(0)[0] = i;
                sink.write(block);
                sent.incrementAndGet();
            }
            return null;
        });
        new Thread(sending).start();
        return sending;
    }
}
