package org.otfs.transceiver.internal.dashboard;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.dashboard.demo.Controls;
import org.otfs.transceiver.internal.dashboard.message.Inbox;
import org.otfs.transceiver.internal.dashboard.message.Outbox;
import org.otfs.transceiver.internal.dashboard.view.LayoutView;
import org.otfs.transceiver.internal.dashboard.view.Pick;
import org.otfs.transceiver.internal.dashboard.view.StationView;
import org.otfs.transceiver.internal.dashboard.web.Site;

/** Answers the page. However many clients ask, and however often, a snapshot is made at most ten times a second. */
final class Page implements Site {
    private static final long SNAPSHOT_NANOS = 95_000_000;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** What only loopback has. A real radio has no outbox, since it must not send what a visitor types. */
    record Demo(Controls controls, @Nullable Outbox outbox) {}

    private final GridLayout layout;
    private final List<StationView> stations;
    private final List<Integer> layers;
    private final AtomicReference<Pick> pick;
    private final Inbox inbox;

    private final String run = newRunName();

    private volatile @Nullable Demo demo;
    private long snapshotNanos = System.nanoTime() - SNAPSHOT_NANOS;
    private byte[] snapshot = {};

    Page(GridLayout layout, List<StationView> stations, AtomicReference<Pick> pick, Inbox inbox) {
        this.layout = layout;
        this.stations = stations;
        this.pick = pick;
        this.inbox = inbox;
        layers = stations.stream().flatMap(station -> station.layers().stream()).toList();
    }

    /** Lets a page that outlived one run know the next. */
    static String newRunName() {
        return Long.toString(System.nanoTime(), Character.MAX_RADIX);
    }

    void offer(Demo simulation) {
        demo = simulation;
    }

    @Override
    public JsonNode setup() {
        Profile profile = layout.profile();
        ObjectNode setup = Json.object().put("run", run).put("profile", profile.name());
        setup.put("bandwidth_hz", profile.bandwidthHz())
                .put("rate_hz", stations.get(0).sampleRateHz());
        setup.put("users", layout.topology().kind() != Topology.Kind.POINT_TO_POINT);
        setup.put("antennas", layout.topology().antennas());
        layers.forEach(setup.putArray("layers")::add);
        LayoutView.describe(setup, layout);
        Demo simulation = demo;
        if (simulation != null) {
            simulation.controls.describeChoices(setup.putObject("simulation"));
        }
        return setup;
    }

    @Override
    public synchronized byte[] state() {
        if (System.nanoTime() - snapshotNanos >= SNAPSHOT_NANOS) {
            snapshotNanos = System.nanoTime();
            try {
                snapshot = JSON.writeValueAsBytes(describe());
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
        }
        return snapshot;
    }

    @Override
    public Optional<Body> picture() {
        return inbox.picture();
    }

    @Override
    public void control(String name, JsonNode value) {
        switch (name) {
            case "layer" -> {
                int layer = choose(name, layers, value);
                pick.updateAndGet(before -> new Pick(layer, before.antenna()));
            }
            case "antenna" -> {
                int antenna = choose(
                        name,
                        IntStream.range(0, layout.topology().antennas()).boxed().toList(),
                        value);
                pick.updateAndGet(before -> new Pick(before.layer(), antenna));
            }
            default -> requireDemo().controls.set(name, value);
        }
    }

    @Override
    public void send(byte[] message) {
        Demo offered = demo;
        if (offered == null || offered.outbox == null) {
            throw new IllegalArgumentException("the page can send only in loopback, with the simulated radio");
        }
        offered.outbox.send(message);
    }

    private ObjectNode describe() {
        Pick picked = picked();
        int station = stationOf(picked);
        ObjectNode state = Json.object().put("run", run);
        ObjectNode values =
                state.putObject("values").put("layer", picked.layer()).put("antenna", picked.antenna());
        List<ChannelPath> truth = List.of();
        Demo simulation = demo;
        if (simulation != null) {
            simulation.controls.describeValues(values);

            truth = simulation.controls.truth(
                    station, picked.antenna(), layout.topology().portOf(picked.layer()));
        }
        stations.get(station).describe(state, picked, truth);
        inbox.describe(state);
        return state;
    }

    private Pick picked() {
        return Objects.requireNonNull(pick.get());
    }

    private int stationOf(Pick picked) {
        return IntStream.range(0, stations.size())
                .filter(station -> stations.get(station).layers().contains(picked.layer()))
                .findFirst()
                .orElseThrow();
    }

    private Demo requireDemo() {
        Demo simulation = demo;
        if (simulation == null) {
            throw new IllegalArgumentException(
                    "the page has controls only in loopback, for the simulated radio or the emulator");
        }
        return simulation;
    }

    private static int choose(String name, List<Integer> choices, JsonNode value) {
        if (!value.isInt() || !choices.contains(value.intValue())) {
            throw new IllegalArgumentException(name + " must be one of " + choices);
        }
        return value.intValue();
    }
}
