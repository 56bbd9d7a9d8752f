package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.cli.OwningOptions;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.receivers.ReceiverJar;
import org.otfs.transceiver.internal.receivers.python.PythonReceiver;
import org.otfs.transceiver.internal.receivers.python.PythonSettings;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Option;

/**
 * Turns what {@code --receiver} says into a receiver, and owns the processes that this starts. It runs the code that it
 * is told to, so that text must come from a flag or a settings file, and from nowhere else.
 */
public final class ReceiverLoader implements OwningOptions {
    private static final Pattern JAR = Pattern.compile("(?is)(.*\\.jar)(?::([\\w.-]+))?");
    private static final Pattern PYTHON = Pattern.compile("(?is)(?:.*[/\\\\])?(.*\\.py)");
    private static final int MOST_NAME_CHARS = 40;

    @Option(
            names = "--python",
            paramLabel = "PROGRAM",
            description = "The interpreter for --receiver FILE.py (python3).")
    private String python = System.getProperty("os.name").startsWith("Windows") ? "python" : "python3";

    @Option(
            names = "--python-timeout",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How long it may take to load, or over one frame (30).")
    private double pythonTimeoutSeconds = 30;

    private final List<String> files = new ArrayList<>();
    private final Map<String, ReceiverChoice> loaded = new HashMap<>();
    private final List<PythonReceiver> started = new ArrayList<>();

    /** Takes a name or a file, and makes it ready for so many workers. */
    public ReceiverChoice load(String text, int workers) throws IOException {
        String label = text.strip();
        ReceiverChoice choice = loaded.containsKey(label) ? loaded.get(label) : find(label, workers);
        loaded.put(label, choice);
        return choice;
    }

    /** Refuses an output that would replace the code of a receiver. */
    public void requireKeptBy(List<String> outputs) throws IOException {
        FileNames.requireDistinct(files, outputs);
    }

    @Override
    public void close() {
        started.forEach(PythonReceiver::close);
    }

    private ReceiverChoice find(String label, int workers) throws IOException {
        Matcher jar = JAR.matcher(label);
        if (jar.matches()) {
            String digest = DigestUtils.sha256Hex(read(jar.group(1)));
            return new ReceiverChoice(
                    label, ReceiverJar.load(jar.group(1), jar.group(2)), ReceiverChoice.Provenance.JAVA, digest);
        }
        Matcher script = PYTHON.matcher(label);
        if (script.matches()) {
            byte[] source = read(label);
            PythonReceiver receiver =
                    new PythonReceiver(label, source, new PythonSettings(python, pythonTimeoutSeconds));
            started.add(receiver);
            receiver.start(workers);
            String name = script.group(1).replaceAll("[^\\w.-]", "_");
            Recipe recipe =
                    Recipes.of(name.substring(Math.max(0, name.length() - MOST_NAME_CHARS)), receiver::newDetector);
            return new ReceiverChoice(label, recipe, ReceiverChoice.Provenance.PYTHON, DigestUtils.sha256Hex(source));
        }
        String names = Recipes.all().stream().map(Recipe::name).collect(Collectors.joining(", "));
        return Recipes.named(label)
                .map(ReceiverChoice::of)
                .orElseThrow(() -> new IllegalArgumentException(
                        "--receiver takes " + names + ", FILE.py or FILE.jar, not " + UserText.quoted(label)));
    }

    private byte[] read(String file) throws IOException {
        files.add(file);
        try {
            return Files.readAllBytes(Path.of(file));
        } catch (IOException e) {
            throw UserText.cannot("read", file, e);
        }
    }
}
