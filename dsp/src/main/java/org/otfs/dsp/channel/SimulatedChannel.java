package org.otfs.dsp.channel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.channel.AnalogFaults;
import org.otfs.dsp.internal.channel.BurstFaults;
import org.otfs.dsp.internal.channel.ConverterFeed;
import org.otfs.dsp.internal.channel.ConverterFeed.RadioInput;
import org.otfs.dsp.internal.channel.Glitches;
import org.otfs.dsp.internal.channel.IqSkew;
import org.otfs.dsp.internal.channel.LastStage;
import org.otfs.dsp.internal.channel.MultipathLink;
import org.otfs.dsp.internal.channel.Oscillators;

/**
 * Everything between transmitted and received samples, for an endless stream. Each pair of antennas fades on its own.
 *
 * <p>The output depends on the settings and the input alone. One thread makes all calls.
 */
public final class SimulatedChannel {
    private static final int CHUNK = MultipathLink.CHUNK;

    private final ChannelSettings settings;
    private final Topology topology;
    private final double sampleRateHz;
    private final SplittableRandom random;
    private final BurstFaults[] burstFaults;
    private final MultipathLink[][] links;
    private final Oscillators[] oscillators;
    private final LastStage[] lastStages;
    private final Glitches[] glitches;
    private final ComplexBuffer[] waiting;
    private final double outputsPerInput;
    private final ComplexBuffer arriving;
    private int waitingCount;

    /** Makes the channel for frames of this format, at the level that a transmitter sends them. */
    public SimulatedChannel(ChannelSettings start, FrameFormat format, double sampleRateHz) {
        this(
                start,
                format.layout().topology(),
                sampleRateHz,
                format.layout().profile().bandwidthHz(),
                format.dataRms() * format.dataRms());
    }

    /**
     * Makes the channel for any signal, and draws the first paths.
     *
     * @param start is copied, so later changes go through this object's setters
     * @param dataPower the power of the transmitted data, summed over one station's antennas, which the SNR refers to
     */
    public SimulatedChannel(
            ChannelSettings start, Topology topology, double sampleRateHz, double bandwidthHz, double dataPower) {
        this(start, topology, sampleRateHz, bandwidthHz, dataPower, null);
    }

    private SimulatedChannel(
            ChannelSettings start,
            Topology topology,
            double sampleRateHz,
            double bandwidthHz,
            double dataPower,
            @Nullable RadioInput radio) {
        if (!(bandwidthHz > 0 && sampleRateHz >= bandwidthHz && dataPower > 0)) {
            throw new IllegalArgumentException(
                    "a channel needs a bandwidth and a power above 0, and a sample rate of at least the bandwidth");
        }
        settings = start.copy();
        this.topology = topology;
        this.sampleRateHz = sampleRateHz;
        random = new SplittableRandom(settings.seed);
        int antennas = topology.antennas();
        waiting = ComplexBuffer.array(topology.ports(), CHUNK);
        burstFaults = new BurstFaults[topology.ports()];
        Arrays.setAll(burstFaults, port -> new BurstFaults(settings, sampleRateHz, dataPower / burstFaults.length));
        links = new MultipathLink[antennas][topology.ports()];
        drawLinks();
        long oscillatorSeed = random.nextLong();
        oscillators = new Oscillators[antennas];
        Arrays.setAll(
                oscillators, antenna -> new Oscillators(settings, sampleRateHz, new SplittableRandom(oscillatorSeed)));
        lastStages = new LastStage[antennas];
        Arrays.setAll(
                lastStages,
                antenna -> radio == null
                        ? new AnalogFaults(
                                settings, sampleRateHz, sampleRateHz / bandwidthHz, dataPower, random.split())
                        : new ConverterFeed(sampleRateHz, bandwidthHz, dataPower, radio, random.split()));
        setSnrDb(settings.snrDb);
        outputsPerInput = radio == null ? 1 : radio.rateHz() / sampleRateHz;
        arriving = new ComplexBuffer(2 * CHUNK * (int) Math.ceil(outputsPerInput));
        glitches = new Glitches[antennas];
        Arrays.setAll(glitches, antenna -> new Glitches(settings, sampleRateHz));
    }

    /**
     * Makes a channel whose output is for a real transmitter. It adds noise only within the signal's band, and leaves out
     * a receiver's analogue faults. Its mean power is 9 dB under that of the frames, which leaves room for the peaks of the
     * fading.
     *
     * @param carrierOffsetHz where the radio wants the carrier in its samples; in the input it lies at 0 Hz
     */
    public static SimulatedChannel emulator(
            ChannelSettings start, FrameFormat format, double inputRateHz, double radioRateHz, double carrierOffsetHz) {
        return new SimulatedChannel(
                start,
                format.layout().topology(),
                inputRateHz,
                format.layout().profile().bandwidthHz(),
                format.dataRms() * format.dataRms(),
                new RadioInput(radioRateHz, carrierOffsetHz));
    }

