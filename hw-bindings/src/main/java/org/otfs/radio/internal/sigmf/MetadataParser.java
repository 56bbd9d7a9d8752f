package org.otfs.radio.internal.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otfs.radio.internal.sigmf.Metadata.Capture;
import org.otfs.radio.internal.text.Messages;
import org.otfs.radio.internal.text.TextDecoder;

/**
 * Reads metadata as a stream, with keys in lower case, and stops once it has the global object and the captures. So
 * the gigabytes of annotations after a night's recording cost nothing, and do no harm if they were cut short.
 */
final class MetadataParser {
    static final int MAX_CAPTURES = 500_000;

    private static final int MAX_DOCUMENT_CHARS = 256 << 20;
    private static final int MAX_OBJECT_CHARS = 4 << 20;
    private static final int MAX_DEPTH = 32;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            // Python writes NaN where JSON has no number for it.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxDocumentLength(MAX_DOCUMENT_CHARS)
                    .maxStringLength(MAX_OBJECT_CHARS)
                    .maxNestingDepth(MAX_DEPTH)
                    .build())
            .build();

    private final String name;
    private final JsonParser json;

    private MetadataParser(String name, JsonParser json) {
        this.name = name;
        this.json = json;
    }

    static Metadata parse(String name, InputStream in) throws IOException {
        Reader text;
        try {
            text = TextDecoder.stream(in);
        } catch (IOException e) {
            throw Messages.cannot("read", name, e);
        }
        try (JsonParser json = JSON.createParser(text)) {
            return new MetadataParser(name, json).document();
        } catch (StreamConstraintsException e) {
            throw Messages.about(name, "is beyond a limit: " + summary(e) + ")");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw Messages.about(
                    name, "is not valid JSON" + (at == null ? "" : " at line " + at.getLineNr()) + ": " + summary(e));
        }
    }

    /** Jackson's message, without its references to Jackson's own classes. */
    private static String summary(JsonProcessingException e) {
        return String.valueOf(e.getOriginalMessage())
                .replaceFirst("(?s)(, from `| \\((start marker|for \\w+ starting)|: enable `).*", "");
    }

    private Metadata document() throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw Messages.about(name, "is not SigMF metadata: it holds no JSON object");
        }
        Fields global = null;
        List<Capture> captures = null;
        while ((global == null || captures == null) && json.nextToken() == JsonToken.FIELD_NAME) {
            String key = key();
            json.nextToken();
            switch (key) {
                case "global" -> global = fields("global");
                case "captures" -> captures = captures();
                default -> json.skipChildren();
            }
        }
        if (global == null) {
            throw Messages.about(name, "is not SigMF metadata: it has no global object");
        }
        return Metadata.of(global, captures == null ? List.of() : captures);
    }

    private List<Capture> captures() throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw Messages.about(name, "has captures that are not a list");
        }
        List<Capture> captures = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (captures.size() == MAX_CAPTURES) {
                throw Messages.about(name, "has more than the limit of " + MAX_CAPTURES + " captures");
            }
            captures.add(Capture.of(fields("capture")));
        }
        return captures;
    }

    private Fields fields(String what) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw Messages.about(name, "has a " + what + " that is not an object");
        }
        return new Fields(name, value(json.currentLocation().getCharOffset() + MAX_OBJECT_CHARS));
    }

    private JsonNode value(long lastOffset) throws IOException {
        if (json.currentLocation().getCharOffset() > lastOffset) {
            throw Messages.about(name, "has an object beyond the limit of " + MAX_OBJECT_CHARS + " characters");
        }
        return switch (json.currentToken()) {
            case START_OBJECT -> object(lastOffset);
            case START_ARRAY -> array(lastOffset);
            case VALUE_STRING -> NODES.textNode(json.getText());
            case VALUE_NUMBER_INT -> NODES.numberNode(json.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> NODES.numberNode(json.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(json.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private JsonNode object(long lastOffset) throws IOException {
        ObjectNode object = NODES.objectNode();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = key();
            json.nextToken();
            JsonNode value = value(lastOffset);
            JsonNode earlier = object.replace(key, value);
            if (earlier != null && !earlier.equals(value) && key.matches("(core|otfs):.*")) {
                throw Messages.about(name, "gives " + Messages.quoted(key) + " two different values");
            }
        }
        return object;
    }

    private JsonNode array(long lastOffset) throws IOException {
        ArrayNode array = NODES.arrayNode();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            array.add(value(lastOffset));
        }
        return array;
    }

    private String key() throws IOException {
        return json.currentName().strip().toLowerCase(Locale.ROOT);
    }
}
