package org.otfs.transceiver.internal.ber.trial;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.trial.TrialRecord;
import org.otfs.transceiver.internal.arrays.ElementType;
import org.otfs.transceiver.internal.arrays.NamedArray;
import org.otfs.transceiver.internal.dump.Axes;
import org.otfs.transceiver.internal.dump.CellRoles;
import org.otfs.transceiver.internal.dump.DumpOptions;
import org.otfs.transceiver.internal.dump.DumpRow;
import org.otfs.transceiver.internal.dump.GridDump;
import org.otfs.transceiver.internal.frame.GridReport;
import org.otfs.transceiver.internal.text.UserText;

/** The file of {@code ber --dump}: each frame with its true paths. One thread at a time adds to it. */
public final class TrialDump implements Closeable {
    private static final int PULSE_LENGTH = 11;

    private final List<Scenario> scenarios;
    private final List<CellRoles> roles;
    private final int mostPaths;
    private final DumpRow row;
    private final NamedArray point;
    private final NamedArray pulse;
    private final NamedArray bitErrors;
    private final NamedArray delays;
    private final NamedArray dopplers;
    private final NamedArray gains;
    private final CellRoles rowRoles;
    private final GridDump dump;

    /** Takes each point's scenario, and the command that measures it alone. */
    public TrialDump(DumpOptions options, List<Scenario> scenarios, List<String> commands) throws IOException {
        this.scenarios = List.copyOf(scenarios);
        Scenario first = scenarios.get(0);
        scenarios.forEach(scenario -> requireSameShapes(scenario, first));
        Topology topology = first.topology();
        roles = scenarios.stream().map(TrialDump::rolesOf).toList();
        mostPaths = scenarios.stream()
                .mapToInt(scenario -> scenario.propagation().mostEchoes(scenario.profile()))
                .max()
                .orElseThrow();
        List<Integer> paths = Axes.eachLink(topology.antennas(), topology.ports(), mostPaths);
        row = new DumpRow(first.layout());
        point = row.add("point", ElementType.WHOLE, List.of());
        pulse = row.add("pulse", ElementType.CHARACTER, List.of(PULSE_LENGTH));
        bitErrors = row.add("bit_errors", ElementType.WHOLE, Axes.each(topology.layers()));
        delays = row.add("path_delay", ElementType.WHOLE, paths);
        dopplers = row.add("path_doppler", ElementType.REAL, paths);
        gains = row.add("path_gain", ElementType.COMPLEX, paths);

        // A pilot that keeps its SNR changes its size from point to point.
        rowRoles = rolesOf(first);
        List<NamedArray> constants = new ArrayList<>(List.of(NamedArray.of("point_command", commands)));
        for (Function<CellRoles, NamedArray> role :
                List.<Function<CellRoles, NamedArray>>of(CellRoles::known, CellRoles::dataMask)) {
            NamedArray array = role.apply(rowRoles);
            if (roles.stream().map(role).allMatch(array::isSameAs)) {
                constants.add(array);
            } else {
                row.add(array);
            }
        }
        dump = options.open(first.profile(), constants, row);
    }

    /** Saves the frame that a trial of this point ran last, and that came to {@code count}. */
    public void add(int pointIndex, long frame, FrameTrial trial, FrameCount count) throws IOException {
        Scenario scenario = scenarios.get(pointIndex);
        TrialRecord record = trial.record();
        row.setFrame(frame, Double.NaN, record.removedShiftHz);
        row.setReceived(new GridReport(record.seen));
        point.set(0, pointIndex);
        pulse.setText(0, UserText.word(scenario.pulse()));
        rowRoles.known().copyFrom(roles.get(pointIndex).known());
        rowRoles.dataMask().copyFrom(roles.get(pointIndex).dataMask());
        for (int layer = 0; layer < record.outcomes.length; layer++) {
            row.setResult(layer, record.outcomes[layer].word, scenario.snrDb());
            row.setScheme(layer, scenario.mcs(), record.bitsPerSymbol[layer]);
            bitErrors.set(layer, count.errors().get(layer));
        }
        for (int port = 0; port < record.sent.length; port++) {
            row.setSent(port, record.sent[port]);
        }
        setPaths(record);
        try {
            dump.append(row);
        } catch (IOException e) {
            throw UserText.cannot("write", dump.name(), e);
        }
    }

    public GridDump file() {
        return dump;
    }

    @Override
    public void close() throws IOException {
        dump.close();
    }

    private void setPaths(TrialRecord record) {
        List.of(delays, dopplers, gains).forEach(NamedArray::clear);
        for (int link = 0; link < record.links.size(); link++) {
            int path = 0;
            for (var echo : record.links.get(link)) {
                int at = link * mostPaths + Objects.checkIndex(path++, mostPaths);
                delays.set(at, echo.delayBins());
                dopplers.set(at, echo.dopplerBins());
                gains.setComplex(at, echo.re(), echo.im());
            }
        }
    }

    private static CellRoles rolesOf(Scenario scenario) {
        GridLayout layout = scenario.layout();
        return scenario.receiver().needsPilot() ? CellRoles.withPilots(layout) : CellRoles.withoutPilots(layout);
    }

    private static void requireSameShapes(Scenario scenario, Scenario first) {
        if (scenario.waveform() != Waveform.OTFS) {
            throw new IllegalArgumentException("--dump saves delay-Doppler grids, and OFDM has none");
        }
        if (scenario.propagation().isWeighted()) {
            throw new IllegalArgumentException("--dump saves no weights: leave out --weighted");
        }
        if (!sizesOf(scenario).equals(sizesOf(first))) {
            throw new IllegalArgumentException("the points of one --dump need the same grid, antennas and guard delay:"
                    + " set --guard-delay, or dump them in separate runs");
        }
    }

    private static List<Object> sizesOf(Scenario scenario) {
        Profile profile = scenario.profile();
        return List.of(profile.delayBins(), profile.dopplerBins(), profile.guardDelayBins(), scenario.topology());
    }
}
