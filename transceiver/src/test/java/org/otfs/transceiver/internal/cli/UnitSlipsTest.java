package org.otfs.transceiver.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.transceiver.Main;

class UnitSlipsTest {
    @ParameterizedTest
    @CsvSource({
        "loopback --freq 915, 915M",
        "ber --freq=2.4, 2.4G",
        "loopback --freq 1G --channel-freq 5800, 5800M",
        "link --tx-freq 433.92, 433.92M",
        "link --rx-freq 868, 868M",
        "bench --rate 2, 2M",
        "rx --rate 2400, 2400k",
        "rx --filter 1.75, 1.75M",
        "tx --master-clock 30.72, 30.72M",
        "rx --tune-offset -1.5, -1.5M",
        "tx --spacing 15, 15k",
        "ber --spacing 30, 30k",
        "loopback --redraw 20, 20ms",
        "tx --gap 10, 10ms",
        "link --turn 200, 200ms",
        "channel --in a --lead 13, 13ms",
        "channel --in a --tail 50, 50ms",
        "channel --in a --second-delay 40, 40ms",
        "channel --in a --drop-bytes-period 10, 10ms",
        "loopback --glitch-period 100, 100ms",
        "loopback --damaged-start 20, 20us",
        "loopback --impulse-period 500, 500us",
        "loopback --user-timing 2, 2us",
        "ber --freq 1G --freq 915, 915M"
    })
    void suggestsTheUnit(String line, String meant) {
        assertThat(slipsIn(line)).singleElement().asString().contains("did you mean " + meant + "?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loopback --freq 915M --rate 2.4e6 --spacing 15000 --delay-spread 1e-7 --redraw 0 --seconds 600",
                "loopback --freq 915000000 --rate 48000 --redraw 1 --gap 0.5 --cfo 5 --delay-spread 100ns",
                "loopback --freq 915Hz --spacing 15Hz --redraw 20s",
                "rx --tune-offset 0 --freq 137000 --idle 30",
                "ber --freq 915 --freq 915M"
            })
    void takesOrdinaryValuesAndUnitsAtTheirWord(String line) {
        assertThat(slipsIn(line)).isEmpty();
    }

    @Test
    void namesEachSlipOfALine() {
        assertThat(slipsIn("loopback --freq 915 --redraw 20"))
                .containsExactly(
                        "--freq 915 means 915 Hz: did you mean 915M? If not, write 915Hz",
                        "--redraw 20 means 20 s: did you mean 20ms? If not, write 20s");
    }

    private static List<String> slipsIn(String line) {
        Terminal silent = new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        return UnitSlips.in(Program.commandLine(Main.class, silent).parseArgs(line.split(" ", -1)));
    }
}
