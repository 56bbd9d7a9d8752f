package org.otfs.transceiver.internal.dashboard.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.transceiver.internal.sim.AdjustableAir;
import org.otfs.transceiver.internal.text.UserText;

/** The speed, the SNR and the model. None of them can retune a radio, key it, or change its gain. */
public final class ChannelControls {
    private final List<? extends AdjustableAir> airs;
    private final double carrierHz;
    private final Slider speeds;
    private final Slider snrs;
    private final Menu<ChannelModel> models;

    /** A run that began without noise can go back to that, at the top of the slider. */
    private final boolean topIsNoiseless;

    private ChannelModel model;
    private double speedKmh;
    private double snrDb;

    /** Controls airs that all began with {@code start}. */
    public ChannelControls(ChannelSettings start, List<? extends AdjustableAir> airs) {
        this.airs = airs;
        carrierHz = start.carrierHz;
        model = start.model;
        speedKmh = start.speedKmh;
        snrDb = start.snrDb;
        topIsNoiseless = !Double.isFinite(snrDb);
        speeds = new Slider("speed", 0, 600, 5).including(speedKmh);
        snrs = new Slider("snr", -10, 40, 0.5).including(snrDb);
        models = new Menu<>(
                "channel", Stream.concat(ChannelModel.builtIn().stream(), Stream.of(model)), ChannelControls::nameOf);
    }

    public synchronized void set(String name, JsonNode value) {
        switch (name) {
            case "speed" -> {
                speedKmh = speeds.check(value);
                adjust(channel -> channel.setSpeedKmh(speedKmh));
            }
            case "snr" -> {
                double decibels = snrs.check(value);
                snrDb = topIsNoiseless && decibels == snrs.most() ? Double.POSITIVE_INFINITY : decibels;
                adjust(channel -> channel.setSnrDb(snrDb));
            }
            case "channel" -> {
                model = models.choose(value);
                adjust(channel -> channel.setModel(model));
            }
            default -> throw new IllegalArgumentException("there is no control named " + UserText.quoted(name));
        }
    }

    /** Adds what each control may be set to. */
    public void describeChoices(ObjectNode setup) {
        setup.put("hz_per_kmh", ChannelModel.maxDopplerHz(1, carrierHz)).put("top_is_noiseless", topIsNoiseless);
        speeds.addTo(setup);
        snrs.addTo(setup);
        models.addTo(setup);
    }

    public synchronized void describeValues(ObjectNode values) {
        values.put("speed", speedKmh).put("snr", Math.min(snrDb, snrs.most()));
        values.put("channel", nameOf(model)).put("follows_speed", model.dependsOnSpeed());
    }

    void adjust(Consumer<SimulatedChannel> change) {
        airs.forEach(air -> air.adjust(change));
    }

    private static String nameOf(ChannelModel model) {
        return ChannelModel.named(model.name()).isPresent() ? model.name() : "file";
    }
}
