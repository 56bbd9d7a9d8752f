package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.receiver.Recipe;

/** Builds users' jars with the JDK's own tools, against {@code dsp} alone. */
final class Jars {
    static final Path EXAMPLE = Path.of(System.getProperty("otfs.root"), "examples/receiver-jar/src/main");

    private static final String SERVICES = "META-INF/services/org.otfs.dsp.receiver.RecipeProvider";

    private Jars() {}

    static void buildExample(Path jar) throws IOException {
        build(
                jar,
                EXAMPLE.resolve("java"),
                Files.readString(EXAMPLE.resolve("resources").resolve(SERVICES)));
    }

    /** Takes a Java expression for each recipe. */
    static void buildOf(Path jar, String... recipes) throws IOException {
        Path sources = Files.createTempDirectory(jar.getParent(), "sources");
        StringBuilder providers = new StringBuilder();
        for (int i = 0; i < recipes.length; i++) {
            Files.writeString(
                    sources.resolve("Own" + i + ".java"),
                    "import org.otfs.dsp.receiver.*;\npublic class Own" + i
                            + " implements RecipeProvider {\npublic Recipe recipe() { return " + recipes[i] + "; }}");
            providers.append("Own").append(i).append('\n');
        }
        build(jar, sources, providers.toString());
    }

    private static void build(Path jar, Path sources, String providers) throws IOException {
        Path classes = Files.createTempDirectory(jar.getParent(), "classes");
        List<String> javac = new ArrayList<>(List.of(
                "-d",
                classes.toString(),
                "-cp",
                location(Recipe.class) + File.pathSeparator + location(Nullable.class)));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(javac::add);
        }
        run("javac", javac.toArray(String[]::new));
        Files.createDirectories(classes.resolve(SERVICES).getParent());
        Files.writeString(classes.resolve(SERVICES), providers);
        run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
    }

    private static Path location(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .as(tool)
                .isZero();
    }
}
