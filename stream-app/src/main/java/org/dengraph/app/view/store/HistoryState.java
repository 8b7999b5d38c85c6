package org.dengraph.app.view.store;

/**
 * How far a graph's history reaches.
 *
 * @param indexedSeq the last change that is in the indexes
 * @param baseSeq the change after which the base tables hold the state; 0 while nothing has been dropped
 * @param baseMillis the earliest time whose state is known
 * @param resizesSince the entries in {@link Table#RESIZES} since the latest {@link Table#SIZES_AT}
 */
public record HistoryState(long indexedSeq, long baseSeq, long baseMillis, long resizesSince) {
    public static HistoryState of(ViewReader reader, String graph) {
        byte[] value = reader.get(Table.HISTORY.key(graph));
        long[] numbers = value == null ? new long[] {0, 0, Long.MIN_VALUE, 0} : NumberRow.read(value);
        return new HistoryState(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    public byte[] write() {
        return NumberRow.write(indexedSeq, baseSeq, baseMillis, resizesSince);
    }
}
