package org.otfs.radio.internal.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.otfs.radio.internal.text.Messages;

/** Typed access to a JSON object of {@code file}. A null counts as absent, and a wrong type is refused by its key. */
record Fields(String file, JsonNode object) {
    Optional<JsonNode> get(String key, String expected, Predicate<JsonNode> fits) throws IOException {
        JsonNode value = object.path(key);
        if (value.isMissingNode() || value.isNull()) {
            return Optional.empty();
        }
        if (!fits.test(value)) {
            throw refusal("has " + key + " " + Messages.quoted(value.toString()) + ", which must be " + expected);
        }
        return Optional.of(value);
    }

    Optional<String> text(String key) throws IOException {
        return get(key, "a string", JsonNode::isTextual).map(JsonNode::textValue);
    }

    boolean flag(String key, boolean otherwise) throws IOException {
        return get(key, "true or false", JsonNode::isBoolean)
                .map(JsonNode::booleanValue)
                .orElse(otherwise);
    }

    long count(String key, long otherwise) throws IOException {
        Predicate<JsonNode> fits =
                value -> value.canConvertToExactIntegral() && value.canConvertToLong() && value.longValue() >= 0;
        return get(key, "a whole number from 0 to 2^63 - 1", fits)
                .map(JsonNode::longValue)
                .orElse(otherwise);
    }

    OptionalDouble number(String key, double lowest, double highest) throws IOException {
        String expected = "a number from " + Messages.plain(lowest) + " to " + Messages.plain(highest);
        return get(
                        key,
                        expected,
                        value -> value.isNumber() && value.doubleValue() >= lowest && value.doubleValue() <= highest)
                .map(value -> OptionalDouble.of(value.doubleValue()))
                .orElse(OptionalDouble.empty());
    }

    IOException refusal(String problem) {
        return Messages.about(file, problem);
    }
}
