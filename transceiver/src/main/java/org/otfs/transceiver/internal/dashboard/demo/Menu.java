package org.otfs.transceiver.internal.dashboard.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** One of the page's menus. The page names a choice only from its list, so it can open no file and load no code. */
final class Menu<T> {
    private final String name;
    private final Map<String, T> choices = new LinkedHashMap<>();

    /** A later choice replaces an earlier one with the same label. */
    Menu(String name, Stream<T> offered, Function<T, String> label) {
        this.name = name;
        offered.forEachOrdered(choice -> choices.put(label.apply(choice), choice));
    }

    T choose(JsonNode value) {
        T choice = choices.get(value.asText());
        if (choice == null) {
            throw new IllegalArgumentException(name + " must be one of " + String.join(", ", choices.keySet()));
        }
        return choice;
    }

    void addTo(ObjectNode setup) {
        choices.keySet().forEach(setup.withObjectProperty("choices").putArray(name)::add);
    }
}
