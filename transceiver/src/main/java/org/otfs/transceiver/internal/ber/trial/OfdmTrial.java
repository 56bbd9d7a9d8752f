package org.otfs.transceiver.internal.ber.trial;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.ofdm.OfdmDetector;
import org.otfs.dsp.internal.ofdm.OfdmModem;

/** The OFDM baseline, which is always given the channel. Coded, it carries the same codewords as OTFS on its grid. */
final class OfdmTrial extends FrameTrial {
    private final OfdmModem modem;
    private final OfdmDetector detector;
    private final Payload payload;
    private final ComplexBuffer grid;
    private final ComplexBuffer sent;
    private final ComplexBuffer received;

    OfdmTrial(Scenario scenario) {
        super(scenario);
        Profile profile = scenario.profile();
        ReceiverSettings receiver = scenario.receiver();
        modem = new OfdmModem(profile.delayBins(), profile.dopplerBins(), profile.guardDelayBins());
        detector = new OfdmDetector(
                modem,
                Constellation.withBits(scenario.mcs().bitsPerSymbol()),
                receiver.detector() == ReceiverSettings.Detector.MP ? (receiver.maxTaps() - 1) / 2 : 0,
                receiver.damping());
        grid = new ComplexBuffer(profile.delayBins() * profile.dopplerBins());
        int codedCells = scenario.mcs().isCoded() ? scenario.layout().dataCells(0).length : 0;
        payload = new Payload(scenario.mcs(), IntStream.range(0, grid.length()).toArray(), codedCells);
        sent = new ComplexBuffer(modem.frameSamples());
        received = new ComplexBuffer(modem.frameSamples());
    }

    @Override
    FrameCount send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise) {
        List<Echo> echoes = links.get(0);
        ReceiverSettings receiver = scenario.receiver();
        payload.write(data, grid);
        modem.modulate(grid, sent);
        fillWithNoise(noise, received);
        modem.addEchoes(echoes, sent, received);
        modem.demodulate(received, grid);
        double iterations =
                detector.detect(grid, echoes, scenario.noiseVariance(), receiver.iterations(), receiver.patience());
        int errors = payload.countErrors(detector.evidence());
        return new FrameCount(List.of(payload.bits()), List.of(errors), iterations, detector.taps());
    }
}
