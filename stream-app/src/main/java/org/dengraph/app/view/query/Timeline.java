package org.dengraph.app.view.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.dengraph.app.record.JsonObject;
import org.dengraph.app.view.store.CommunityLife;
import org.dengraph.app.view.store.Cursor;
import org.dengraph.app.view.store.GraphState;
import org.dengraph.app.view.store.Key;
import org.dengraph.app.view.store.NumberRow;
import org.dengraph.app.view.store.Table;
import org.dengraph.model.Settings;

/**
 * Sizes at evenly spaced times, for as many communities as can be drawn: those that were largest at their peak. The
 * work is bounded whatever the number of communities and changes.
 */
final class Timeline {
    private static final int MAX_BANDS = 400;
    private static final int MAX_BANDS_AT_ONCE = 24;
    private static final int MAX_ENDED_READ = 10_000;
    private static final int MAX_LINKS_PER_BAND = 500;

    private final GraphView graph;
    private final long intervalMillis;
    private final long startMillis;
    private final int columns;

    Timeline(GraphView graph, long fromMillis, long toMillis, int maxColumns) {
        this.graph = graph;
        GraphState state = graph.state;
        long step = graph.settings.stepMillis();
        if (state.firstChangeMillis() == GraphState.NEVER) {
            intervalMillis = step;
            startMillis = GraphState.NEVER;
            columns = 0;
            return;
        }
        // Once no community is left, later steps would only push the history out of sight.
        long latest = state.communities() == 0 ? state.lastChangeMillis() : state.timeMillis();
        long first = Math.max(
                Math.max(state.firstChangeMillis(), graph.history().baseMillis()), Math.min(fromMillis, latest));
        long last = Math.max(first, Math.min(toMillis, latest));
        intervalMillis = step * roundedUp(1 + (last - first) / step / (maxColumns - 2));
        startMillis = alignUp(first);
        columns = (int) ((alignUp(last) - startMillis) / intervalMillis) + 1;
    }

    JsonObject describe() {
        Map<Long, CommunityLife> bands = columns == 0 ? Map.of() : choose();
        List<Object> flows = new ArrayList<>();
        List<Object> described = new ArrayList<>();
        for (CommunityLife band : bands.values()) {
            described.add(new JsonObject()
                    .with("id", band.id())
                    .with("column", firstColumn(band))
                    .with("sizes", sizes(band.id(), firstColumn(band), endColumn(band)))
                    .fields());
            for (LineageLink link :
                    LineageLink.of(graph, band.id(), startMillis + 1, timeOf(columns - 1), MAX_LINKS_PER_BAND)) {
                // Both ends have the link. The younger one is the less likely to have too many.
                if (band.id() == Math.max(link.from(), link.to())
                        && bands.containsKey(Math.min(link.from(), link.to()))) {
                    flows.add(link.json()
                            .with("column", columnOf(link.timeMillis()))
                            .fields());
                }
            }
        }
        return graph.answer()
                .withTime("firstChange", graph.state.firstChangeMillis())
                .withTime("start", startMillis)
                .with("intervalMillis", intervalMillis)
                .with("members", sizes(Table.ALL_COMMUNITIES, 0, columns))
                .with("bands", described)
                .with("flows", flows);
    }

    private Map<Long, CommunityLife> choose() {
        Map<Long, CommunityLife> candidates = new HashMap<>();
        graph.living(Long.MAX_VALUE, 0, MAX_BANDS).forEach(living -> candidates.put(living.id(), living));
        readEnded(Table.BY_PEAK, Long.MAX_VALUE, candidates);
        readEnded(Table.BY_END, Long.MAX_VALUE, candidates);
        readEnded(Table.BY_END, timeOf(columns - 1), candidates);
        List<CommunityLife> largestFirst = candidates.values().stream()
                .sorted(Comparator.comparingLong(CommunityLife::peak).reversed().thenComparingLong(CommunityLife::id))
                .toList();
        Map<Long, CommunityLife> bands = new TreeMap<>();
        int[] bandsAt = new int[columns];
        for (CommunityLife candidate : largestFirst) {
            int first = firstColumn(candidate);
            int end = endColumn(candidate);
            if (bands.size() < MAX_BANDS
                    && first < end
                    && Arrays.stream(bandsAt, first, end).allMatch(count -> count < MAX_BANDS_AT_ONCE)) {
                bands.put(candidate.id(), candidate);
                for (int column = first; column < end; column++) {
                    bandsAt[column]++;
                }
            }
        }
        return bands;
    }

    private void readEnded(Table index, long highest, Map<Long, CommunityLife> candidates) {
        try (Cursor ended = graph.reader.scan(graph.key(index), graph.key(index).descending(highest))) {
            for (int read = 0; read < MAX_ENDED_READ && ended.next(); read++) {
                CommunityLife community = CommunityLife.read(ended.value());
                if (index == Table.BY_END && community.endedMillis() <= startMillis) {
                    return;
                }
                candidates.put(community.id(), community);
            }
        }
    }

    /** One seek for each column in which the size has changed. */
    private List<Long> sizes(long community, int firstColumn, int endColumn) {
        long[] sizes = new long[endColumn - firstColumn];
        Key prefix = graph.key(Table.SIZE).number(community);
        try (Cursor change = graph.reader.scan(prefix)) {
            for (int end = endColumn; end > firstColumn; ) {
                change.skipTo(prefix.descending(timeOf(end - 1)));
                if (!change.next()) {
                    break;
                }
                int since = Math.max(firstColumn, columnOf(change.parts().descending()));
                Arrays.fill(sizes, since - firstColumn, end - firstColumn, NumberRow.first(change.value()));
                end = since;
            }
        }
        return LongStream.of(sizes).boxed().toList();
    }

    private int firstColumn(CommunityLife community) {
        return columnOf(community.beganMillis());
    }

    private int endColumn(CommunityLife community) {
        return community.isLiving() ? columns : columnOf(community.endedMillis());
    }

    /** The first column that shows what happened at a time. */
    private int columnOf(long timeMillis) {
        return (int) Math.max(0, Math.min(columns, (alignUp(timeMillis) - startMillis) / intervalMillis));
    }

    private long timeOf(int column) {
        return startMillis + column * intervalMillis;
    }

    private long alignUp(long timeMillis) {
        return Settings.alignDown(timeMillis + intervalMillis - 1, intervalMillis);
    }

    /** To 1, 2, 3, 4, 6, 8, 12, ..., so that columns stay in place while a live range grows. */
    private static long roundedUp(long steps) {
        long power = Long.highestOneBit(steps);
        return steps == power ? steps : steps <= power + power / 2 ? power + power / 2 : 2 * power;
    }
}
