package org.dengraph.app.schema;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.JsonTrees;
import org.dengraph.app.event.Reason;
import org.dengraph.app.log.ThrottledWarnings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The schemas that records have named, fetched on a thread of its own so that no stream thread waits for them. */
public final class SchemaCache implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** An id that was unknown may have been registered since. */
    private static final long REFUSAL_NANOS = Duration.ofSeconds(30).toNanos();

    /** By then every record that waited for the refusal has long been decoded. */
    private static final long FORGET_NANOS = Duration.ofMinutes(30).toNanos();

    /** Reads the bytes that follow a record's schema id into the values of a {@link RecordTree}. */
    @FunctionalInterface
    interface PayloadReader {
        @Nullable
        Object read(byte[] bytes, int from) throws IOException;
    }

    private record Entry(PayloadReader reader, boolean isRefusal, long fetchedNanos) {}

    private final ThrottledWarnings warnings = new ThrottledWarnings(LoggerFactory.getLogger(SchemaCache.class));
    private final RegistrySettings settings;
    private final RegistryClient client;
    private final Map<Integer, Entry> entryOf = new ConcurrentHashMap<>();
    private final Set<Integer> requested = ConcurrentHashMap.newKeySet();
    private final ExecutorService fetcher = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "dengraph-schemas");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable String trouble;

    public SchemaCache(RegistrySettings settings) {
        this.settings = settings;
        client = new RegistryClient(settings);
    }

    /** Why records are waiting for the registry, or null while it answers. */
    public @Nullable String trouble() {
        return trouble;
    }

    @Override
    public void close() {
        fetcher.shutdownNow();
    }

    /** Says whether records of this id can be decoded or rejected now, and asks for its schema if not. */
    boolean prepare(int id) {
        Entry entry = entryOf.get(id);
        if (entry != null && (!entry.isRefusal() || System.nanoTime() - entry.fetchedNanos() < REFUSAL_NANOS)) {
            return true;
        }
        if (requested.add(id)) {
            fetcher.execute(() -> fetchUntilAnswered(id));
        }
        return false;
    }

    /** The id must have been prepared. */
    PayloadReader reader(int id) {
        return requireNonNull(entryOf.get(id)).reader();
    }

    private void fetchUntilAnswered(int id) {
        try {
            while (true) {
                try {
                    entryOf.put(id, entry(id, client.schema(id)));
                    entryOf.values()
                            .removeIf(old -> old.isRefusal() && System.nanoTime() - old.fetchedNanos() > FORGET_NANOS);
                    trouble = null;
                    requested.remove(id);
                    return;
                } catch (IOException | RuntimeException e) {
                    trouble = "cannot get schema " + id + " from the registry at " + settings + " ("
                            + (e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage()) + ")";
                    warnings.warn("Records wait, and none is lost: {}", trouble);
                    Thread.sleep(RETRY.toMillis());
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private static Entry entry(int id, RegistryClient.@Nullable RegisteredSchema schema) {
        if (schema == null) {
            return refusal("the registry does not know the schema id " + id);
        }
        try {
            PayloadReader reader = switch (schema.type()) {
                case "AVRO" -> new AvroPayloads(schema.texts());
                case "PROTOBUF" -> new ProtobufPayloads(new ProtoTypes(schema.texts()));
                case "JSON" ->
                    (bytes, from) -> from < bytes.length && bytes[from] == '"'
                            ? JSON.readValue(bytes, from, bytes.length - from, String.class)
                            : JsonTrees.object(bytes, from, bytes.length, field -> true);
                default -> throw new IllegalArgumentException("its type is " + schema.type());
            };
            return new Entry(reader, false, 0);
        } catch (RuntimeException | StackOverflowError e) {
            return refusal("the schema " + id + " cannot be used: " + Excerpt.of(String.valueOf(e.getMessage())));
        }
    }

    private static Entry refusal(String sentence) {
        return new Entry(
                (bytes, from) -> {
                    throw new BadEventException(Reason.MALFORMED, sentence);
                },
                true,
                System.nanoTime());
    }
}
