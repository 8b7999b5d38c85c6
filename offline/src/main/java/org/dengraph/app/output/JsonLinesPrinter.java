package org.dengraph.app.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.record.JsonText;
import org.jspecify.annotations.Nullable;

/** One JSON object for each row. */
record JsonLinesPrinter(Console console, List<String> columns) implements Printer {
    @Override
    public void row(@Nullable Object... values) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int column = 0; column < values.length; column++) {
            if (values[column] != null) {
                fields.put(columns.get(column), values[column]);
            }
        }
        console.writeLine(
                JsonText.append(new StringBuilder(), fields).toString().getBytes(UTF_8));
    }

    @Override
    public void flush() {
        console.flush();
    }
}
