package org.dengraph.app.output;

import java.util.List;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.community.Change;

/** Prints a change log. As JSON Lines it has exactly the bytes of the community-changes topic. */
public final class ChangePrinter implements AutoCloseable {
    private static final String[] FIELDS = {
        "graph", "seq", "time", "type", "community", "from", "joined", "left", "size", "last"
    };
    private static final String[] TABLE = {"graph", "seq", "time", "type", "community", "size", "from", "members"};

    private final Format format;
    private final Console console;
    private final Printer rows;

    public ChangePrinter(Format format, Console console) {
        this.format = format;
        this.console = console;
        rows = Printer.open(format, console, format == Format.TEXT ? TABLE : FIELDS);
    }

    public void print(String graph, Change change) {
        switch (format) {
            case JSONL -> console.writeLine(ChangeJson.write(graph, change));
            case CSV ->
                rows.row(
                        graph,
                        change.seq(),
                        JsonText.time(change.timeMillis()),
                        change.type(),
                        change.community(),
                        change.from(),
                        change.joined(),
                        change.left(),
                        change.size(),
                        change.last());
            case TEXT ->
                rows.row(
                        graph,
                        change.seq(),
                        JsonText.time(change.timeMillis()),
                        change.type(),
                        change.community(),
                        change.size(),
                        change.from(),
                        change.left().isEmpty() ? signed("+", change.joined()) : signed("-", change.left()));
        }
    }

    public void flush() {
        rows.flush();
    }

    @Override
    public void close() {
        rows.close();
    }

    private static List<String> signed(String sign, List<String> names) {
        return names.stream().map(name -> sign + name).toList();
    }
}
