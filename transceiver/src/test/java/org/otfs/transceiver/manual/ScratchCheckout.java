package org.otfs.transceiver.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otfs.transceiver.Main;
import org.otfs.transceiver.internal.arrays.Tools;

/**
 * A folder in which shell commands run as they do in a checkout. Its {@code scripts/otfs} starts the classes under
 * test, because the real one would start a build within this one. It has no other script.
 */
final class ScratchCheckout {
    /** Only a hang takes this long, however loaded the machine is. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final Pattern DASHBOARD = Pattern.compile("dashboard: (\\S+/)\\R");

    private final Path folder;

    ScratchCheckout(Path folder) throws IOException {
        this.folder = folder;
        try (Stream<Path> examples = Files.walk(Tools.ROOT.resolve("examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(Tools.ROOT.relativize(example)));
            }
        }
        Path launcher = Files.createDirectory(folder.resolve("scripts")).resolve("otfs");
        Files.writeString(
                launcher,
                "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" \"@$JVM_OPTIONS_FILE\" -XX:+UseSerialGC "
                        + Main.class.getName() + " \"$@\"\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
    }

    /** Runs a command that must succeed, and returns what it printed. A dashboard is opened, and then stopped. */
    String run(String command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "command", ".log");
        Process process = shell(command).redirectOutput(log.toFile()).start();
        try {
            process.getOutputStream().close();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            boolean stopped = false;
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                assertThat(deadline - System.nanoTime()).as(command + " hangs").isPositive();
                String printed = Files.readString(log);
                Matcher dashboard = DASHBOARD.matcher(printed);
                if (!stopped && dashboard.find() && printed.contains(" ok, ")) {
                    assertServesAPage(URI.create(dashboard.group(1)));
                    process.destroy();
                    stopped = true;
                }
            }
            String printed = Files.readString(log);
            assertThat(process.exitValue()).as("%s%n%s", command, printed).isZero();
            return printed;
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private ProcessBuilder shell(String command) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder("bash", "-o", "pipefail", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        Map<String, String> environment = shell.environment();
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        environment.put(
                "JVM_OPTIONS_FILE", Tools.ROOT.resolve("scripts/jvm.options").toString());
        environment.put("PYTHONDONTWRITEBYTECODE", "1");
        if (command.contains(".py")) {
            String withNumPy = Tools.python(folder, "-c", "import os, sys; print(os.path.dirname(sys.executable))");
            environment.put("PATH", withNumPy.strip() + File.pathSeparator + environment.get("PATH"));
        }
        return shell;
    }

    private static void assertServesAPage(URI address) throws IOException {
        try (InputStream page = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            assertThat(page.readAllBytes()).asString().contains("<html");
        }
    }
}
