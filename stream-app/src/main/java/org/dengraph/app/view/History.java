package org.dengraph.app.view;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Change;

/** Folds changes that come from no service into a temporary store, so that a report has the API's own timeline. */
public final class History implements AutoCloseable {
    private final Settings settings;
    private final Path directory;
    private final Store store;
    private final Map<String, Fold> foldOf = new HashMap<>();

    public History(Settings settings) throws IOException {
        this.settings = settings;
        directory = Files.createTempDirectory("dengraph-report");
        store = new Store(directory);
    }

    public void add(String graph, Change change) {
        fold(graph).apply(change);
    }

    /** The timeline up to the end of the last step. */
    public Json timeline(String graph, long endMillis, int columns) {
        fold(graph).reach(fold(graph).seq(), endMillis);
        try (Reader reader = store.latest()) {
            return new GraphView(reader, graph, settings).timeline(Long.MIN_VALUE, Long.MAX_VALUE, columns);
        }
    }

    @Override
    public void close() {
        foldOf.values().forEach(Fold::close);
        store.close();
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Fold fold(String graph) {
        return foldOf.computeIfAbsent(graph, name -> new Fold(store, name));
    }
}
