package org.otfs.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.otfs.radio.Bursts.narrow;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

/** How every hardware driver ends when the radio or the program does not go on. */
@Timeout(60)
class HardwareFailureTest {
    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench);
    }

    @ParameterizedTest
    @EnumSource
    void anUnplugEndsBothDirectionsWithOneLine(Driver driver) throws Exception {
        try (Radio sender = open(driver, 'a');
                Radio listener = open(driver, 'b')) {
            Bursts.nextBlock(listener.source());
            Background reading = new Background(() -> Bursts.readToEnd(listener.source()));
            Background writing = new Background(() -> Bursts.writeForever(sender.sink()));
            awaitTransmitter();
            rig.fault('a', "unplug");
            rig.fault('b', "unplug");
            assertOneLine(reading.thrown(), "unplugged");
            assertOneLine(writing.thrown(), "unplugged");
            assertThatIOException().isThrownBy(() -> Bursts.send(sender, Bursts.random(1, 1, 1)));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void anUnplugIsSurvivedByTheRetuningOfATurnaround(Driver driver) throws IOException {
        try (Radio radio = open(driver, 'a')) {
            rig.fault('a', "unplug");
            assertOneLine(catchThrowable(() -> Bursts.nextBlock(radio.source())), "unplugged");
            assertOneLine(catchThrowable(() -> Bursts.send(radio, Bursts.random(1, 1, 1))), "unplugged");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void whatArrivedBeforeAnUnplugIsKept(Driver driver) throws Exception {
        SampleBlock burst = Bursts.random(1, 1000, 2);
        try (Radio sender = open(driver, 'a');
                Radio listener = open(driver, 'b')) {
            Bursts.nextBlock(listener.source());
            Bursts.send(sender, burst);
            rig.awaitHeard(driver, 'b');
            rig.fault('b', "unplug");
            Bursts.assertArrives(listener.source(), burst);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF", "SOAPY_B210"})
    void aStartThatMovesNothingEndsWithTheTransmitterOff(Driver driver) throws Exception {
        rig.fault('a', "silent");
        rig.fault('b', "silent");
        try (Radio sender = open(driver, 'a');
                Radio listener = open(driver, 'b')) {
            Background reading = new Background(() -> Bursts.readToEnd(listener.source()));
            Background writing = new Background(() -> Bursts.send(sender, Bursts.random(1, 100, 3)));
            assertOneLine(reading.thrown(), "delivered no samples for 2 s");
            assertOneLine(writing.thrown(), "sent no samples for 2 s");
            // A silent B210 cannot be told to end its burst either.
            assertThat(driver.isHackRf() && rig.isTransmitting('a')).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource
    void closingFromAnotherThreadSwitchesTheTransmitterOff(Driver driver) throws Exception {
        Radio radio = open(driver, 'a');
        Background reading = new Background(() -> Bursts.readToEnd(radio.source()));
        Background writing = new Background(() -> Bursts.writeForever(radio.sink()));
        awaitTransmitter();
        radio.close();
        assertThat(rig.isTransmitting('a')).isFalse();
        radio.close();
        assertThat(reading.thrown()).isNull();
        assertOneLine(writing.thrown(), "is closed");
    }

    @Test
    void anotherProcessIsHeardAndItsTransmitterIsOffOnceItIsTerminated() throws Exception {
        try (Radio listener = open(Driver.HACKRF, 'b')) {
            Bursts.nextBlock(listener.source());
            Process sender = inAnotherProcess(EndlessSender.class)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                Bursts.assertArrives(listener.source(), Bursts.random(1, 50_000, 1));
                assertThat(rig.isTransmitting('a')).isTrue();
            } finally {
                sender.destroy();
                sender.waitFor();
            }
            assertThat(rig.isTransmitting('a')).isFalse();
        }
    }

    @Test
    void aRadioThatIsOpenedAfterCtrlCIsRefusedInOneLine() throws Exception {
        Process late = inAnotherProcess(LateOpener.class).start();
        assertThat(new String(late.getInputStream().readAllBytes(), UTF_8))
                .contains("java.io.IOException: stopped while the radio was being opened");
        late.waitFor();
    }

    /** A program that opens its radio once the JVM has begun to exit. */
    static final class LateOpener {
        private LateOpener() {}

        public static void main(String[] arguments) {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() ->
                            System.out.println(catchThrowable(() -> Radios.open(arguments[0], narrow().build())))));
        }
    }

    /** A program that never closes its radio. */
    static final class EndlessSender {
        private EndlessSender() {}

        public static void main(String[] arguments) throws IOException {
            Bursts.writeForever(Radios.open(arguments[0], narrow().build()).sink());
        }
    }

    private ProcessBuilder inAnotherProcess(Class<?> program) {
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        program.getName(),
                        rig.spec(Driver.HACKRF, 'a'))
                .redirectErrorStream(true);
        command.environment().putAll(rig.environment());
        return command;
    }

    private Radio open(Driver driver, char station) throws IOException {
        return Radios.open(rig.spec(driver, station), narrow().build());
    }

    private void awaitTransmitter() throws IOException, InterruptedException {
        while (!rig.isTransmitting('a')) {
            Thread.sleep(1);
        }
    }

    private static void assertOneLine(Throwable thrown, String words) {
        assertThat(thrown).isInstanceOf(IOException.class).hasMessageContaining(words);
        assertThat(thrown.getMessage()).hasLineCount(1);
    }
}
