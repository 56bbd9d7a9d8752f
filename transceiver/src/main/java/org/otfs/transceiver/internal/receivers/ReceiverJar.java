package org.otfs.transceiver.internal.receivers;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.RecipeProvider;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.text.UserText;

/** Loads a user's receiver from a jar. */
public final class ReceiverJar {
    /** Starts the name of each jar's class loader, which then shows in every stack trace through its code. */
    private static final String LOADER_PREFIX = "receiver ";

    private ReceiverJar() {}

    /** Says where a user's receiver failed, if one had a hand in this failure. */
    public static Optional<String> blame(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            for (StackTraceElement step : cause.getStackTrace()) {
                String loader = step.getClassLoaderName();
                if (loader != null && loader.startsWith(LOADER_PREFIX)) {
                    return Optional.of("the " + loader + " failed at " + step.getFileName() + ":" + step.getLineNumber()
                            + ": " + cause);
                }
            }
        }
        return Optional.empty();
    }

    /** Takes the recipe of this name, or the only one. */
    public static Recipe load(String file, @Nullable String name) throws IOException {
        requireJar(file);
        List<Recipe> recipes = recipesIn(file);
        List<Recipe> wanted = recipes.stream()
                .filter(recipe -> name == null || recipe.name().equalsIgnoreCase(name))
                .toList();
        if (recipes.isEmpty()) {
            throw UserText.about(
                    file, "holds no receiver: name its class in META-INF/services/" + RecipeProvider.class.getName());
        }
        if (wanted.size() != 1) {
            throw new IllegalArgumentException("--receiver must name one receiver of its jar: use "
                    + recipes.stream().map(recipe -> file + ":" + recipe.name()).collect(Collectors.joining(" or ")));
        }
        Recipe recipe = wanted.get(0);
        if (Stream.of(Recipes.MP, Recipes.EP, Recipes.AUTO)
                .anyMatch(own -> own.name().equalsIgnoreCase(recipe.name()))) {
            throw UserText.about(
                    file,
                    "calls its receiver " + recipe.name()
                            + ", as a built-in one is called: rename it with Recipe.named");
        }
        return recipe;
    }

    private static List<Recipe> recipesIn(String file) throws IOException {
        URL[] jar = {Path.of(file).toUri().toURL()};
        ClassLoader loader = new URLClassLoader(LOADER_PREFIX + file, jar, Recipe.class.getClassLoader());
        try {
            return ServiceLoader.load(RecipeProvider.class, loader).stream()
                    .filter(provider -> provider.type().getClassLoader() == loader)
                    .map(provider -> Objects.requireNonNull(provider.get().recipe(), "a provider returned no recipe"))
                    .toList();
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new IOException(blame(e).orElse("cannot load the receiver " + file + ": " + e.getMessage()));
        }
    }

    /** A class loader would pass over it in silence. */
    private static void requireJar(String file) throws IOException {
        try {
            new JarFile(file).close();
        } catch (ZipException e) {
            throw UserText.about(file, "is not a jar");
        }
    }
}
