package org.dengraph.app.record;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dengraph.app.PublicData;

/** Checks records against the schemas that the manual publishes. */
public final class Schemas {
    private static final Map<String, Schema> SCHEMA_OF = new ConcurrentHashMap<>();

    private Schemas() {}

    /** What is wrong with a record by {@code docs/schemas/NAME.schema.json}. */
    public static List<String> violations(String name, String json) {
        return SCHEMA_OF
                .computeIfAbsent(name, Schemas::load)
                .validate(
                        json,
                        InputFormat.JSON,
                        context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)))
                .stream()
                .map(Object::toString)
                .toList();
    }

    private static Schema load(String name) {
        try {
            return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                    .getSchema(Files.readString(PublicData.ROOT.resolve("docs/schemas/" + name + ".schema.json")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
