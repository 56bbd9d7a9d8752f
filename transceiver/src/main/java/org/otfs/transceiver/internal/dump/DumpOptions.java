package org.otfs.transceiver.internal.dump;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Profile;
import org.otfs.transceiver.internal.arrays.ArrayFileWriter;
import org.otfs.transceiver.internal.arrays.NamedArray;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --dump}, for every command that receives. */
public final class DumpOptions {
    private static final int FORMAT_VERSION = 1;

    private final Terminal terminal;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--dump",
            paramLabel = "FILE",
            description =
                    "Save each frame's grids and channel estimate, for NumPy (npz) or MATLAB (mat), by the name's ending.")
    private @Nullable String file;

    public DumpOptions(Terminal terminal) {
        this.terminal = terminal;
    }

    public boolean isOn() {
        return file != null;
    }

    /** Returns the command's other outputs and this one. */
    public List<String> filesWith(List<String> outputs) {
        return Stream.concat(outputs.stream(), Stream.ofNullable(file)).toList();
    }

    /** Takes the arrays that are the same for every frame, and a row like those to come. */
    public GridDump open(Profile profile, List<NamedArray> constants, DumpRow row) throws IOException {
        List<NamedArray> all = new ArrayList<>(List.of(
                NamedArray.of("format_version", FORMAT_VERSION),
                NamedArray.of("otfs_version", Version.number()),
                NamedArray.of("command", commandLine()),
                NamedArray.of("profile", profile.name()),
                NamedArray.of("spacing_hz", profile.spacingHz())));
        all.addAll(constants);
        String name = Objects.requireNonNull(file);
        return new GridDump(name, ArrayFileWriter.create(name, all, row.arrays()), terminal);
    }

    private String commandLine() {
        return Objects.requireNonNull(command).root().commandLine().getParseResult().originalArgs().stream()
                .map(UserText::shellWord)
                .collect(Collectors.joining(" ", "otfs ", ""));
    }
}
