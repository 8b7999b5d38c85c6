package org.dengraph.app.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.kafka.KafkaConnection;

/** One broker for all tests of a run, started on first use. Each test keeps to a name of its own. */
public final class SharedBroker {
    private static final AtomicInteger NAMES = new AtomicInteger();
    private static EmbeddedBroker broker;

    private SharedBroker() {}

    public static synchronized String bootstrapServers() {
        if (broker == null) {
            try {
                Path directory = Files.createTempDirectory("dengraph-broker");
                broker = EmbeddedBroker.start(directory, 0);
                Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(directory)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return broker.bootstrapServers();
    }

    public static KafkaConnection connection() {
        return new KafkaConnection(bootstrapServers());
    }

    /** A service name that no other test has. */
    public static String newName() {
        return "test" + NAMES.incrementAndGet();
    }

    private static void stop(Path directory) {
        broker.close();
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
