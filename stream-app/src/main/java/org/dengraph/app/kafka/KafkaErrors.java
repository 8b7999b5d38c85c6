package org.dengraph.app.kafka;

import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.dengraph.app.FailureException;
import org.dengraph.app.UsageException;
import org.jspecify.annotations.Nullable;

/** Kafka's exceptions as sentences that name the way out and hold no secret. */
public final class KafkaErrors {
    private KafkaErrors() {}

    /** The result of a request. {@code purpose} completes "cannot ...". The failure's cause is Kafka's exception. */
    public static <T> T await(Future<T> result, String purpose) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw explain(e.getCause() == null ? e : e.getCause(), purpose);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailureException("cannot " + purpose + ": interrupted", e);
        }
    }

    public static FailureException explain(Throwable thrown, String purpose) {
        return new FailureException("cannot " + purpose + ": " + cause(thrown), thrown);
    }

    /** What ended a service's thread: a sentence if Kafka is the cause, else the program's fault with its trace. */
    public static RuntimeException fatal(Throwable thrown) {
        boolean isKafkas = false;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof UsageException || cause instanceof FailureException) {
                return (RuntimeException) cause;
            }
            isKafkas |= cause instanceof ApiException;
        }
        return isKafkas
                ? explain(thrown, "go on")
                : new IllegalStateException("the service failed: " + root(thrown), thrown);
    }

    /** What a request gives, or null if this user may not make it. */
    public static <T> @Nullable T unlessForbidden(Supplier<@Nullable T> request) {
        try {
            return request.get();
        } catch (FailureException e) {
            if (e.getCause() instanceof AuthorizationException) {
                return null;
            }
            throw e;
        }
    }

    /** Builds a client, and turns its refusal of a setting into a user's mistake. */
    public static <T> T configured(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            Throwable root = root(e);
            // The parser of JAAS entries quotes the word that it stopped at, which may be the password.
            if (Arrays.stream(root.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
                throw new UsageException(
                        "kafka.sasl.jaas.config cannot be parsed; write it like: "
                                + "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"u\" password=\"p\";");
            }
            throw new UsageException("the Kafka client refuses its settings: " + root, e);
        }
    }

    private static String cause(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof SslAuthenticationException) {
                return "the TLS handshake failed (" + root(cause).getMessage() + "); check the kafka.ssl.* settings";
            }
            if (cause instanceof AuthenticationException) {
                return "the broker refused the login (" + cause.getMessage() + "); check the kafka.sasl.* settings";
            }
            if (cause instanceof AuthorizationException) {
                return "this user lacks a permission (" + cause.getMessage() + "); docs/operations.md lists the ACLs";
            }
            if (cause instanceof TimeoutException) {
                return "no answer in time; check that the broker is up, and that kafka.security.protocol suits it";
            }
        }
        Throwable root = root(thrown);
        return root.getMessage() == null ? root.toString() : root.getMessage();
    }

    private static Throwable root(Throwable thrown) {
        return thrown.getCause() == null ? thrown : root(thrown.getCause());
    }
}
