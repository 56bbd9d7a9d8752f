package org.otfs.radio.internal.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.otfs.radio.Bursts.narrow;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.Bursts;
import org.otfs.radio.DriverReport;
import org.otfs.radio.DriverReport.FoundRadio;
import org.otfs.radio.Radio;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

@Timeout(60)
class HackRfDriverTest {
    private static final int TRANSFER_SAMPLES = 131_072;

    private final Semaphore callbacks = new Semaphore(0);
    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench).atSpeed(8);
    }

    @Test
    void listsBoardsByWhatOpensThem() {
        DriverReport report = Radios.list("hackrf", narrow().build());
        assertThat(report.status()).startsWith("libhackrf 0.");
        assertThat(report.radios())
                .containsExactly(
                        new FoundRadio("hackrf:aaaaaaaa", "HackRF One"),
                        new FoundRadio("hackrf:bbbbbbbb", "HackRF One"));
    }

    @Test
    void withNoSerialTheFirstFreeBoardIsTaken() throws IOException {
        try (Radio first = Radios.open("hackrf", narrow().build());
                Radio second = Radios.open("hackrf", narrow().build())) {
            Bursts.nextBlock(first.source());
            Bursts.send(second, Bursts.random(1, 1, 1));
            assertThat(rig.log('a', "mode rx")).hasSize(1);
            assertThat(rig.log('b', "mode tx")).hasSize(1);
            assertOpenFails("hackrf:AAAA", "Resource busy; is another program using it?");
        }
    }

    @Test
    void aMissingOrForbiddenBoardIsNamed() throws IOException {
        assertOpenFails("hackrf:1234", "no HackRF with a serial number ending in 1234 is attached");
        rig.fault('a', "forbidden");
        assertOpenFails("hackrf:aaaa", "plugdev");
        assertThat(Radios.list("hackrf", narrow().build()).radios().get(0).label())
                .contains("plugdev");
    }

    @Test
    void anExternalClockIsConfirmed() throws IOException {
        var external = narrow().clockSource("external").build();
        assertThatIOException()
                .isThrownBy(() -> Radios.open("hackrf:aaaa", external))
                .withMessageContaining("no 10 MHz signal at CLKIN");
        rig.fault('a', "clkin");
        Radios.open("hackrf:aaaa", external).close();
    }

    @Test
    void aFullRingGivesACountedGap() throws Exception {
        try (Radio radio = openWith(this::counting)) {
            long samples = Bursts.nextBlock(radio.source()).count();
            callbacks.acquire(70);
            SampleBlock block = Bursts.nextBlock(radio.source());
            while (block.gapBefore() == 0) {
                samples += block.count();
                block = Bursts.nextBlock(radio.source());
            }
            assertThat(samples).isEqualTo(64L * TRANSFER_SAMPLES);
            assertThat(block.gapBefore()).isGreaterThanOrEqualTo(6L * TRANSFER_SAMPLES);
            assertThat(block.gapBefore() % TRANSFER_SAMPLES).isZero();
        }
    }

    @Test
    void anOverrunInsideTheDeviceGivesAGapOfUnknownLength() throws IOException {
        rig.atSpeed(1);
        try (Radio radio = openWith(UnaryOperator.identity())) {
            Bursts.nextBlock(radio.source());
            rig.fault('a', "shortfall");
            assertThat(Bursts.nextGap(radio.source())).isEqualTo(SampleBlock.UNKNOWN_GAP);
        }
    }

    @Test
    void aWriterThatStallsCountsAnUnderrunAndSendsSilence() throws Exception {
        int samples = 8 * TRANSFER_SAMPLES;
        try (Radio radio = openWith(this::counting)) {
            radio.sink().write(Bursts.random(1, samples, 1));
            callbacks.acquire(12);
            radio.sink().endBurst();
            assertThat(radio.sink().underruns()).isEqualTo(1);
        }
        byte[] air = Files.readAllBytes(rig.sentFile(Driver.HACKRF, 'a'));
        int loud = 0;
        for (int i = 0; i < air.length; i += 2) {
            loud += air[i] == 0 ? 0 : 1;
        }
        assertThat(loud).isEqualTo(samples);
    }

    @Test
    void anExceptionInTheReceiveCallbackComesAfterWhatWasReceived() throws IOException {
        try (Radio radio = openWith(failingAt(3))) {
            long samples = 0;
            while (samples < 2 * TRANSFER_SAMPLES) {
                samples += Bursts.nextBlock(radio.source()).count();
            }
            assertThatIOException()
                    .isThrownBy(() -> Bursts.nextBlock(radio.source()))
                    .withMessageContaining("error in its callback")
                    .withMessageContaining("staged");
            assertThat(rig.log('a', "mode")).last().isEqualTo("mode off");
        }
    }

    /** The first four calls come from within the start, and the rest from the USB thread. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6})
    void anExceptionInTheTransmitCallbackEndsTheBurst(int call) throws IOException {
        try (Radio radio = openWith(failingAt(call))) {
            assertThatIOException()
                    .isThrownBy(() -> Bursts.writeForever(radio.sink()))
                    .withMessageContaining("staged");
            assertThat(rig.isTransmitting('a')).isFalse();
            assertThat(Files.size(rig.sentFile(Driver.HACKRF, 'a')))
                    .isLessThanOrEqualTo((call - 1) * 2L * TRANSFER_SAMPLES);
        }
    }

    /** A burst that fails on its first transfer leaves only the flush in flight, and libhackrf does not count that. */
    @Test
    void aCancelledFlushHasEndedBeforeTheBoardIsFreed() throws IOException {
        rig.fault('a', "stalled");
        try (Radio radio = openWith(failingAt(1))) {
            assertThatIOException().isThrownBy(() -> Bursts.writeForever(radio.sink()));
        }
        assertThat(rig.log('a', "mode tx")).hasSize(1);
        assertThat(rig.log('a', "closed with a transfer in flight")).isEmpty();
    }

    @Test
    void callbacksShareOneThreadAndAllocateNothing() throws Exception {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        try (Radio radio = openWith(handler -> transfer -> {
            threads.add(Thread.currentThread());
            return handler.handle(transfer);
        })) {
            ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            SampleBlock block = new SampleBlock(1, TRANSFER_SAMPLES);
            Bursts.nextBlock(radio.source());
            long usbThread = threadId(threads.iterator().next());
            long bytes = 0;
            for (int round = 0; round < 2; round++) {
                long before = memory.getThreadAllocatedBytes(usbThread);
                for (int transfer = 0; transfer < 100; transfer++) {
                    radio.source().read(block);
                }
                bytes = memory.getThreadAllocatedBytes(usbThread) - before;
            }
            assertThat(threads).hasSize(1);
            assertThat(bytes).as("less than one object for each transfer").isLessThan(100 * 8);
        }
    }

    @Test
    void withAnOldLibraryPowerWaitsForTheUnfilledBuffersAndTheTailStillLeaves() throws IOException {
        rig.replaying();
        SampleBlock burst = Bursts.random(1, TRANSFER_SAMPLES - 16_000, 5);
        try (Radio sender = HackRfDriver.open(
                        "aaaa",
                        narrow().txGainsDb("20").build(),
                        library -> new LibHackRf(library.api(), false),
                        UnaryOperator.identity());
                Radio listener = Radios.open("hackrf:bbbb", narrow().build())) {
            Bursts.send(sender, burst);
            Bursts.assertArrives(listener.source(), burst);
        }
        assertThat(rig.log('a', "mode tx")).singleElement().asString().contains("vga=0");
        assertThat(rig.log('a', "signal")).containsExactly("signal vga=20 amp=0");
        assertThat(rig.log('a', "txvga 20")).singleElement().asString().doesNotEndWith("sent=0");
    }

    @SuppressWarnings("deprecation") // Its successor came with Java 19.
    private static long threadId(Thread thread) {
        return thread.getId();
    }

    private TransferGuard.Handler counting(TransferGuard.Handler handler) {
        return transfer -> {
            boolean goOn = handler.handle(transfer);
            callbacks.release();
            return goOn;
        };
    }

    private static UnaryOperator<TransferGuard.Handler> failingAt(int call) {
        AtomicInteger calls = new AtomicInteger();
        return handler -> transfer -> {
            if (calls.incrementAndGet() == call) {
                throw new OutOfMemoryError("staged");
            }
            return handler.handle(transfer);
        };
    }

    private static Radio openWith(UnaryOperator<TransferGuard.Handler> wrapper) throws IOException {
        return HackRfDriver.open("aaaa", narrow().build(), UnaryOperator.identity(), wrapper);
    }

    private static void assertOpenFails(String spec, String message) {
        assertThatIOException()
                .isThrownBy(() -> Radios.open(spec, narrow().build()))
                .withMessageContaining(message);
    }
}
