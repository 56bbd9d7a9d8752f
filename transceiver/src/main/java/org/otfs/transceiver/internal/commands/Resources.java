package org.otfs.transceiver.internal.commands;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** What a command has opened, closed last first. Every one is closed, and the first failure is thrown. */
final class Resources implements Closeable {
    private final Deque<Closeable> opened = new ArrayDeque<>();

    <T extends Closeable> T add(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    @SuppressWarnings("try") // The resource is there to be closed after the others, whatever they throw.
    public void close() throws IOException {
        if (!opened.isEmpty()) {
            try (Closeable oldest = opened.removeLast()) {
                close();
            }
        }
    }
}
