package org.otfs.transceiver.internal.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.transceiver.internal.frame.Delivered;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.link.protocol.VirtualLink.RadioDelays;

/** Frames written out from docs/link-format.md, good and bad. They hold the format still. */
class UntrustedFramesTest {
    private static final String HEADER = "01 00 00 00 0000004d OWN ";

    private final List<String> records = new ArrayList<>();
    private Station station;
    private String ownSession;

    @BeforeEach
    void call() throws IOException {
        Traffic traffic = new Traffic() {
            @Override
            public int produce(ByteBuffer body) {
                return NONE;
            }

            @Override
            public void consume(int type, ByteBuffer body) {
                records.add(type + ":" + HexFormat.of().formatHex(body.array(), body.arrayOffset(), body.limit()));
            }
        };
        station = new Station(VirtualLink.SIZES, new LinkSettings(), traffic, new SplittableRandom(1), 0);
        String hello = sent(0);
        assertThat(hello).matches("01000000[0-9a-f]{8}0000000000000000");
        ownSession = hello.substring(8, 16);
    }

    @Test
    void piecesOutOfOrderMakeRecordsAndTheStatusNamesTheGap() throws IOException {
        receive(0, HEADER + "0001 0000  01 0008 00000004 bb 02 0000");
        receive(0, HEADER + "0003 0000  63 0001 ff  01 0008 00000000 01 0002 aa");

        assertThat(records).containsExactly("1:aabb", "2:");
        assertThat(sent(50_000_000))
                .isEqualTo(hex("01 00 00 00 OWN 0000004d 0000 0000"
                        + " 02 0014 00000008 00400000 6a 0032 0000 ffff 0000 0003 a0"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "00 00 00 00 0000004d OWN 0000 0000",
                HEADER + "0000 00",
                "01 01 00 00 0000004d OWN 0000 0000 00 01",
                "01 00 00 00 00000000 OWN 0000 0000",
                HEADER + "2000 0000",
                HEADER + "9000 9000",
                HEADER + "0001 0000 01",
                HEADER + "0001 0000 01 ffff 00000000 010000",
                HEADER + "0001 0000 01 0004 00000000",
                HEADER + "0001 0000 01 0007 7fffffff 010000",
                HEADER + "0000 0000 02 0003 000000",
                HEADER + "0000 0000 02 0013 00000000 00001000 26 0000 0000 ffff 0000 0001",
                HEADER + "0000 0000 02 0013 00000000 ffffffff 26 0000 0000 ffff 0000 0000",
                HEADER + "0000 0000 02 0013 00000001 00001000 26 0000 0000 ffff 0000 0000",
                HEADER + "0000 0000 02 0014 00000000 00001000 26 0000 0000 ffff 0000 0001 80"
            })
    void aBadFrameIsCountedAndChangesNothing(String frame) throws IOException {
        receive(0, frame);
        receive(0, HEADER + "0001 0000 01 0008 00000000 01 0001 cc");

        assertThat(station.counters().framesRejected).isEqualTo(1);
        assertThat(records).containsExactly("1:cc");
    }

    @Test
    void aLaterVersionIsCountedApart() throws IOException {
        receive(0, "02 00 00 00 0000004d OWN 0000 0000");
        assertThat(station.counters().framesUnsupported).isEqualTo(1);
        assertThat(station.isPaired()).isFalse();
    }

    @Test
    void aThirdStationDisplacesOnlyASilentPeer() throws IOException {
        String third = "01 00 00 00 00000099 00000000 0000 0000";
        receive(0, HEADER + "0000 0000");
        receive(1_000_000_000, third);
        assertThat(station.counters().sessions).isEqualTo(1);
        receive(1_600_000_000, third);
        assertThat(station.counters().sessions).isEqualTo(2);
    }

    @Test
    void aStationDoesNotPairWithItsOwnEcho() throws IOException {
        receive(0, "01 00 00 00 OWN 00000000 0000 0000");
        assertThat(station.isPaired()).isFalse();
    }

    @Property(seed = "3", tries = 50, shrinking = ShrinkingMode.OFF)
    void theLinkRecoversFromAnyDamageThatPassedTheChecksum(@ForAll long seed, @ForAll boolean halfDuplex)
            throws IOException {
        VirtualLink link = new VirtualLink(halfDuplex ? RadioDelays.HACKRF : RadioDelays.FULL_DUPLEX, seed);
        LinkSettings settings = link.settings();
        settings.timeoutNanos = 3_000_000_000L;
        Counter first = new Counter();
        Counter second = new Counter();
        link.a.start(settings, first);
        link.b.start(settings, second);
        VirtualLink.Channel damaging = frame -> {
            if (link.random.nextInt(20) == 0) {
                frame.payload[link.random.nextInt(Math.min(48, frame.header.payloadBytes))] ^=
                        (byte) (1 << link.random.nextInt(8));
            }
        };
        link.a.incoming = damaging;
        link.b.incoming = damaging;
        link.run(2);
        link.a.incoming = frame -> {};
        link.b.incoming = frame -> {};
        link.run(1);
        long firstGoal = first.bytes + 300_000;
        long secondGoal = second.bytes + 300_000;
        assertThat(link.runUntil(() -> first.bytes > firstGoal && second.bytes > secondGoal, 30))
                .isLessThan(20);
    }

    @Property(seed = "5", tries = 30, shrinking = ShrinkingMode.OFF)
    void theFuzzTargetHoldsOnRandomSteps(@ForAll long seed) {
        byte[] input = new byte[4000];
        new SplittableRandom(seed).nextBytes(input);
        assertThatCode(() -> LinkFuzzer.fuzzerTestOneInput(input)).doesNotThrowAnyException();
    }

    private static final class Counter implements Traffic {
        long bytes;

        @Override
        public int produce(ByteBuffer body) {
            body.position(500);
            return 1;
        }

        @Override
        public void consume(int type, ByteBuffer body) {
            bytes += SendStream.RECORD_HEAD_BYTES + body.remaining();
        }
    }

    private void receive(long now, String text) throws IOException {
        byte[] bytes = HexFormat.of().parseHex(hex(text));
        LayerResult frame = new LayerResult(VirtualLink.FORMAT, 0);
        Delivered.copy(Delivered.content(FrameKind.LINK, 0, 0, bytes), frame);
        frame.snr = 100;
        frame.evm = 0.1f;
        station.receive(now, new LayerReport(frame));
    }

    private String sent(long now) throws IOException {
        LayerBuffer frame = new LayerBuffer(VirtualLink.FORMAT, 0);
        assertThat(station.next(now, frame)).isEqualTo(Station.Output.FRAME);
        return HexFormat.of().formatHex(frame.payload(), 0, frame.payloadBytes());
    }

    private String hex(String text) {
        return text.replace("OWN", ownSession).replace(" ", "");
    }
}
