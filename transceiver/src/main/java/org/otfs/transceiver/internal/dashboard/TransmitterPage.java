package org.otfs.transceiver.internal.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.dashboard.demo.ChannelControls;
import org.otfs.transceiver.internal.dashboard.web.Site;
import org.otfs.transceiver.internal.sim.EmulatedAir;

/** Answers the page of a transmitter, which has the channel emulator's controls and a line of figures. */
final class TransmitterPage implements Site {
    private final String run = Page.newRunName();
    private final ChannelControls controls;
    private final Supplier<String> figures;

    TransmitterPage(EmulatedAir air, Supplier<String> figures) {
        controls = new ChannelControls(air.settings(), List.of(air));
        this.figures = figures;
    }

    @Override
    public String indexFile() {
        return "transmitter.html";
    }

    @Override
    public JsonNode setup() {
        ObjectNode setup = Json.object().put("run", run);
        controls.describeChoices(setup.putObject("simulation"));
        return setup;
    }

    @Override
    public byte[] state() {
        ObjectNode state = Json.object().put("run", run).put("figures", figures.get());
        controls.describeValues(state.putObject("values"));
        return state.toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Optional<Body> picture() {
        return Optional.empty();
    }

    @Override
    public void control(String name, JsonNode value) {
        controls.set(name, value);
    }

    @Override
    public void send(byte[] message) {
        throw new IllegalArgumentException("the page can send only in loopback, with the simulated radio");
    }
}
