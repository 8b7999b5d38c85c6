package org.dengraph.app.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.apache.kafka.common.utils.Utils;
import org.dengraph.app.UsageException;
import org.jspecify.annotations.Nullable;

/** The two requests of Confluent's REST API that decoding needs: a schema by its id, and a subject's version. */
final class RegistryClient {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int MAX_ANSWER_BYTES = 16 << 20;
    private static final int MAX_REFERENCES = 1000;

    /** The registry's codes for a subject, a version and a schema that it does not have. */
    private static final Set<Integer> NOT_FOUND = Set.of(40401, 40402, 40403);

    private final RegistrySettings settings;
    private final HttpClient http;

    /** {@code texts} holds the schemas that it refers to, each after those that it needs, and itself last. */
    record RegisteredSchema(String type, List<String> texts) {}

    RegistryClient(RegistrySettings settings) {
        this.settings = settings;
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
        http = (settings.tls().isEmpty() ? builder : builder.sslContext(tlsContext(settings))).build();
    }

    /**
     * Returns null if the registry says that it has no such schema.
     *
     * @throws IOException for any other answer or for none, which says nothing of the record
     */
    @Nullable
    RegisteredSchema schema(int id) throws IOException, InterruptedException {
        JsonNode schema = get("/schemas/ids/" + id);
        if (schema == null) {
            return null;
        }
        List<String> texts = new ArrayList<>();
        collect(schema, new HashSet<>(), texts);
        return new RegisteredSchema(schema.path("schemaType").asText("AVRO"), texts);
    }

    private void collect(JsonNode schema, Set<String> seen, List<String> texts)
            throws IOException, InterruptedException {
        for (JsonNode reference : schema.path("references")) {
            String subject =
                    URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20");
            String path = "/subjects/" + subject + "/versions/"
                    + reference.path("version").asInt();
            if (seen.size() < MAX_REFERENCES && seen.add(path)) {
                JsonNode referred = get(path);
                referred = referred != null ? referred : get(path + "?deleted=true");
                if (referred != null) {
                    collect(referred, seen, texts);
                }
            }
        }
        texts.add(schema.path("schema").asText());
    }

    private @Nullable JsonNode get(String path) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(settings.url() + path))
                .timeout(PATIENCE)
                .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
        if (settings.userInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(settings.userInfo().getBytes(UTF_8)));
        }
        HttpResponse<InputStream> response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        JsonNode answer;
        try (InputStream body = response.body()) {
            // The request's own timeout ends with the headers.
            CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .execute(() -> Utils.closeQuietly(body, "answer"));
            answer = new ObjectMapper().readTree(body.readNBytes(MAX_ANSWER_BYTES));
        } catch (JsonProcessingException notJson) {
            answer = MissingNode.getInstance();
        }
        int status = response.statusCode();
        if (status == 404 && NOT_FOUND.contains(answer.path("error_code").asInt())) {
            return null;
        }
        if (status != 200 || !answer.path("schema").isTextual()) {
            throw new IOException(
                    status == 401 || status == 403
                            ? "it refuses the login with status " + status
                                    + "; check basic.auth.user.info in --schema-registry-setting"
                            : "it answers " + path + " with status " + status + " and no schema; check the address");
        }
        return answer;
    }

    private static SSLContext tlsContext(RegistrySettings settings) {
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(new ConfigDef().withClientSslSupport().parse(settings.tls()));
            return factory.sslContext();
        } catch (KafkaException e) {
            throw new UsageException("the schema registry's ssl.* settings cannot be used: " + e.getMessage(), e);
        }
    }
}
