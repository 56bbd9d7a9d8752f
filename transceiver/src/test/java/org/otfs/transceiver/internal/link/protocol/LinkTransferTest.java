package org.otfs.transceiver.internal.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.link.protocol.VirtualLink.RadioDelays;
import org.otfs.transceiver.internal.link.traffic.FileReceiver;
import org.otfs.transceiver.internal.link.traffic.FileReport;
import org.otfs.transceiver.internal.link.traffic.FileSender;
import org.otfs.transceiver.internal.link.traffic.FileVerdict;

class LinkTransferTest {
    @TempDir
    Path folder;

    private final List<FileReport> reports = new ArrayList<>();
    private Path original;
    private Path inbox;
    private FileSender sender;
    private FileReceiver receiver;

    static List<RadioDelays> radios() {
        return List.of(RadioDelays.FULL_DUPLEX, RadioDelays.HACKRF);
    }

    @ParameterizedTest
    @MethodSource("radios")
    void twentyMegabytesCrossAFifthLostEachWayAndAnOutage(RadioDelays radios) throws IOException {
        VirtualLink link = start(radios, 20_000_000);
        link.frameLoss = 0.2;
        link.run(10);
        link.outage = true;
        link.run(2);
        link.outage = false;
        double seconds = 12 + link.runUntil(this::isFinished, 100);

        assertThat(inbox.resolve("original.bin")).hasSameBinaryContentAs(original);
        assertThat(inbox.toFile().list()).containsExactly("original.bin");
        assertThat(sender.areAllStored()).isTrue();
        assertThat(link.a.station.counters().sessions).isEqualTo(1);
        // At 20 dB the best scheme is 64qam-5/6, and a fifth of its frames are lost whatever the protocol does.
        double ideal = 2 + 20e6 / (0.8 * VirtualLink.SIZES.netBytesPerSecond(Mcs.QAM64_5_6));
        System.out.printf("20 MB, %s: %.1f virtual s, ideal %.1f s%n", radios, seconds, ideal);
        assertThat(seconds).isLessThan(ideal / (radios.halfDuplex() ? 0.65 : 0.9));
    }

    @ParameterizedTest
    @MethodSource("radios")
    void aPeerGoneForGoodLeavesNoFile(RadioDelays radios) throws IOException {
        VirtualLink link = start(radios, 5_000_000);
        link.runUntil(() -> receiver.progress() > 0.3, 20);
        assertThat(inbox.toFile().list()).singleElement().asString().matches("\\.otfs-.*\\.part");
        link.outage = true;
        link.run(28.5);
        assertThat(link.b.station.isPeerGone(link.now)).isFalse();
        link.run(2);

        assertThat(link.a.station.isPeerGone(link.now)).isTrue();
        assertThat(link.b.station.isPeerGone(link.now)).isTrue();
        assertThat(inbox).isEmptyDirectory();
        assertThat(sender.areAllStored()).isFalse();
        assertThat(receiver.areAllStored()).isFalse();
    }

    @ParameterizedTest
    @MethodSource("radios")
    void eitherStationMayRestartInTheMiddle(RadioDelays radios) throws IOException {
        VirtualLink link = start(radios, 6_000_000);
        link.frameLoss = 0.2;
        link.runUntil(() -> receiver.progress() > 0.2, 20);
        receiver.sessionEnded();
        receiver = new FileReceiver(inbox, Runnable::run, reports::add);
        link.b.start(receiver);
        link.runUntil(() -> receiver.progress() > 0.2, 20);
        sender.sessionEnded();
        sender = new FileSender(List.of(original), Runnable::run, reports::add);
        link.a.start(sender);
        link.runUntil(this::isFinished, 30);

        assertThat(inbox.toFile().list()).containsExactly("original.bin");
        assertThat(inbox.resolve("original.bin")).hasSameBinaryContentAs(original);
        assertThat(receiver.areAllStored()).isTrue();
    }

    @Test
    void aStationThatTakesNoFilesStopsTheSenderEarly() throws IOException {
        VirtualLink link = start(RadioDelays.FULL_DUPLEX, 5_000_000);
        link.b.start(new FileReceiver(null, Runnable::run, report -> {}));
        link.runUntil(sender::isFinished, 2);

        assertThat(reports).extracting(FileReport::verdict).containsExactly(FileVerdict.NOT_RECEIVING);
        assertThat(link.a.station.counters().bytesSent).isLessThan(100_000);
        assertThat(sender.areAllStored()).isFalse();
    }

    private VirtualLink start(RadioDelays radios, int bytes) throws IOException {
        byte[] content = new byte[bytes];
        new Random(bytes).nextBytes(content);
        original = Files.write(folder.resolve("original.bin"), content);
        inbox = folder.resolve("inbox");
        sender = new FileSender(List.of(original), Runnable::run, reports::add);
        receiver = new FileReceiver(inbox, Runnable::run, reports::add);
        VirtualLink link = new VirtualLink(radios, 1);
        link.a.start(sender).incoming = new ThresholdChannel(link.random.split(), 20);
        link.b.start(receiver).incoming = new ThresholdChannel(link.random.split(), 20);
        return link;
    }

    private boolean isFinished() {
        return sender.isFinished() && receiver.isFinished();
    }
}
