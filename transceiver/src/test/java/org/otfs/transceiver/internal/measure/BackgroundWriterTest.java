package org.otfs.transceiver.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BackgroundWriterTest {
    /** A disk that takes nothing until it is let go. */
    private static final class StalledDisk extends ByteArrayOutputStream {
        final CompletableFuture<Boolean> letGo = new CompletableFuture<>();
        final CompletableFuture<Boolean> reached = new CompletableFuture<>();

        @Override
        public void flush() {
            reached.complete(true);
            letGo.join();
        }
    }

    @Test
    void aLiveRadioLeavesFramesOutRatherThanWaitForTheDisk() throws IOException {
        StalledDisk disk = new StalledDisk();
        try (BackgroundWriter<long[]> writer = writer(disk, true)) {
            disk.reached.join();
            offer(writer, 100);
            disk.letGo.complete(true);
            writer.finish();

            assertThat(writer.skippedFrames()).isEqualTo(96);
            assertThat(disk.toString(StandardCharsets.UTF_8)).isEqualTo("version,frame\n1,0\n1,1\n1,2\n1,3\n");
        }
    }

    @Test
    void aRecordingWaitsAndLosesNothing() throws IOException {
        ByteArrayOutputStream disk = new ByteArrayOutputStream();
        try (BackgroundWriter<long[]> writer = writer(disk, false)) {
            offer(writer, 30);
        }
        assertThat(disk.toString(StandardCharsets.UTF_8)).hasLineCount(31).endsWith("1,29\n");
    }

    @Test
    void aFullDiskLetsTheReceptionEndAndIsThenReported() throws IOException {
        BackgroundWriter<long[]> writer = writer(
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        throw new IOException("No space left on device");
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int count) throws IOException {
                        write(0);
                    }
                },
                false);

        offer(writer, 30);

        assertThatThrownBy(writer::close).hasMessage("cannot write log.csv: No space left on device");
    }

    private static BackgroundWriter<long[]> writer(OutputStream disk, boolean live) throws IOException {
        Table table = new Table("log.csv", disk, List.of("frame"));
        return table.inBackground((entry, rows) -> rows.whole(entry[0]).endRow(), () -> new long[1], 4, live);
    }

    private static void offer(BackgroundWriter<long[]> writer, int frames) throws IOException {
        for (int frame = 0; frame < frames; frame++) {
            long[] entry = writer.claim();
            if (entry != null) {
                entry[0] = frame;
                writer.publish();
            }
        }
    }
}
