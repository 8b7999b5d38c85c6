package org.dengraph.app.view;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.follow.ChangeFolder;
import org.dengraph.app.view.query.GraphView;
import org.dengraph.app.view.store.ViewReader;
import org.dengraph.app.view.store.ViewStore;
import org.dengraph.model.Settings;
import org.dengraph.model.community.Change;

/** Folds changes that come from no service into a temporary store, so that a report has the API's own timeline. */
public final class OfflineTimeline implements AutoCloseable {
    private final Settings settings;
    private final Path directory;
    private final ViewStore store;
    private final Map<String, ChangeFolder> foldOf = new HashMap<>();

    public OfflineTimeline(Settings settings) throws IOException {
        this.settings = settings;
        directory = Files.createTempDirectory("dengraph-report");
        store = new ViewStore(directory);
    }

    public void add(String graph, Change change) {
        fold(graph).apply(change);
    }

    /** The timeline up to the end of the last step. */
    public JsonObject timeline(String graph, long endMillis, int columns) {
        fold(graph).reach(fold(graph).seq(), endMillis);
        try (ViewReader reader = store.latest()) {
            return new GraphView(reader, graph, settings).timeline(Long.MIN_VALUE, Long.MAX_VALUE, columns);
        }
    }

    @Override
    public void close() {
        foldOf.values().forEach(ChangeFolder::close);
        store.close();
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ChangeFolder fold(String graph) {
        return foldOf.computeIfAbsent(graph, name -> new ChangeFolder(store, name));
    }
}
