package org.dengraph.app.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.UsageException;
import org.dengraph.app.schema.RegistrySettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of a schema registry. */
public final class RegistryOptions {
    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description = "Decode Avro, Protobuf and JSON Schema in Confluent's framing with this registry.")
    @Nullable
    String url;

    @Option(
            names = "--schema-registry-setting",
            paramLabel = "KEY=VALUE",
            description = "basic.auth.user.info=USER:PASSWORD, or an ssl.* setting as for Kafka. Repeatable.")
    List<String> settings = new ArrayList<>();

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    public @Nullable RegistrySettings settings() {
        Map<String, String> valueOf = new HashMap<>();
        for (String setting : SettingSources.repeated(command, "--schema-registry-setting", settings)) {
            String[] keyAndValue = setting.split("=", 2);
            if (keyAndValue.length < 2) {
                throw new UsageException("--schema-registry-setting takes KEY=VALUE");
            }
            valueOf.put(keyAndValue[0].strip(), keyAndValue[1]);
        }
        return url == null ? null : RegistrySettings.of(url, valueOf);
    }
}
