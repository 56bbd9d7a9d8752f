package org.otfs.transceiver.internal.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;

/** The one JSON object that a command prints at its end. */
public final class Json {
    private static final MathContext MEASURED_DIGITS = new MathContext(6);

    private Json() {}

    /** Returns an empty object to fill. */
    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Adds a measurement to six digits, or null where there is none: JSON has no NaN. */
    public static void putMeasured(ObjectNode object, String key, double value) {
        if (Double.isFinite(value)) {
            object.put(key, BigDecimal.valueOf(value).round(MEASURED_DIGITS).doubleValue());
        } else {
            object.putNull(key);
        }
    }

    /** Prints the object on one line. */
    public static void print(PrintWriter out, ObjectNode object) throws IOException {
        out.println(new ObjectMapper().writeValueAsString(object));
        if (out.checkError()) {
            throw new IOException("cannot write the result to standard output");
        }
    }
}
