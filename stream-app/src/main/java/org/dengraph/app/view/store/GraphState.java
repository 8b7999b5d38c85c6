package org.dengraph.app.view.store;

/**
 * How far a graph's communities have come, and their totals.
 *
 * @param seq the last change that they include
 * @param timeMillis the end of the step that they are the state of
 * @param members the sum of their sizes, in which a shared border counts more than once
 */
public record GraphState(
        long seq, long timeMillis, long communities, long members, long firstChangeMillis, long lastChangeMillis) {
    public static final long NEVER = Long.MIN_VALUE;
    public static final GraphState EMPTY = new GraphState(0, NEVER, 0, 0, NEVER, NEVER);

    public static GraphState of(ViewReader reader, String graph) {
        byte[] value = reader.get(Table.GRAPH.key(graph));
        return value == null ? EMPTY : read(value);
    }

    public static GraphState read(byte[] value) {
        long[] numbers = NumberRow.read(value);
        return new GraphState(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    }

    public byte[] write() {
        return NumberRow.write(seq, timeMillis, communities, members, firstChangeMillis, lastChangeMillis);
    }
}
