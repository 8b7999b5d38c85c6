package org.dengraph.app.broker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.dengraph.app.JavaProcess;

/** The embedded broker as a process of its own, to be killed. */
public final class BrokerProcess {
    private static final String READY = "broker ready";

    private BrokerProcess() {}

    /** Returns once the broker serves on the port. */
    public static JavaProcess start(Path directory, int port) {
        return new JavaProcess(directory, Map.of(), BrokerProcess.class, directory, port).awaitErr(READY);
    }

    public static void main(String[] args) throws IOException {
        EmbeddedBroker broker = EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]));
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        System.err.println(READY);
        // Standard input ends with the test's process, so no broker outlives it.
        System.in.read();
        System.exit(0);
    }
}
