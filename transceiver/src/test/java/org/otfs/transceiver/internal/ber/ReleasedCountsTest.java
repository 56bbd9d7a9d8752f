package org.otfs.transceiver.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Commands of the first release give the counts that it gave. Another processor may round a few bits the other way. */
class ReleasedCountsTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/compatibility/0.1.0/ber-counts.txt", delimiter = '|')
    void countsAreTheSame(String options, long bits, long bitErrors, double meanTaps) throws IOException {
        JsonNode point = BerRun.firstPoint(options);
        assertThat(point.get("bits").asLong()).isEqualTo(bits);
        assertThat(point.get("bit_errors").asLong()).isCloseTo(bitErrors, withinPercentage(1));
        assertThat(point.get("mean_taps").asDouble()).isCloseTo(meanTaps, withinPercentage(1));
    }
}
