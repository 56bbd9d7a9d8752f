package org.otfs.transceiver.internal.dashboard.view;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One value that passes from the radio's threads to the page's. Neither side ever waits for the other. */
final class Handoff<T> {
    private enum State {
        EMPTY,
        FILLING,
        FULL
    }

    private final T value;
    private final AtomicReference<State> state = new AtomicReference<>(State.EMPTY);

    Handoff(T value) {
        this.value = value;
    }

    /** Returns the value to fill, or null if the page has not taken the last one or another thread is at it. */
    @Nullable
    T claim() {
        return state.get() == State.EMPTY && state.compareAndSet(State.EMPTY, State.FILLING) ? value : null;
    }

    /** Ends a claim. A value that is not {@code full} can be claimed again. */
    void release(boolean full) {
        state.set(full ? State.FULL : State.EMPTY);
    }

    /** Shows a full value to its one reader, and asks for the next. */
    void take(Consumer<T> reader) {
        if (state.get() == State.FULL) {
            try {
                reader.accept(value);
            } finally {
                state.set(State.EMPTY);
            }
        }
    }
}
