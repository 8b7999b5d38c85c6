package org.dengraph.app.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.dengraph.app.output.CsvPrinter;
import org.dengraph.app.record.JsonText;
import org.dengraph.app.replay.Replay;
import org.dengraph.model.community.Membership;
import org.dengraph.model.community.Role;

/** Writes actor, role and community as CSV. A shared border has a row for each community, and noise has none in its row. */
public final class MemberTable {
    private static final int PIECE_CHARACTERS = 32 << 10;

    /** Takes the text in pieces. */
    @FunctionalInterface
    public interface Sink {
        void write(String text) throws IOException;
    }

    private final boolean namesGraphs;
    private final Sink sink;
    private final StringBuilder text = new StringBuilder();

    public MemberTable(boolean namesGraphs, Sink sink) {
        this.namesGraphs = namesGraphs;
        this.sink = sink;
        text.append("actor,role,community").append(namesGraphs ? ",graph\n" : "\n");
    }

    /** Writes the state after a replay's last step, with the active actors that are in no community. */
    public static void write(Writer out, Replay replay) {
        MemberTable table = new MemberTable(replay.finalState().size() > 1, out::write);
        replay.finalState().forEach((graph, communities) -> {
            for (String actor : replay.activeActors(graph)) {
                Membership membership = communities.membership(actor);
                (membership.communities().isEmpty() ? List.of(0L) : membership.communities())
                        .forEach(id -> table.add(graph, actor, membership.role(), id));
            }
        });
        table.flush();
    }

    public void add(String graph, String actor, Role role, long community) {
        text.append(JsonText.escapeControls(CsvPrinter.cell(actor)))
                .append(',')
                .append(role)
                .append(',')
                .append(role == Role.NOISE ? "" : community)
                .append(namesGraphs ? "," + CsvPrinter.cell(graph) + "\n" : "\n");
        if (text.length() > PIECE_CHARACTERS) {
            flush();
        }
    }

    public void flush() {
        try {
            sink.write(text.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        text.setLength(0);
    }
}
