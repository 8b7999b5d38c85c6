package org.dengraph.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may ask. */
final class Guard {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(([a-z0-9.-]+\\.)?localhost\\.?|127(\\.[0-9]{1,3}){3}|\\[[0:]+1\\])(:[0-9]{1,5})?");

    private final byte @Nullable [] token;

    Guard(@Nullable String token) {
        this.token = token == null ? null : token.getBytes(UTF_8);
    }

    /** Without a token, only this check stops a web site that points its own name at loopback. */
    void checkHost(Exchange exchange) {
        String host = exchange.header("Host");
        if (token == null && (host == null || !LOOPBACK_HOST.matcher(host).matches())) {
            throw new Refusal(
                    403, "the Host header must name loopback, such as localhost; for other names, set --http-token");
        }
    }

    void checkToken(Exchange exchange) {
        // The time that isEqual takes depends on the length of its first argument alone.
        if (token != null && !MessageDigest.isEqual(shownToken(exchange.header("Authorization")), token)) {
            exchange.addHeader("WWW-Authenticate", "Bearer realm=\"Dengraph\"");
            exchange.addHeader("WWW-Authenticate", "Basic realm=\"Dengraph\"");
            throw new Refusal(
                    401,
                    "send the service's token as 'Authorization: Bearer TOKEN'; in a browser, enter it as the password");
        }
    }

    private static byte[] shownToken(@Nullable String authorization) {
        String[] words = String.valueOf(authorization).strip().split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return words[1].getBytes(UTF_8);
        }
        if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
            try {
                String userAndPassword = new String(Base64.getDecoder().decode(words[1]), UTF_8);
                return userAndPassword
                        .substring(userAndPassword.indexOf(':') + 1)
                        .getBytes(UTF_8);
            } catch (IllegalArgumentException e) {
                return new byte[0];
            }
        }
        return new byte[0];
    }
}
