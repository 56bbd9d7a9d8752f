package org.otfs.transceiver.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otfs.transceiver.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest {
    static Set<String> commands() {
        return parser().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theShortHelpOpensWithExamplesThatParse(String command) {
        String help = print(command, "--help");
        List<String> examples =
                help.lines().filter(line -> line.startsWith("  otfs ")).toList();

        assertThat(help).containsSubsequence("Examples:", "Common options:", "--help-all");
        assertThat(help.lines()).hasSizeLessThan(55);
        assertThat(examples).hasSizeGreaterThan(1).allSatisfy(example -> {
            String[] words = example.substring("  otfs ".length()).split(" ", -1);
            assertThat(parser().parseArgs(words).subcommand().commandSpec().name())
                    .isEqualTo(command);
        });
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theWholeHelpExplainsEachOptionOnceAndHasNoEmptyHeading(String command) {
        String help = print(command, "--help-all");

        for (OptionSpec option :
                parser().getSubcommands().get(command).getCommandSpec().options()) {
            assertThat(help.lines()
                            .filter(line -> line.matches("(  -., |      )" + option.longestName() + "([ =\\[].*)?")))
                    .as(option.longestName())
                    .hasSize(option.hidden() ? 0 : 1);
        }
        assertThat(help).doesNotContainPattern("(?m)^\\S.*:\\R(\\R|\\z)");
    }

    @Test
    void theTopHelpNamesEveryCommandWithItsJob() {
        String help = print("--help");

        parser().getSubcommands()
                .forEach((name, command) -> assertThat(help)
                        .containsSubsequence(
                                "  " + name + " ",
                                command.getCommandSpec().usageMessage().description()[0]));
    }

    private static CommandLine parser() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return Program.commandLine(Main.class, new Terminal(InputStream.nullInputStream(), nowhere, nowhere));
    }

    private static String print(String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(Program.run(Main.class, new Terminal(InputStream.nullInputStream(), out, out), args))
                .isZero();
        return out.toString(Charset.defaultCharset());
    }
}
