package org.dengraph.app.view.query;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.model.community.ChangeType;

/** A SPLIT or MERGE, by which one community came from or ended in another. */
record LineageLink(long timeMillis, ChangeType type, long from, long to) {
    /** Those of a community in a span of time, latest first. */
    static List<LineageLink> of(GraphView graph, long community, long fromMillis, long toMillis, int limit) {
        List<LineageLink> links = new ArrayList<>();
        Key prefix = graph.key(Table.LINK).number(community);
        try (Cursor link = graph.reader.scan(prefix, prefix.descending(toMillis))) {
            while (links.size() < limit && link.next()) {
                Key.Parts parts = link.parts();
                long timeMillis = parts.descending();
                if (timeMillis < fromMillis) {
                    break;
                }
                ChangeType type = ChangeType.values()[(int) NumberRow.first(link.value())];
                links.add(new LineageLink(timeMillis, type, parts.number(), parts.number()));
            }
        }
        return links;
    }

    JsonObject json() {
        return new JsonObject()
                .withTime("time", timeMillis)
                .with("type", type)
                .with("from", from)
                .with("to", to);
    }
}
