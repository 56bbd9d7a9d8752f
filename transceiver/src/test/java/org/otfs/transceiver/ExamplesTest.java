package org.otfs.transceiver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.examples.OwnDetector;
import org.otfs.examples.ReadRadio;
import org.otfs.examples.WholeLink;

class ExamplesTest {
    @Test
    void theWholeLinkDeliversItsWords() throws Throwable {
        assertThat(printedBy(() -> WholeLink.main(new String[0])))
                .map(line -> line.replaceFirst(" at \\d+ dB", ""))
                .containsExactly("frame 0: delay", "frame 1: and", "frame 2: Doppler");
    }

    @Test
    void theRakeDecodesItsFrame() throws Throwable {
        assertThat(printedBy(() -> OwnDetector.main(new String[0]))).containsExactly("found by a rake");
    }

    @Test
    void theRadiosLevelIsMeasured(@TempDir Path folder) throws Throwable {
        byte[] quarterScale = new byte[2000];
        Arrays.fill(quarterScale, (byte) 32);
        Path file = Files.write(folder.resolve("a.cs8"), quarterScale);
        assertThat(printedBy(() -> ReadRadio.main(new String[] {"file:" + file})))
                .containsExactly("1000 samples at -9 dBFS");
    }

    @Test
    void theyUseOnlyThePublicApi() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.otfs..internal..", "org.otfs.transceiver..")
                .check(new ClassFileImporter().importPackages("org.otfs.examples"));
    }

    private static List<String> printedBy(Executable example) throws Throwable {
        PrintStream usual = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            example.execute();
        } finally {
            System.setOut(usual);
        }
        return printed.toString(UTF_8).lines().toList();
    }
}
