package org.dengraph.app.schema;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a schema registry.
 *
 * @param userInfo {@code USER:PASSWORD} for basic authentication, or null
 * @param tls Kafka's client settings that start with {@code ssl.}
 */
public record RegistrySettings(URI url, @Nullable String userInfo, Map<String, String> tls) {
    private static final String USER_INFO = "basic.auth.user.info";

    /** Takes the credentials from the settings or from the address. No message quotes either. */
    public static RegistrySettings of(String address, Map<String, String> settings) {
        for (String key : settings.keySet()) {
            if (!key.startsWith("ssl.") && !key.equals(USER_INFO) && !key.equals("basic.auth.credentials.source")) {
                throw new UsageException(
                        "the schema registry takes " + USER_INFO + " and the ssl.* settings; got " + Excerpt.of(key));
            }
        }
        try {
            URI given = new URI(address.strip());
            if (given.getHost() != null && List.of("http", "https").contains(String.valueOf(given.getScheme()))) {
                URI url = new URI(
                        given.getScheme(),
                        null,
                        given.getHost(),
                        given.getPort(),
                        given.getPath().replaceFirst("/+$", ""),
                        null,
                        null);
                Map<String, String> tls = new HashMap<>(settings);
                tls.keySet().removeIf(key -> !key.startsWith("ssl."));
                return new RegistrySettings(url, settings.getOrDefault(USER_INFO, given.getUserInfo()), tls);
            }
        } catch (URISyntaxException quotesTheAddress) {
            // The sentence below stands in for it, because the address may hold a password.
        }
        throw new UsageException("--schema-registry takes one address such as https://registry:8081");
    }

    /** Leaves the secrets out. */
    @Override
    public String toString() {
        return url.toString();
    }
}
