package org.otfs.transceiver.internal.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.transceiver.internal.link.protocol.VirtualLink.RadioDelays;

class StationTest {
    @Property(seed = "8", tries = 150, shrinking = ShrinkingMode.OFF)
    void recordsOfAnySizeArriveOnceAndInOrderBothWays(
            @ForAll long seed,
            @ForAll boolean halfDuplex,
            @ForAll @IntRange(max = 50) int lossPercent,
            @ForAll @IntRange(max = 16) int sizeBits,
            @ForAll @IntRange(max = 3000) int laterMillis,
            @ForAll @IntRange(max = 300) int queueMillis)
            throws IOException {
        VirtualLink link = new VirtualLink(new RadioDelays(halfDuplex, queueMillis / 1e3, 0.016, 0.02), seed);
        link.frameLoss = lossPercent / 100.0;
        int count = Math.min(2000, 400_000 >> sizeBits);
        NumberedRecords first = new NumberedRecords(count, 0, (1 << sizeBits) - 1);
        NumberedRecords second = new NumberedRecords(count, 0, (1 << sizeBits) - 1);
        link.a.start(first);
        link.run(laterMillis / 1e3);
        link.b.start(second);
        link.runUntil(
                () -> first.received == count && link.a.station.isAcknowledged() && link.b.station.isAcknowledged(),
                60);

        assertThat(second.received).isEqualTo(count);
        assertThat(first.sessionsEnded + second.sessionsEnded).isZero();
    }

