package org.otfs.radio.internal.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.DriverReport;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;

/** What happens before any driver library is loaded. */
class DriverLibraryTest {
    @Test
    void aMissingLibrarySaysHowToInstallIt() {
        DriverLibrary<String> library = new DriverLibrary<>(
                "libabsent",
                new DriverLibrary.Packaging(List.of("libabsent.so.0"), "run 'apt install libabsent0'"),
                "absent_open",
                (loaded, method) -> method.getName(),
                loaded -> "bound");
        assertThatIOException()
                .isThrownBy(() -> library.load(RadioSettings.builder().build()))
                .withMessage("libabsent is not installed: run 'apt install libabsent0',"
                        + " or name its file with --driver-library");
    }

    @Test
    void aFileThatIsNoLibraryIsReportedInOneLine(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("libhackrf.so");
        RadioSettings settings = RadioSettings.builder().driverLibrary(file).build();
        assertThat(Radios.list("hackrf", settings).status()).isEqualTo("--driver-library: there is no file " + file);
        Files.writeString(file, "text");
        DriverReport report = Radios.list("hackrf", settings);
        assertThat(report.usable()).isFalse();
        assertThat(report.status()).startsWith("cannot load " + file).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({
        "usrp, unknown radio 'usrp'",
        "hackrf:xyz, hexadecimal",
        "soapy:uhd, write KEY=VALUE",
        "hackrf, does not transmit without a frequency: give --freq",
        "soapy:driver=otfsrig, does not transmit without a frequency: give --freq"
    })
    void aWrongRequestIsRefused(String spec, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Radios.open(spec, RadioSettings.builder().build()))
                .withMessageContaining(message);
    }
}
