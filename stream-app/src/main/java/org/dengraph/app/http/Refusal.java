package org.dengraph.app.http;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ends a request with an error status and a sentence on the cause. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final @Nullable String field;

    Refusal(int status, String sentence) {
        this(status, null, sentence);
    }

    private Refusal(int status, @Nullable String field, String sentence) {
        super(sentence, null, false, false);
        this.status = status;
        this.field = field;
    }

    static Refusal mistake(String field, String complaint) {
        return new Refusal(400, field, field + " " + complaint);
    }

    static Refusal noSuchPath() {
        return new Refusal(404, "there is nothing at this path; /api/v1/openapi.json lists the API's");
    }

    static Refusal unavailable(String sentence) {
        return new Refusal(503, sentence);
    }

    int status() {
        return status;
    }

    Map<String, Object> body() {
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("status", status);
        body.put("error", String.valueOf(getMessage()));
        if (field != null) {
            body.put("field", field);
        }
        return body;
    }
}
