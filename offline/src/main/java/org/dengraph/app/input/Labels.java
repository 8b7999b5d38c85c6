package org.dengraph.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.dengraph.app.UsageException;
import org.dengraph.app.event.BadEventException;
import org.dengraph.app.event.EventRules;
import org.dengraph.app.event.Excerpt;
import org.dengraph.app.event.Reason;
import org.dengraph.app.input.format.FileOpener;
import org.dengraph.app.input.row.Field;
import org.dengraph.app.input.row.ReadOptions;
import org.dengraph.app.input.source.TextFile;
import org.dengraph.app.input.table.Rows;
import org.dengraph.app.input.table.Sample;
import org.dengraph.app.output.Console;

/** Reads known groups: a table with an actor in its first column and the actor's group in the second. */
public final class Labels {
    private static final Set<String> ACTOR_HEADERS =
            Set.of("actor", "id", "name", "node", "nodeid", "user", "userid", "member", "vertex", "email", "employee");
    private static final Set<String> GROUP_HEADERS =
            Set.of("group", "label", "department", "dept", "team", "class", "community", "cluster", "category");

    private static final int MAX_TITLE_ROWS = 3;

    private final Map<String, String> groupOfActor = new HashMap<>();
    private final ReadOptions options;
    private int actorColumn;
    private int groupColumn = 1;

    private Labels(ReadOptions options) {
        this.options = options;
    }

    /** The group of each actor that has one. A header with the usual names may put the columns elsewhere. */
    public static Map<String, String> read(Path path, ReadOptions options, Console console) {
        try (TextFile file = FileOpener.open(path, options.encoding(), console)) {
            try (InputStream in = file.utf8()) {
                Labels labels = new Labels(options);
                byte[] head = TextFile.head(file.utf8());
                Rows rows = Sample.ofTwoOrMore(head, Sample.delimiters(head)).rowsOf(in);
                while (rows.next()) {
                    try {
                        labels.take(rows);
                    } catch (BadEventException e) {
                        throw new UsageException(
                                file.name() + " line " + rows.lines().number() + ": " + e.getMessage(), e);
                    }
                }
                if (labels.groupOfActor.isEmpty()) {
                    throw new UsageException(file.name() + " has no rows with an actor and a group");
                }
                return labels.groupOfActor;
            } catch (IOException e) {
                throw file.explain(e);
            }
        }
    }

    private void take(Rows rows) {
        BadEventException problem = rows.problem();
        if (rows.isComment()
                || (groupOfActor.size() <= MAX_TITLE_ROWS && problem == null && takeHeader(rows.texts()))) {
            return;
        }
        if (problem != null) {
            throw problem;
        }
        if (rows.isEmpty(actorColumn) || rows.isEmpty(groupColumn)) {
            return;
        }
        String name = rows.text(actorColumn);
        String actor = EventRules.name(options.ignoreCase() ? name.toLowerCase(Locale.ROOT) : name, "actor");
        String group = EventRules.name(rows.text(groupColumn), "group");
        String earlier = groupOfActor.put(actor, group);
        if (earlier != null && !earlier.equals(group)) {
            throw new BadEventException(
                    Reason.INVALID,
                    Excerpt.of(actor) + " is in two groups, " + Excerpt.of(earlier) + " and " + Excerpt.of(group));
        }
    }

    private boolean takeHeader(List<String> cells) {
        int actor = position(cells, ACTOR_HEADERS);
        int group = position(cells, GROUP_HEADERS);
        if (actor >= 0 && group >= 0) {
            actorColumn = actor;
            groupColumn = group;
            groupOfActor.clear();
        }
        return actor >= 0 && group >= 0;
    }

    private static int position(List<String> cells, Set<String> headers) {
        return cells.stream()
                .map(cell -> headers.contains(Field.plain(cell)))
                .toList()
                .indexOf(true);
    }
}
