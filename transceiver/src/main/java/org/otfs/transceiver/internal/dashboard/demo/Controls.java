package org.otfs.transceiver.internal.dashboard.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import org.otfs.transceiver.internal.stream.StreamSender;
import org.otfs.transceiver.internal.text.UserText;

/** The page's hold on a simulation. It reaches only simulated airs, so no value can retune or key a radio. */
public final class Controls {
    private record Slider(String name, double least, double most, double step) {
        Slider including(double value) {
            return Double.isFinite(value)
                    ? new Slider(name, Math.min(least, value), Math.max(most, value), step)
                    : this;
        }

        double check(JsonNode value) {
            if (!value.isNumber() || !(value.doubleValue() >= least && value.doubleValue() <= most)) {
                throw new IllegalArgumentException(
                        name + " must be a number from " + UserText.plain(least) + " to " + UserText.plain(most));
            }
            return value.doubleValue();
        }
    }

    private final List<SimulatedAir> airs;
    private final List<ReceivePipeline> receivers;
    private final StreamSender sender;
    private final double carrierHz;
    private final Slider speeds;
    private final Slider snrs;
    private final Slider offsets;
    private final Map<String, ChannelModel> models = new LinkedHashMap<>();
    private final Map<String, Mcs> schemes = new LinkedHashMap<>();
    private final Map<String, ReceiverChoice> recipes = new LinkedHashMap<>();
    private ChannelModel model;
    private double speedKmh;
    private double snrDb;
    private double carrierOffsetHz;

    /** Controls one air for each receiver, all of which began with {@code start}. */
    public Controls(
            GridLayout layout,
            ChannelSettings start,
            List<SimulatedAir> airs,
            List<ReceivePipeline> receivers,
            StreamSender sender) {
        this.airs = airs;
        this.receivers = receivers;
        this.sender = sender;
        carrierHz = start.carrierHz;
        model = start.model;
        speedKmh = start.speedKmh;
        snrDb = start.snrDb;
        carrierOffsetHz = start.carrierOffsetHz;
        speeds = new Slider("speed", 0, 600, 5).including(speedKmh);
        snrs = new Slider("snr", -10, 40, 0.5).including(snrDb);
        offsets = new Slider("cfo", -50e3, 50e3, 500).including(carrierOffsetHz);
        // The page names a channel only from this list, never by a file's name.
        Stream.concat(ChannelModel.builtIn().stream(), Stream.of(model))
                .forEach(each -> models.put(nameOf(each), each));
        Arrays.stream(Mcs.values()).forEach(mcs -> schemes.put(mcs.toString(), mcs));
        receiversFor(layout, receivers.get(0).receiver()).forEach(choice -> recipes.put(choice.label(), choice));
    }

    /** The page names a receiver only from this list, so it can load no code. */
    public static List<ReceiverChoice> receiversFor(GridLayout layout, ReceiverChoice first) {
        Stream<ReceiverChoice> registered =
                Recipes.all().stream().filter(recipe -> recipe.suits(layout)).map(ReceiverChoice::of);
        return Stream.concat(registered.filter(choice -> !choice.label().equals(first.label())), Stream.of(first))
                .sorted(Comparator.comparing(ReceiverChoice::label))
                .toList();
    }

    public synchronized void set(String name, JsonNode value) {
        switch (name) {
            case "speed" -> {
                speedKmh = speeds.check(value);
                airs.forEach(air -> air.setSpeedKmh(speedKmh));
            }
            case "snr" -> {
                snrDb = snrs.check(value);
                airs.forEach(air -> air.setSnrDb(snrDb));
            }
            case "cfo" -> {
                carrierOffsetHz = offsets.check(value);
                airs.forEach(air -> air.setCarrierOffsetHz(carrierOffsetHz));
            }
            case "channel" -> {
                model = choose(name, models, value);
                airs.forEach(air -> air.setModel(model));
            }
            case "mcs" -> sender.setMcs(choose(name, schemes, value));
            case "receiver" -> {
                ReceiverChoice choice = choose(name, recipes, value);
                receivers.forEach(receiver -> receiver.setReceiver(choice));
            }
            default -> throw new IllegalArgumentException("there is no control named " + UserText.quoted(name));
        }
    }

    /** Adds what each control may be set to. */
    public void describeChoices(ObjectNode setup) {
        setup.put("hz_per_kmh", ChannelModel.maxDopplerHz(1, carrierHz));
        ObjectNode ranges = setup.putObject("ranges");
        for (Slider range : List.of(speeds, snrs, offsets)) {
            ranges.putArray(range.name).add(range.least).add(range.most).add(range.step);
        }
        ObjectNode choices = setup.putObject("choices");
        models.keySet().forEach(choices.putArray("channel")::add);
        schemes.keySet().forEach(choices.putArray("mcs")::add);
        recipes.keySet().forEach(choices.putArray("receiver")::add);
    }

    public void describeValues(ObjectNode values) {
        Conditions now = conditions();
        values.put("speed", now.speedKmh()).put("snr", now.snrDb()).put("cfo", now.carrierOffsetHz());
        values.put("channel", nameOf(now.model())).put("mcs", now.mcs().toString());
        values.put("follows_speed", now.model().dependsOnSpeed());
        values.put("receiver", now.receiver().label());
    }

    /** Returns the true paths to a station's antenna, with the carrier offset added to each Doppler shift. */
    public List<ChannelPath> truth(int station, int antenna, int port) {
        double offsetHz = conditions().carrierOffsetHz();
        return paths(station, antenna, port).stream()
                .map(path -> path.shifted(offsetHz))
                .toList();
    }

    public List<ChannelPath> paths(int station, int antenna, int port) {
        return airs.get(station).paths(antenna, port);
    }

    synchronized Conditions conditions() {
        return new Conditions(
                model,
                speedKmh,
                snrDb,
                carrierOffsetHz,
                sender.mcs(),
                receivers.get(0).receiver());
    }

    private static <T> T choose(String name, Map<String, T> choices, JsonNode value) {
        T choice = choices.get(value.asText());
        if (choice == null) {
            throw new IllegalArgumentException(name + " must be one of " + String.join(", ", choices.keySet()));
        }
        return choice;
    }

    private static String nameOf(ChannelModel model) {
        return ChannelModel.named(model.name()).isPresent() ? model.name() : "file";
    }
}
