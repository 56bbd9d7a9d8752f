package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otfs.transceiver.internal.commands.Run.ok;
import static org.otfs.transceiver.internal.commands.Run.randomFile;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several antennas and several users, through the pipelines. */
@Timeout(300)
class SharingTest {
    private static final String FADING = " --channel eva --speed 120 --snr 25";
    private static final String LOOPBACK = "loopback --unpaced --receiver ep" + FADING;
    private static final String INPUTS = " --in @in1 --in @in2 --in @in3";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFilesOfUnequalLengths() throws IOException {
        randomFile(folder.resolve("in1"), 2000);
        randomFile(folder.resolve("in2"), 300);
        randomFile(folder.resolve("in3"), 1100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--uplink 3 --user-timing 0.5us --user-cfo 300",
                "--uplink 3 --antennas 1x4 --shares all",
                "--downlink 3 --shares 2,1,1"
            })
    void threeUsersEachHaveTheirOwnFile(String sharing) throws IOException {
        ok(folder, LOOPBACK + INPUTS + " --out @out1 --out @out2 --out @out3 " + sharing);

        for (int user = 1; user <= 3; user++) {
            assertThat(folder.resolve("out" + user)).hasSameBinaryContentAs(folder.resolve("in" + user));
        }
    }

    @Test
    void aSilentUplinkUserDisturbsNoOther() throws IOException {
        JsonNode results = ok(folder, LOOPBACK + " --uplink 3 --user 1,3 --in @in1 --in @in3 --out @out1 --out @out3");

        assertThat(folder.resolve("out1")).hasSameBinaryContentAs(folder.resolve("in1"));
        assertThat(folder.resolve("out3")).hasSameBinaryContentAs(folder.resolve("in3"));
        assertThat(results.get("streams").findValuesAsText("user")).containsExactly("1", "3");
    }

    @Test
    void aDownlinkUserPicksItsOwnFileFromARecording() throws IOException {
        ok(folder, "tx --downlink 3 --radio file:@a.cs8" + INPUTS);
        ok(folder, "rx --downlink 3 --user 2 --radio file:@a.cs8 --out @out");

        assertThat(folder.resolve("out")).hasSameBinaryContentAs(folder.resolve("in2"));
    }

    @Test
    void twoAntennasShareOneFileInAboutHalfTheTime() throws IOException {
        JsonNode single = ok(folder, "tx --in @in1 --radio file:@single.cf32");
        JsonNode both = ok(folder, "tx --antennas 2x2 --in @in1 --radio file:@a.cf32");
        ok(folder, "channel --antennas 2x2 --in @a.cf32 --out @b.cs16" + FADING);

        JsonNode rx = ok(folder, "rx --antennas 2x2 --receiver ep --radio file:@b.cs16 --out @out");

        assertThat(folder.resolve("out")).hasSameBinaryContentAs(folder.resolve("in1"));
        assertThat(rx.at("/streams/0/layers")).hasSize(2);
        assertThat(both.get("samples").asDouble())
                .isLessThan(0.7 * single.get("samples").asDouble());
    }
}
