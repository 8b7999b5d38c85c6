package org.dengraph.app.view;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.model.community.ChangeType;

/** A SPLIT or MERGE, by which one community came from or ended in another. */
record Link(long timeMillis, ChangeType type, long from, long to) {
    /** Those of a community in a span of time, latest first. */
    static List<Link> of(GraphView graph, long community, long fromMillis, long toMillis, int limit) {
        List<Link> links = new ArrayList<>();
        Key prefix = graph.key(Table.LINK).number(community);
        try (Cursor link = graph.reader.scan(prefix, prefix.descending(toMillis))) {
            while (links.size() < limit && link.next()) {
                Key.Parts parts = link.parts();
                long timeMillis = parts.descending();
                if (timeMillis < fromMillis) {
                    break;
                }
                ChangeType type = ChangeType.values()[(int) Numbers.first(link.value())];
                links.add(new Link(timeMillis, type, parts.number(), parts.number()));
            }
        }
        return links;
    }

    Json json() {
        return new Json()
                .withTime("time", timeMillis)
                .with("type", type)
                .with("from", from)
                .with("to", to);
    }
}
