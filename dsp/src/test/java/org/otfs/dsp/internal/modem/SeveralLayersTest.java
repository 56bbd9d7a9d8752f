package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;

/** MIMO, uplink and downlink through the whole receiver, on EVA at 120 km/h. */
class SeveralLayersTest {
    private static final int FRAMES = 30;

    @ParameterizedTest
    @CsvSource({"2, 2, EP", "2, 2, MP", "2, 3, EP", "3, 3, EP", "4, 4, EP", "1, 4, EP", "1, 2, MP"})
    void everyAntennaCarriesItsOwnLayer(int transmit, int receive, ReceiverKind kind) {
        LinkRig rig = rig(Topology.mimo(transmit, receive), kind, 25);
        assertThat(rig.run(FRAMES)).isGreaterThanOrEqualTo((FRAMES - 1) * transmit);
    }

    @Test
    void twoByTwoDeliversOver1point6TimesTheBytesInTheSameTime() {
        assertThat(bytesPerSymbol(Topology.mimo(2, 2)) / bytesPerSymbol(Topology.SINGLE))
                .isGreaterThan(1.6);
    }

    @ParameterizedTest
    @EnumSource(ReceiverKind.class)
    void secondReceiveAntennaHelps(ReceiverKind kind) {
        int alone = rig(Topology.SINGLE, kind, 3).run(100);
        assertThat(100 - rig(Topology.mimo(1, 2), kind, 3).run(100)).isLessThan((100 - alone) / 2);
    }

    @ParameterizedTest
    @EnumSource(ReceiverKind.class)
    void uplinkUsersHaveTheirOwnTimingAndCarrier(ReceiverKind kind) {
        LinkRig rig = uplink(Topology.uplink(3, 1, List.of(2.0, 1.0, 1.0)), kind);
        rig.run(FRAMES);
        assertThat(Arrays.stream(rig.delivered).min().orElseThrow()).isGreaterThanOrEqualTo(FRAMES - 1);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1", "2, 1", "1, 3"})
    void silentUplinkUserDisturbsNoOther(int silent, int antennas) {
        LinkRig rig = uplink(
                antennas == 1 ? Topology.uplink(3, 1, List.of()) : Topology.sharedUplink(3, antennas), ReceiverKind.EP);
        rig.silentPort = silent;
        assertThat(rig.run(FRAMES)).isEqualTo(2 * FRAMES);
        assertThat(rig.delivered[silent]).isZero();
    }

    @Test
    void usersShareTheWholeGridAtABaseStationWithEnoughAntennas() {
        assertThat(uplink(Topology.sharedUplink(3, 3), ReceiverKind.EP).run(FRAMES))
                .isEqualTo(3 * FRAMES);
    }

    @ParameterizedTest
    @EnumSource(ReceiverKind.class)
    void downlinkUserDecodesOnlyItsOwnPart(ReceiverKind kind) {
        LinkRig rig = rig(Topology.downlink(3, 1, List.of()), kind, 22);
        rig.wantedLayer = 1;
        rig.run(FRAMES);
        assertThat(rig.delivered).containsExactly(0, FRAMES, 0);
    }

    private static double bytesPerSymbol(Topology topology) {
        LinkRig rig = rig(topology, ReceiverKind.EP, 25);
        rig.mcs = Mcs.QPSK_1_2;
        return (double) rig.run(200) * rig.format.payloadCapacity(0, rig.mcs) / rig.format.burstSymbols();
    }

    private static LinkRig uplink(Topology topology, ReceiverKind kind) {
        return rig(topology, kind, 22).with(air -> {
            air.userTimingSeconds = 1e-6;
            air.userOffsetHz = 1000;
        });
    }

    private static LinkRig rig(Topology topology, ReceiverKind kind, double snrDb) {
        LinkRig rig = new LinkRig(Profile.NARROW, topology).with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = 120;
            air.snrDb = snrDb;
            air.carrierOffsetHz = 50e3;
        });
        rig.use(kind);
        return rig;
    }
}
