package org.dengraph.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.dengraph.app.log.OperatorLog.Style;
import org.dengraph.app.log.OperatorLog.Threshold;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class OperatorLogTest {
    private static final Logger LOG = LoggerFactory.getLogger(OperatorLogTest.class);
    private static final String FORGERY = "ann\n2001-05-07T09:30:00.000Z ERROR forged\r\u001b[2J\u009b\"";

    @Test
    void usersTextNeitherStartsALineNorSteersATerminal() {
        try (CapturedLog log = new CapturedLog()) {
            LOG.warn("No actor {}", FORGERY, new IllegalStateException(FORGERY, new IOException(FORGERY)));

            assertThat(ownLines(log))
                    .singleElement()
                    .asString()
                    .matches("[-0-9]{10}T[:0-9]{8}\\.[0-9]{3}Z WARN  OperatorLogTest: No actor ann\\\\n2001.*");
            assertThat(log.text())
                    .contains("\n    Caused by: java.io.IOException: ann\\n")
                    .doesNotContain("\n2001", "\r", "\u001b", "\u009b");
        }
    }

    @Test
    void jsonEntryIsOneLineThatKeepsTheText() throws IOException {
        try (CapturedLog log = new CapturedLog(Threshold.INFO, Style.JSON)) {
            LOG.error("No actor {}", FORGERY, new IllegalStateException("why"));

            assertThat(ownLines(log)).hasSize(1);
            assertThat(log.text()).doesNotContain("\u001b", "\u009b");
            JsonNode entry = new ObjectMapper().readTree(ownLines(log).get(0));
            assertThat(Instant.parse(entry.get("time").asText())).isBeforeOrEqualTo(Instant.now());
            assertThat(entry.get("level").asText()).isEqualTo("ERROR");
            assertThat(entry.get("message").asText()).isEqualTo("No actor " + FORGERY);
            assertThat(entry.get("exception").asText()).startsWith("java.lang.IllegalStateException: why\n");
        }
    }

    @Test
    void levelLeavesOutWhatIsLessSevere() {
        try (CapturedLog log = new CapturedLog(Threshold.WARN, Style.TEXT)) {
            LOG.info("routine");
            LOG.warn("odd");

            assertThat(ownLines(log)).singleElement().asString().endsWith(": odd");
        }
    }

    @Test
    void repeatedWarningComesOnceAMinuteAndCountsTheRest() {
        AtomicLong nanos = new AtomicLong();
        ThrottledWarnings warnings = new ThrottledWarnings(LOG, nanos::get);
        try (CapturedLog log = new CapturedLog()) {
            for (int second = 0; second <= 60; second++) {
                nanos.set(Duration.ofSeconds(second).toNanos());
                warnings.warn("Late at {}", second);
            }
            warnings.warn("Another kind");

            assertThat(ownLines(log))
                    .map(line -> line.substring(line.indexOf(": ") + 2))
                    .containsExactly("Late at 0", "Late at 60 (59 more like this were left out)", "Another kind");
        }
    }

    /** The shared broker may log at the same time. */
    private static List<String> ownLines(CapturedLog log) {
        return log.text()
                .lines()
                .filter(line -> !line.startsWith(" ") && line.contains("OperatorLogTest"))
                .toList();
    }
}
