package org.otfs.transceiver.internal.commands;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.transceiver.PinnedKeys;

/** Programs read these results. The tests of {@code link}, {@code bench} and {@code devices} check their own. */
class ResultKeysTest {
    @TempDir
    Path folder;

    @Test
    void aMeasurementKeepsItsKeys() throws IOException {
        check("tx", "tx --test-pattern --seconds 5ms --radio file:@a.cf32");
        check("channel", "channel --in @a.cf32 --out @b.cf32 --snr 20");
        check("rx-measuring", "rx --radio file:@b.cf32 --test-pattern --log @log.jsonl --paths @paths.jsonl");
        for (String table : new String[] {"log", "paths"}) {
            String firstRow =
                    Files.readAllLines(folder.resolve(table + ".jsonl")).get(0);
            PinnedKeys.assertKept(table, new ObjectMapper().readTree(firstRow));
        }
    }

    @Test
    void aReceptionWithAGapKeepsItsKeys() throws IOException {
        Run.randomFile(folder.resolve("in"), 2000);
        Run.ok(folder, "tx --in @in --radio file:@a.cf32");
        Run.ok(folder, "channel --in @a.cf32 --out @b.cf32 --snr 30 --drop-samples 300 --glitch-period 5ms");
        PinnedKeys.assertKept(
                "rx",
                Run.otfs(folder, "rx --radio file:@b.cf32 --out @copy --record @kept --json")
                        .json());
    }

    @Test
    void bothWaveformsKeepTheirKeys() throws IOException {
        check("tx-both", "tx --waveform both --test-pattern --seconds 5ms --radio file:@a.cf32");
        check("rx-both", "rx --radio file:@a.cf32 --test-pattern --dump @a.npz");
    }

    @Test
    void ownGridsKeepTheirKeys() throws IOException {
        Run.ok(folder, "loopback --unpaced --seconds 3ms --dump @sent.npz");
        check("tx-grids", "tx --grids @sent.npz --radio file:@a.cf32");
        check("rx-raw-grids", "rx --radio file:@a.cf32 --raw-grids --dump @heard.npz");
    }

    @Test
    void aSecondSenderKeepsItsKeys() throws IOException {
        Run.randomFile(folder.resolve("in"), 1000);
        Run.ok(folder, "tx --in @in --stream-id 1 --gap 3ms --radio file:@a.cf32");
        Run.ok(folder, "tx --in @in --stream-id 2 --gap 3ms --radio file:@b.cf32");
        Run.ok(folder, "channel --in @a.cf32 --second-sender @b.cf32 --second-delay 2ms --out @c.cf32");
        check("rx-two-senders", "rx --radio file:@c.cf32 --out @copy");
    }

    @Test
    void aLoopbackOfSeveralUsersKeepsItsKeys() throws IOException {
        check("loopback", "loopback --unpaced --downlink 2 --seconds 10ms");
    }

    @Test
    void aSimulationKeepsItsKeys() throws IOException {
        check("ber", "ber --grid 32x8 --channel eva --snr 0,12 --frames 20 --target 0.1");
    }

    private void check(String name, String command) throws IOException {
        PinnedKeys.assertKept(name, Run.ok(folder, command));
    }
}
