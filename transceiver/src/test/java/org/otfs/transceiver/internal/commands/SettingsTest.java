package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void oneFileServesEveryCommand() throws IOException {
        byte[] sent = Run.randomFile(folder.resolve("in"), 900);
        write("""
                version = 1
                grid = [128, 8]
                mcs = "16qam-1/2"
                receiver = "ep"
                channel = "epa"
                radio = 'file:@a.cs16'
                [tx]
                in = '@in'
                [otfs-channel]
                in = '@a.cs16'
                out = '@b.cs8'
                snr = 35.5
                [rx]
                radio = 'FILE:@b.cs8'
                out = '@copy'
                [loopback]
                unpaced = true
                seconds = "5ms"
                """.replace("@", folder + "/"));
        assertThat(Run.ok(folder, "tx --config @s.toml").get("mcs").asText()).isEqualTo("16qam-1/2");
        Run.ok(folder, "channel --config @s.toml");
        JsonNode received = Run.ok(folder, "--config @s.toml rx");
        assertThat(received.get("receiver").asText()).isEqualTo("ep");
        assertThat(folder.resolve("copy")).hasBinaryContent(sent);
        assertThat(Run.ok(folder, "loopback --config=@s.toml").get("grid").asText())
                .isEqualTo("128x8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"loopback --out", "rx --radio file:@in.cs8 --log", "rx --radio file:@in.cs8 --paths"})
    void anOutputCannotReplaceTheSettingsFile(String command) throws IOException {
        write("seconds = 0.01");
        Run.randomFile(folder.resolve("in.cs8"), 100);
        Run run = Run.otfs(folder, command + " @./s.toml --config @s.toml");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("is also an input");
        assertThat(folder.resolve("s.toml")).hasContent("seconds = 0.01");
    }

    @Test
    void aFlagReplacesAValueAListOrASwitch() throws IOException {
        write("mcs = '64qam-1/2'\nin = ['absent', 'too']\njson = true\nunpaced = true\nui = false");
        Run.randomFile(folder.resolve("in"), 10);
        Run run = Run.otfs(folder, "loopback --config @s.toml --mcs qpsk-3/4 --in @in --json=false");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("qpsk-3/4");
        assertThat(run.out()).startsWith("sent");
    }

    @Test
    void whatIsPrintedReadsBackTheSame() throws IOException {
        Run printed = Run.otfs(
                folder, "loopback --downlink 2 --in a\"b --in C:\\new --snr 007 --cfo=-2k --ui -q --print-config");
        assertThat(settingsIn(printed))
                .containsExactlyInAnyOrder(
                        "version = 1",
                        "downlink = 2",
                        "in = [\"a\\\"b\", \"C:\\\\new\"]",
                        "snr = \"007\"",
                        "cfo = \"-2k\"",
                        "ui = true",
                        "quiet = true");
        assertThat(printed.out()).contains("# guard = \"full\"", "# seed ");
        write(printed.out());
        assertThat(settingsIn(Run.otfs(folder, "loopback --config @s.toml --print-config")))
                .isEqualTo(settingsIn(printed));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void encodingLineEndsAndLetterCaseMakeNoDifference(String charset) throws IOException {
        Files.writeString(
                folder.resolve("s.toml"),
                "\uFEFFVersion = 1\r\nGUARD_Delay = 9\r\n[RX]\r\nQuiet = TRUE # hush\r\n",
                Charset.forName(charset));
        assertThat(settingsIn(Run.otfs(folder, "rx --config @s.toml --print-config")))
                .containsExactlyInAnyOrder("version = 1", "guard-delay = 9", "quiet = true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            snr = 1~profiel = 'wide'    | line 2: unknown key 'profiel'; the nearest is 'profile'
            frequency = 1e9             | the nearest is 'freq'
            [tx]~~receiver = 'ep'       | line 3: unknown key 'receiver' for tx
            [lopback]~snr = 1           | line 1: the table 'lopback' is not named after a command; the nearest is 'loopback'
            config = 'other.toml'       | unknown key 'config'
            new = 1~version = 2         | line 2: version '2' needs a later release
            version = 'one'             | version is the file format's number
            snr = 1~SNR = 2             | line 2: snr is already set
            snr = 20,5                  | line 1: cannot read 'snr = 20,5'
            snr =\u00a01                | no-break
            freq = 915MHz               | straight quotes
            in = "c:\\new"              | single quotes
            in = "c:\\Users"            | single quotes
            snr = 10:20:30              | snr takes text in quotes
            in = [['a']]                | a plain list
            channel = 'eva'~[channel]   | [otfs-channel]
            json = 'yes'                | line 1: json takes true or false
            ~snr = 'loud'               | s.toml line 2)
            ~~bits = 99                 | s.toml line 3)
            profile = 'broad'           | profile is set in
            """)
    void aMistakeGetsOneLineThatPlacesIt(String lines, String expected) throws IOException {
        write(lines.replace('~', '\n'));
        Run run = Run.otfs(folder, "loopback --unpaced --seconds 1ms --config @s.toml");
        assertThat(run.err()).hasLineCount(1).contains(expected);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void sizeAndNestingAreLimited() throws IOException {
        for (String deep :
                List.of("in = " + "[".repeat(30_000), "in = " + "{a=".repeat(9000), "a.".repeat(9000) + "a=1")) {
            write(deep);
            assertThat(Run.otfs(folder, "rx --config @s.toml").err())
                    .hasLineCount(1)
                    .contains("s.toml line 1");
        }
        write("#".repeat(65_537));
        assertThat(Run.otfs(folder, "rx --config @s.toml").err()).contains("limit of 65536 bytes");
    }

    @Test
    void helpNeedsNoFile() {
        assertThat(Run.otfs(folder, "rx --config @absent --help").out()).contains("--print-config");
        assertThat(Run.otfs(folder, "rx --config @absent").err()).contains("no such file");
    }

    private void write(String text) throws IOException {
        Files.writeString(folder.resolve("s.toml"), text);
    }

    private static List<String> settingsIn(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out()
                .lines()
                .map(line -> line.replaceFirst(" *#.*", ""))
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
