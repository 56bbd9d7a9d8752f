package org.otfs.transceiver.internal.dashboard.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.sim.AdjustableAir;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import org.otfs.transceiver.internal.stream.StreamSender;

/** The page's hold on loopback. Only simulated air takes a carrier offset, so no value can retune or key a radio. */
public final class Controls {
    /** Empty with a real radio. */
    private final List<SimulatedAir> airs;

    private final List<ReceivePipeline> receivers;
    private final StreamSender sender;
    private final ChannelControls channel;
    private final Slider offsets;
    private final Menu<Mcs> schemes = new Menu<>("mcs", Arrays.stream(Mcs.values()), Mcs::toString);
    private final Menu<ReceiverChoice> recipes;
    private final Menu<WaveformChoice> waveforms;
    private double carrierOffsetHz;

    private Controls(
            GridLayout layout,
            ChannelSettings start,
            List<? extends AdjustableAir> adjusted,
            List<SimulatedAir> airs,
            List<ReceivePipeline> receivers,
            StreamSender sender) {
        this.airs = airs;
        this.receivers = receivers;
        this.sender = sender;
        channel = new ChannelControls(start, adjusted);
        carrierOffsetHz = start.carrierOffsetHz;
        offsets = new Slider("cfo", -50e3, 50e3, 500).including(carrierOffsetHz);
        recipes = new Menu<>(
                "receiver", receiversFor(layout, receivers.get(0).receiver()).stream(), ReceiverChoice::label);
        waveforms = new Menu<>(
                "waveform",
                Arrays.stream(WaveformChoice.values()).filter(choice -> choice.suits(layout)),
                WaveformChoice::toString);
    }

    /** Controls one air for each receiver, all of which began with {@code start}. */
    public static Controls ofSimulation(
            GridLayout layout,
            ChannelSettings start,
            List<SimulatedAir> airs,
            List<ReceivePipeline> receivers,
            StreamSender sender) {
        return new Controls(layout, start, airs, airs, receivers, sender);
    }

    public static Controls ofEmulator(
            GridLayout layout, EmulatedAir air, List<ReceivePipeline> receivers, StreamSender sender) {
        return new Controls(layout, air.settings(), List.of(air), List.of(), receivers, sender);
    }

    /** Returns the receivers that the page offers. */
    public static List<ReceiverChoice> receiversFor(GridLayout layout, ReceiverChoice first) {
        Stream<ReceiverChoice> registered =
                Recipes.all().stream().filter(recipe -> recipe.suits(layout)).map(ReceiverChoice::of);
        return Stream.concat(registered.filter(choice -> !choice.label().equals(first.label())), Stream.of(first))
                .sorted(Comparator.comparing(ReceiverChoice::label))
                .toList();
    }

    public synchronized void set(String name, JsonNode value) {
        switch (name) {
            case "cfo" -> {
                if (airs.isEmpty()) {
                    throw new IllegalArgumentException(
                            "cfo would move a real radio's signal, so it needs the simulated radio");
                }
                carrierOffsetHz = offsets.check(value);
                channel.adjust(air -> air.setCarrierOffsetHz(carrierOffsetHz));
            }
            case "mcs" -> sender.setMcs(schemes.choose(value));
            case "waveform" -> sender.setWaveforms(waveforms.choose(value));
            case "receiver" -> {
                ReceiverChoice choice = recipes.choose(value);
                receivers.forEach(receiver -> receiver.setReceiver(choice));
            }
            default -> channel.set(name, value);
        }
    }

    /** Adds what each control may be set to. */
    public void describeChoices(ObjectNode setup) {
        channel.describeChoices(setup);
        setup.put("real_radio", airs.isEmpty());
        if (!airs.isEmpty()) {
            offsets.addTo(setup);
        }
        schemes.addTo(setup);
        recipes.addTo(setup);
        waveforms.addTo(setup);
    }

    public synchronized void describeValues(ObjectNode values) {
        channel.describeValues(values);
        values.put("cfo", carrierOffsetHz).put("mcs", sender.mcs().toString());
        values.put("receiver", receivers.get(0).receiver().label());
        values.put("waveform", sender.waveforms().toString());
    }

    /** Returns the true paths to a station's antenna, with the carrier offset added to each Doppler shift. A real radio has none. */
    public synchronized List<ChannelPath> truth(int station, int antenna, int port) {
        if (airs.isEmpty()) {
            return List.of();
        }
        return airs.get(station).paths(antenna, port).stream()
                .map(path -> path.shifted(carrierOffsetHz))
                .toList();
    }
}
