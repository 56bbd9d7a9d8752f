package org.otfs.transceiver.internal.ber.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.transceiver.internal.ber.trial.FrameCount;

class JournalReuseTest {
    /** Figures share points, so a later one asks for what an earlier one has stored in the same run. */
    @Test
    void aRunFindsTheFramesThatItHasStoredItself(@TempDir Path folder) throws IOException {
        try (Journal journal = Journal.in(folder)) {
            for (int frame = 0; frame < 3; frame++) {
                FrameCount count = new FrameCount(List.of(100), List.of(frame), 2, 3, 1 / (1.0 + frame));
                journal.record("other", frame, new FrameCount(List.of(100), List.of(50), 1, 1, 1));
                journal.record("wanted \u00b5", frame, count);
                JournalFile.Cursor cursor = journal.framesOf("wanted \u00b5").get(0);
                assertThat(cursor.find(frame)).isEqualTo(count);
                assertThat(cursor.find(frame + 1)).isNull();
            }
        }
    }
}
