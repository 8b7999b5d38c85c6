package org.dengraph.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dengraph.app.UsageException;
import org.dengraph.app.cli.options.InputFlags;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.output.Console;

/** What the reader makes of an input: its events, written like {@code ann>bob 2001-05-07T09:30:00Z x2 in acme}. */
record Reading(List<String> events, String err) {
    static Reading of(String text, String... flags) {
        return of(text.getBytes(UTF_8), flags);
    }

    static Reading of(byte[] bytes, String... flags) {
        return read(List.of(Path.of("-")), bytes, Long.MAX_VALUE, InputFlags.parse(flags));
    }

    static Reading of(Path file, String... flags) {
        return read(List.of(file), new byte[0], Long.MAX_VALUE, InputFlags.parse(flags));
    }

    static String refusal(String text, String... flags) {
        UsageException refusal = catchThrowableOfType(UsageException.class, () -> of(text, flags));
        return refusal == null ? "accepted" : refusal.getMessage();
    }

    static Reading read(List<Path> files, byte[] stdin, long heapBytes, ReadOptions options) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console =
                new Console(new ByteArrayInputStream(stdin), OutputStream.nullOutputStream(), err, Map.of(), "");
        List<String> events = new ArrayList<>();
        try (EventLog log = EventLog.read(files, options, console, heapBytes)) {
            log.forEach((graph, source, target, timeMillis, count) -> events.add(source + ">" + target + " "
                    + Instant.ofEpochMilli(timeMillis) + (count == 1 ? "" : " x" + count)
                    + (graph.equals("default") ? "" : " in " + graph)));
        }
        return new Reading(events, err.toString(UTF_8));
    }
}
