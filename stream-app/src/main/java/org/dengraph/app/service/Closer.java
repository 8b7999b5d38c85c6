package org.dengraph.app.service;

import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what a command has opened, last first, and all of it even if some fail. */
public final class Closer implements AutoCloseable {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    public <T extends AutoCloseable> T add(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public void close() {
        if (!opened.isEmpty()) {
            try (this) {
                opened.pop().close();
            } catch (Exception e) {
                throw new IllegalStateException("a part did not stop cleanly", e);
            }
        }
    }
}
