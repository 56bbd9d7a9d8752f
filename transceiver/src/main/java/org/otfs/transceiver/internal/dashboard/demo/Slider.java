package org.otfs.transceiver.internal.dashboard.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otfs.transceiver.internal.text.UserText;

/** The range of one of the page's sliders. */
record Slider(String name, double least, double most, double step) {
    Slider including(double value) {
        return Double.isFinite(value) ? new Slider(name, Math.min(least, value), Math.max(most, value), step) : this;
    }

    double check(JsonNode value) {
        if (!value.isNumber() || !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new IllegalArgumentException(
                    name + " must be a number from " + UserText.plain(least) + " to " + UserText.plain(most));
        }
        return value.doubleValue();
    }

    void addTo(ObjectNode setup) {
        setup.withObjectProperty("ranges").putArray(name).add(least).add(most).add(step);
    }
}
