package org.otfs.transceiver.internal.receivers;

import java.util.Objects;
import java.util.stream.Stream;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.text.UserText;

/**
 * A receiver that was asked for.
 *
 * @param label as an option names it
 * @param digest of its file, so that an edited one is not mistaken for the old; empty if it has none
 */
public record ReceiverChoice(String label, Recipe recipe, Provenance provenance, String digest) {
    public enum Provenance {
        BUILT_IN,
        JAVA,
        PYTHON
    }

    public static final String OPTION_LABEL = "auto|mp|ep|FILE";

    public static ReceiverChoice of(Recipe recipe) {
        // The names and the identity nearly always settle it, and the first use of a record's equals is slow.
        boolean builtIn = Stream.of(Recipes.MP, Recipes.EP, Recipes.AUTO)
                .anyMatch(ours -> ours.name().equals(recipe.name()) && Objects.equals(ours, recipe));
        return new ReceiverChoice(recipe.name(), recipe, builtIn ? Provenance.BUILT_IN : Provenance.JAVA, "");
    }

    public boolean isBuiltIn() {
        return provenance == Provenance.BUILT_IN;
    }

    /** Returns the label, fit for a terminal. */
    @Override
    public String toString() {
        return UserText.printable(label);
    }
}