    @Test
    void onlyWhatWasLostIsRepeated() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 2);
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(fixedAt(link, Mcs.QPSK_1_2), new NumberedRecords(1000, 1400, 1400));
        link.b.start(sink);
        link.frameLoss = 0.2;
        link.runUntil(() -> sink.received == 1000, 30);

        // A frame of 180 bytes spends 23 on headers, and a record 3.
        double neededFrames = 1000 * 1403 / 157.0;
        assertThat((double) link.a.station.counters().dataFramesSent).isLessThan(1.05 * neededFrames / 0.8);
    }

    @Test
    void smallPacketsShareFrames() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 2);
        NumberedRecords sink = new NumberedRecords(0, 20, 20);
        link.a.start(fixedAt(link, Mcs.QAM64_5_6), new NumberedRecords(3900, 20, 20));
        link.b.start(sink);
        link.runUntil(() -> sink.received == 3900, 5);
        assertThat(link.a.station.counters().dataFramesSent).isBetween(100L, 102L);
    }

    @Test
    void aStationThatHearsNoReportsStopsTakingRecords() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 2);
        NumberedRecords source = NumberedRecords.endless();
        link.a.start(source);
        link.b.start(NumberedRecords.silent());
        link.run(1);
        link.outage = true;
        link.run(2);
        long taken = source.sent;
        link.run(5);
        assertThat(source.sent).isEqualTo(taken).isPositive();
    }

    @Test
    void frameNumbersAndTheRingWrapAround() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 3);
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(NumberedRecords.endless());
        link.b.start(sink);
        link.frameLoss = 0.1;
        link.runUntil(() -> link.a.station.counters().dataFramesSent > 70_000, 100);
        assertThat(sink.bytesReceived).isGreaterThan(60_000L * 850).isGreaterThan(VirtualLink.SIZES.windowBytes());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.1, 0.7})
    void theRoundTripIsMeasured(double queueSeconds) throws IOException {
        VirtualLink link = new VirtualLink(new RadioDelays(false, queueSeconds, 0, 0), 1);
        link.a.start(NumberedRecords.silent());
        link.b.start(NumberedRecords.silent());
        link.run(10);
        link.b.start(NumberedRecords.silent());
        link.run(5);
        assertThat(List.of(link.a.station.answerSeconds(), link.b.station.answerSeconds()))
                .allSatisfy(
                        seconds -> assertThat(seconds).isBetween(2 * queueSeconds - 0.002, 2 * queueSeconds + 0.006));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05, 0.15})
    void theAnswerWaitsForAPeerThatStaysDeaf(double deafSeconds) throws IOException {
        VirtualLink link = new VirtualLink(new RadioDelays(true, 0.002, 0.002, deafSeconds), 1);
        link.a.start(NumberedRecords.endless());
        link.b.start(NumberedRecords.silent());
        link.run(10);
        long timeouts = link.a.station.counters().timeouts;
        long missed = link.b.framesMissedWhileDeaf;
        long sent = link.a.framesSent;
        link.run(20);

        assertThat(link.a.station.answerSeconds()).isBetween(0.9 * deafSeconds, 2 * deafSeconds + 0.02);
        assertThat(link.a.station.counters().timeouts - timeouts).isLessThan(4);
        assertThat(link.b.framesMissedWhileDeaf - missed).isLessThan((link.a.framesSent - sent) / 50);
        assertThat((link.a.framesSent - sent) * VirtualLink.SIZES.frameNanos() / 20e9)
                .isGreaterThan(0.6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anIdleLinkIsNearlySilentAndWakesAtOnce(boolean halfDuplex) throws IOException {
        VirtualLink link = new VirtualLink(halfDuplex ? RadioDelays.HACKRF : RadioDelays.FULL_DUPLEX, 1);
        NumberedRecords source = NumberedRecords.silent();
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(source);
        link.b.start(sink);
        link.run(60);
        assertThat(link.a.framesSent).isLessThan(60 * 10);
        assertThat(link.a.station.counters().timeouts).isLessThan(3);
        source.toSend = 1;
        assertThat(link.runUntil(() -> sink.received == 1, 1)).isLessThan(halfDuplex ? 0.5 : 0.025);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFarewellCarriesTheLastAcknowledgement(boolean halfDuplex) throws IOException {
        VirtualLink link = new VirtualLink(halfDuplex ? RadioDelays.HACKRF : RadioDelays.FULL_DUPLEX, 1);
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(new NumberedRecords(50, 1400, 1400));
        link.b.start(sink);
        link.frameLoss = 0.2;
        link.runUntil(() -> sink.received == 50, 10);
        link.b.station.leave();
        link.runUntil(link.b.station::hasLeft, 2);
        link.b.stop();
        assertThat(link.runUntil(link.a.station::isAcknowledged, 1)).isLessThan(0.1);
    }

    @Test
    void aFullDuplexStationTakesTurnsWithOneThatMust() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.HACKRF, 1);
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(new LinkSettings(), new NumberedRecords(500, 1400, 1400));
        link.b.start(sink);
        link.runUntil(() -> sink.received == 500, 10);
        assertThat(link.a.station.takesTurns()).isTrue();
    }

    @Test
    void stationsPairOnlyIfTheirAddressesAgree() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 1);
        link.a.start(addressed(1, 2), NumberedRecords.silent());
        link.b.start(addressed(3, LinkSettings.ANY_ADDRESS), NumberedRecords.silent());
        link.run(3);
        assertThat(link.a.station.isPaired() || link.b.station.isPaired()).isFalse();
        link.b.start(addressed(2, LinkSettings.ANY_ADDRESS), NumberedRecords.silent());
        link.run(1);
        assertThat(link.a.station.isPaired() && link.b.station.isPaired()).isTrue();
    }

    @Test
    void stationsMeetAgainAfterOnlyOneHasGivenUp() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 1);
        LinkSettings impatient = link.settings();
        impatient.timeoutNanos = 2_000_000_000L;
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(NumberedRecords.endless());
        link.b.start(impatient, sink);
        link.run(1);
        link.outage = true;
        link.run(3);
        link.outage = false;
        link.run(2);

        assertThat(sink.sessionsEnded).isEqualTo(1);
        assertThat(sink.received).isGreaterThan(100);
        assertThat(link.a.station.counters().sessions).isEqualTo(2);
    }

    @Test
    void aPeerThatIsHeardButCannotHearCountsAsGone() throws IOException {
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 1);
        link.a.start(NumberedRecords.endless());
        link.b.start(NumberedRecords.silent()).incoming = frame -> frame.outcome = LayerResult.Outcome.BAD_HEADER;
        link.run(32);
        assertThat(link.a.station.isPeerGone(link.now)).isTrue();
    }

    @Test
    void framesTooSmallForTheHeadersAreRefused() {
        FrameFormat tiny = FrameFormat.of(Profile.NARROW.withGrid(64, 16));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FrameSizes(tiny))
                .withMessageContaining("larger grid");
    }

    private static LinkSettings fixedAt(VirtualLink link, Mcs mcs) {
        LinkSettings settings = link.settings();
        settings.fixedMcs = mcs;
        return settings;
    }

    private static LinkSettings addressed(int own, int peer) {
        LinkSettings settings = new LinkSettings();
        settings.address = own;
        settings.peerAddress = peer;
        return settings;
    }
}
