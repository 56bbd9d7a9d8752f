package org.otfs.transceiver.internal.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.transceiver.internal.link.traffic.FileReceiver;
import org.otfs.transceiver.internal.link.traffic.FileReport;
import org.otfs.transceiver.internal.link.traffic.FileSender;
import org.otfs.transceiver.internal.link.traffic.Switchboard;

/** Two files and a steady flow of packets cross a link whose disks stall and fail. */
class DiskTroubleTest {
    @TempDir
    Path folder;

    private final List<FileReport> sent = new ArrayList<>();
    private final List<FileReport> received = new ArrayList<>();
    private final StallingDisk reading = new StallingDisk();
    private final StallingDisk writing = new StallingDisk();
    private final Packets packets = new Packets();
    private final VirtualLink link = new VirtualLink(VirtualLink.RadioDelays.FULL_DUPLEX, 1);
    private Path first;
    private Path second;
    private Path inbox;
    private FileSender sender;
    private FileReceiver receiver;

    private static final class StallingDisk implements Executor {
        private final Queue<Runnable> tasks = new ArrayDeque<>();
        private boolean stalled;

        @Override
        public void execute(Runnable task) {
            tasks.add(task);
            if (!stalled) {
                resume();
            }
        }

        void resume() {
            stalled = false;
            while (!tasks.isEmpty()) {
                tasks.remove().run();
            }
        }
    }

    /** Sends a datagram whenever the last has arrived. */
    private static final class Packets implements Traffic {
        private static final int DATAGRAM = 1;
        private int made;
        private int arrived;

        @Override
        public int produce(ByteBuffer body) {
            if (made > arrived) {
                return NONE;
            }
            body.putInt(made++);
            return DATAGRAM;
        }

        @Override
        public void consume(int type, ByteBuffer body) {
            arrived += type == DATAGRAM ? 1 : 0;
        }
    }

    @BeforeEach
    void start() throws IOException {
        byte[] content = new byte[2_000_000];
        new Random(1).nextBytes(content);
        first = Files.write(folder.resolve("first"), content);
        second = Files.write(folder.resolve("second"), Arrays.copyOf(content, 300_000));
        inbox = folder.resolve("inbox");
        sender = new FileSender(List.of(first, second), reading, sent::add);
        receiver = new FileReceiver(inbox, writing, received::add);
        link.a.start(new Switchboard(List.of(sender, packets))).incoming =
                new ThresholdChannel(link.random.split(), 20);
        link.b.start(new Switchboard(List.of(receiver, packets))).incoming =
                new ThresholdChannel(link.random.split(), 20);
        link.runUntil(() -> receiver.progress() > 0.2, 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reading", "writing"})
    void aStallOfFiveSecondsCostsNothing(String side) throws IOException {
        StallingDisk disk = side.equals("reading") ? reading : writing;
        disk.stalled = true;
        for (int step = 0; step < 50; step++) {
            int before = packets.arrived;
            link.run(0.1);
            assertThat(packets.arrived).isGreaterThan(before);
        }
        assertThat(sent).isEmpty();
        disk.resume();
        link.runUntil(sender::isFinished, 20);
        assertThat(inbox.resolve("first")).hasSameBinaryContentAs(first);
        assertThat(sender.areAllStored()).isTrue();
    }

    @Test
    void aFileThatCannotBeStoredIsRefusedAndTheNextOneArrives() throws IOException {
        Files.delete(inbox.resolve(inbox.toFile().list()[0]));
        assertOnlyTheSecondFileArrives();
        assertThat(sent.get(0).reason()).isEqualTo("the receiving station could not write it");
        assertThat(received.get(0).reason()).isEqualTo("cannot store it in " + inbox + ": no such file or directory");
    }

    @Test
    void aFileThatCannotBeReadIsDroppedAtBothEndsAndTheNextOneArrives() throws IOException {
        try (FileChannel file = FileChannel.open(first, StandardOpenOption.WRITE)) {
            file.truncate(1_000_000);
        }
        assertOnlyTheSecondFileArrives();
        assertThat(sent.get(0).reason()).contains("it shrank");
    }

    @Test
    void aFileThatVanishesBeforeItsTurnIsLeftOut() throws IOException {
        Files.delete(second);
        link.runUntil(sender::isFinished, 20);
        assertThat(inbox.toFile().list()).containsExactly("first");
        assertThat(sent.get(1).reason()).isEqualTo("cannot read it: no such file or directory");
        assertThat(sender.areAllStored()).isFalse();
    }

    private void assertOnlyTheSecondFileArrives() throws IOException {
        link.runUntil(sender::isFinished, 20);
        assertThat(inbox.toFile().list()).containsExactly("second");
        assertThat(inbox.resolve("second")).hasSameBinaryContentAs(second);
        assertThat(sender.areAllStored()).isFalse();
        assertThat(receiver.areAllStored()).isFalse();
        int before = packets.arrived;
        link.runUntil(() -> packets.arrived > before, 0.1);
    }
}
