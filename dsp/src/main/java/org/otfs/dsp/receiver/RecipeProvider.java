package org.otfs.dsp.receiver;

import java.util.ServiceLoader;

/**
 * Adds a receiver to {@link Recipes}, through {@link ServiceLoader}. A jar names its providers in
 * {@code META-INF/services/org.otfs.dsp.receiver.RecipeProvider}, and {@code otfs} then runs it by {@code --receiver FILE.jar}.
 */
@FunctionalInterface
public interface RecipeProvider {
    /** Returns the recipe, under a name of its own. */
    Recipe recipe();
}
