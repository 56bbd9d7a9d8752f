package org.otfs.transceiver.internal.receivers;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.text.UserText;

/**
 * A receiver that was asked for.
 *
 * @param label as an option names it
 * @param digest of its file, so that an edited one is not mistaken for the old; empty if it has none
 */
public record ReceiverChoice(String label, Recipe recipe, String digest) {
    public static final String OPTION_LABEL = "auto|mp|ep|FILE.jar";

    private static final Pattern JAR = Pattern.compile("(?is)(.*\\.jar)(?::([\\w.-]+))?");

    public static ReceiverChoice of(Recipe recipe) {
        return new ReceiverChoice(recipe.name(), recipe, "");
    }

    /** Takes a name, or a jar whose code it then runs. So the text must come from a flag or a settings file, and from nowhere else. */
    public static ReceiverChoice parse(String text) throws IOException {
        Matcher jar = JAR.matcher(text.strip());
        if (jar.matches()) {
            return ReceiverJar.load(text.strip(), jar.group(1), jar.group(2));
        }
        return Recipes.named(text)
                .map(ReceiverChoice::of)
                .orElseThrow(() -> new IllegalArgumentException("--receiver takes "
                        + Recipes.all().stream().map(Recipe::name).collect(Collectors.joining(", "))
                        + " or FILE.jar, not " + UserText.quoted(text)));
    }

    public boolean isBuiltIn() {
        return List.of(Recipes.MP, Recipes.EP, Recipes.AUTO).contains(recipe);
    }

    /** Returns the label, fit for a terminal. */
    @Override
    public String toString() {
        return UserText.printable(label);
    }
}
