package org.dengraph.app.http;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A client that stops reading would hold its thread for good. An interrupt closes its connection. */
final class Watchdog implements AutoCloseable {
    private final Map<Thread, Long> sinceNanosOf = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::patrol, "http-watchdog");
    private final Duration patience;

    interface Write {
        void run() throws IOException;
    }

    Watchdog(Duration patience) {
        this.patience = patience;
        thread.setDaemon(true);
        thread.start();
    }

    void watch(Write write) throws IOException {
        sinceNanosOf.put(Thread.currentThread(), System.nanoTime());
        try {
            write.run();
        } finally {
            sinceNanosOf.remove(Thread.currentThread());
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void patrol() {
        try {
            while (true) {
                Thread.sleep(patience.toMillis() / 10);
                sinceNanosOf.forEach((writer, sinceNanos) -> {
                    if (System.nanoTime() - sinceNanos > patience.toNanos()) {
                        writer.interrupt();
                    }
                });
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}