    /** Returns a copy of the settings as they are now. */
    public ChannelSettings settings() {
        return settings.copy();
    }

    /** Returns how many samples an {@link #emulator} has had to limit to full scale. */
    public long clippedSamples() {
        return Arrays.stream(lastStages)
                .mapToLong(stage -> stage instanceof ConverterFeed feed ? feed.clippedSamples() : 0)
                .sum();
    }

    /** Returns the most samples that one call of {@link #process} can write for {@code count} inputs. */
    public int mostOutputs(int count) {
        return glitches[0].mostOutputs((int) Math.ceil(outputsPerInput * (count + count / 64.0 + 2 * CHUNK)));
    }

    /** Returns how many zeros must follow the last input to bring all of it out. */
    public int tailSamples() {
        int resampling = outputsPerInput == 1 ? 0 : ConverterFeed.LATENCY;
        int skewing = settings.iqSkewSamples == 0 ? 0 : IqSkew.LATENCY;
        return CHUNK + Oscillators.LATENCY + resampling + skewing + links[0][topology.ports() - 1].memory();
    }

    /** Takes {@code count} samples of each port, and returns how many it wrote for each antenna. */
    public int process(ComplexBuffer[] in, int inAt, int count, ComplexBuffer[] out, int outAt) {
        int written = 0;
        for (int done = 0; done < count; ) {
            int taken = Math.min(CHUNK - waitingCount, count - done);
            for (int port = 0; port < waiting.length; port++) {
                in[port].copyTo(inAt + done, waiting[port], waitingCount, taken);
            }
            done += taken;
            waitingCount = (waitingCount + taken) % CHUNK;
            written += waitingCount == 0 ? processChunk(out, outAt + written) : 0;
        }
        return written;
    }

    /** Returns the paths between two antennas as they are now. A scattered tap is many paths with one delay. */
    public List<ChannelPath> paths(int antenna, int port) {
        double commonHz = oscillators[antenna].satelliteShiftHz();
        return links[antenna][port].paths().stream()
                .map(path -> path.shifted(commonHz))
                .toList();
    }

    /** Changes the noise from the next samples on. */
    public void setSnrDb(double decibels) {
        settings.snrDb = decibels;
        for (LastStage stage : lastStages) {
            stage.setSnrDb(decibels);
        }
    }

    /** Changes the carrier offset without a jump in phase. */
    public void setCarrierOffsetHz(double hertz) {
        settings.carrierOffsetHz = hertz;
        for (Oscillators antenna : oscillators) {
            antenna.setOffsetHz(hertz);
        }
    }

    /** Scales the Doppler shifts of the fading paths. */
    public void setSpeedKmh(double speedKmh) {
        settings.speedKmh = speedKmh;
        for (MultipathLink[] antenna : links) {
            for (MultipathLink link : antenna) {
                link.setSpeedKmh(speedKmh);
            }
        }
    }

    /** Draws new paths at a stroke. */
    public void setModel(ChannelModel model) {
        settings.model = model;
        drawLinks();
        for (Oscillators antenna : oscillators) {
            antenna.startModel();
        }
    }

    private void drawLinks() {
        boolean areDrawn = settings.model.motion() == ChannelModel.Motion.REFLECTORS;
        int ports = topology.ports();
        for (int antenna = 0; antenna < links.length; antenna++) {
            for (int port = 0; port < ports; port++) {
                double place = topology.kind() == Topology.Kind.UPLINK && ports > 1 ? port / (ports - 1.0) : Double.NaN;
                double lateSeconds = Double.isNaN(place) ? 0 : place * settings.userTimingSeconds;
                double offsetHz = Double.isNaN(place) ? 0 : (place - 0.5) * settings.userOffsetHz;
                // Identical fixed links could not be told apart, so they get the phases of a Fourier matrix.
                double turn = areDrawn ? 0 : (double) antenna * port / Math.max(ports, links.length);
                links[antenna][port] =
                        new MultipathLink(settings, sampleRateHz, lateSeconds, offsetHz, turn, random.split());
            }
        }
    }

    private int processChunk(ComplexBuffer[] out, int outAt) {
        for (int port = 0; port < waiting.length; port++) {
            burstFaults[port].apply(waiting[port], CHUNK);
        }
        int written = 0;
        for (int antenna = 0; antenna < links.length; antenna++) {
            arriving.clear(0, CHUNK);
            for (int port = 0; port < waiting.length; port++) {
                links[antenna][port].addEchoes(waiting[port], arriving);
            }
            int count = oscillators[antenna].apply(arriving, CHUNK);
            count = lastStages[antenna].apply(arriving, count);
            written = glitches[antenna].pass(arriving, count, out[antenna], outAt);
        }
        return written;
    }
}
