package org.dengraph.app.view.query;

import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.record.ChangeFilter;
import org.dengraph.app.record.ChangeJson;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.Table;

/** Reads a graph's change log, whole or through the index of an actor or a community. */
public final class ChangeQueries {
    private static final int MAX_BYTES_PER_ANSWER = 4 << 20;
    private static final int MAX_LOOKED_AT = 50_000;

    /** A change as it was published. */
    public record Published(long seq, byte[] json) {}

    /** {@code throughSeq} is how far the log has been looked through. */
    public record Found(List<Published> changes, long throughSeq) {}

    private final GraphView graph;
    private final ChangeFilter filter;

    ChangeQueries(GraphView graph, ChangeFilter filter) {
        this.graph = graph;
        this.filter = filter;
    }

    /** Fewer than the limit if they are large or hard to find. With 0, it starts at the first change that is kept. */
    public Found after(long afterSeq, int limit) {
        if (afterSeq > 0
                && afterSeq < graph.history().baseSeq()
                && !graph.reader.has(graph.key(Table.CHANGE).number(afterSeq + 1))) {
            throw new ForgottenException("change " + (afterSeq + 1) + " is no longer kept");
        }
        return read(afterSeq, graph.state.seq(), limit);
    }

    public JsonObject page(long afterSeq, int limit) {
        return describe(after(afterSeq, limit), graph.state.seq());
    }

    /** The last changes up to a time. */
    public JsonObject latest(long timeMillis, int limit) {
        long throughSeq = graph.isPresent(timeMillis) ? graph.state.seq() : new PastQueries(graph, timeMillis).seq();
        LongArrayFIFOQueue last = new LongArrayFIFOQueue();
        try (Cursor entry = graph.reader.scan(index(), index().number(usesIndex() ? 0 : throughSeq - limit))) {
            while (entry.next() && entry.parts().number() <= throughSeq) {
                last.enqueue(entry.parts().number());
                if (last.size() > limit) {
                    last.dequeueLong();
                }
            }
        }
        return describe(read(last.isEmpty() ? throughSeq : last.firstLong() - 1, throughSeq, limit), throughSeq);
    }

    private Key index() {
        return filter.actor() != null
                ? graph.key(Table.BY_ACTOR).name(filter.actor())
                : filter.community() != null
                        ? graph.key(Table.BY_COMMUNITY).number(filter.community())
                        : graph.key(Table.CHANGE);
    }

    private Found read(long afterSeq, long throughSeq, int limit) {
        List<Published> changes = new ArrayList<>();
        boolean isAll = filter.equals(ChangeFilter.ALL);
        long bytes = 0;
        long seq = afterSeq;
        try (Cursor entry = graph.reader.scan(index(), index().number(afterSeq).successor())) {
            for (int lookedAt = 0; entry.next() && entry.parts().number() <= throughSeq; lookedAt++) {
                if (changes.size() == limit || bytes >= MAX_BYTES_PER_ANSWER || lookedAt == MAX_LOOKED_AT) {
                    return new Found(changes, seq);
                }
                seq = entry.parts().number();
                byte[] json =
                        usesIndex() ? graph.reader.get(graph.key(Table.CHANGE).number(seq)) : entry.value();
                if (json != null
                        && (isAll || filter.accepts(ChangeJson.parse(json).change()))) {
                    changes.add(new Published(seq, json));
                    bytes += json.length;
                }
            }
        }
        return new Found(changes, Math.max(afterSeq, throughSeq));
    }

    private JsonObject describe(Found found, long lastSeq) {
        List<?> records = found.changes().stream()
                .map(change -> new JsonFields(change.json()).all())
                .toList();
        return graph.answer()
                .with("changes", records)
                .with("next", found.throughSeq() < lastSeq ? found.throughSeq() : null);
    }

    /** Otherwise the changes themselves are scanned. */
    private boolean usesIndex() {
        return filter.actor() != null || filter.community() != null;
    }
}
