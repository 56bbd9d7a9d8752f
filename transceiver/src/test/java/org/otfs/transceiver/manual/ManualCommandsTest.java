package org.otfs.transceiver.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.transceiver.internal.arrays.Tools;
import org.otfs.transceiver.manual.MarkdownPage.Example;

/** Runs the commands that the README and the tutorial print, in their order. */
class ManualCommandsTest {
    private static final Path TUTORIAL = Tools.ROOT.resolve("docs/tutorial.md");

    private Path folder;
    private ScratchCheckout checkout;

    @BeforeEach
    void makeCheckout(@TempDir Path scratch) throws IOException {
        folder = scratch;
        checkout = new ScratchCheckout(scratch);
    }

    @TestFactory
    Stream<DynamicTest> theReadmesCommandsWork() throws IOException {
        return testsOf(Tools.ROOT.resolve("README.md"));
    }

    @TestFactory
    Stream<DynamicTest> theTutorialsCommandsWork() throws IOException {
        return Stream.concat(testsOf(TUTORIAL), Stream.of(dynamicTest("its pictures", this::drawPictures)));
    }

    @Test
    void brokenExamplesFail() throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), """
                Type `scripts/otfs tx --radio hackrf --gone`, or:
                ```sh
                true
                cat missing.txt \\
                    | head
                ```
                ```sh
                echo 3 frames sent
                ```

                ```text
                4 frames lost
                ```
                """);
        List<Example> examples = new MarkdownPage(page).examples();
        assertThatThrownBy(() -> run(examples.get(0))).hasMessageContainingAll("--gone", "but was: 2");
        assertThatThrownBy(() -> run(examples.get(1))).hasMessageContainingAll("missing.txt", "but was: 1");
        assertThatThrownBy(() -> run(examples.get(2))).hasMessageContaining("frames lost");
    }

    private Stream<DynamicTest> testsOf(Path page) throws IOException {
        List<Example> examples = new MarkdownPage(page).examples();
        assertThat(examples).isNotEmpty();
        return examples.stream().map(example -> dynamicTest(example.commands().get(0), () -> run(example)));
    }

    private void run(Example example) throws IOException, InterruptedException {
        StringBuilder printed = new StringBuilder();
        for (String command : example.commands()) {
            if (command.startsWith("scripts/test")) {
                // It would run this test again.
                assertThat(Tools.ROOT.resolve("scripts/test")).isExecutable();
            } else if (command.matches(".*--radio (hackrf|soapy).*")) {
                // This has the options read, and opens no board.
                checkout.run(command.replaceFirst(" +#.*", "") + " --print-config");
            } else {
                printed.append(checkout.run(command));
            }
        }
        List<String> lines = withoutNumbers(printed.toString().lines());
        assertThat(withoutNumbers(example.quotedOutput().stream())).isSubsetOf(lines);
    }

    /** Another processor rounds differently, so only the words must agree. */
    private static List<String> withoutNumbers(Stream<String> lines) {
        return lines.map(line -> line.strip().replaceAll("[-+]?\\d[\\d.]*", "#"))
                .toList();
    }

    private void drawPictures() throws IOException, InterruptedException {
        Tools.requireGnuplot();
        checkout.run("python3 examples/tutorial/draw.py figures/tutorial");
        assertThat(new MarkdownPage(TUTORIAL).links())
                .filteredOn(link -> link.endsWith(".png"))
                .isNotEmpty()
                .allSatisfy(picture -> assertThat(folder.resolve(picture)).isNotEmptyFile());
    }
}
