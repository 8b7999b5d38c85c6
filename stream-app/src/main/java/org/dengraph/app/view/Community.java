package org.dengraph.app.view;

import org.jspecify.annotations.Nullable;

/**
 * A community's life so far.
 *
 * @param peak its largest size
 * @param endedMillis {@link #LIVING} until it ends
 * @param mergedInto the community that it ended in, or 0
 */
record Community(long id, long size, long peak, long beganMillis, long endedMillis, long mergedInto) {
    static final long LIVING = Long.MAX_VALUE;

    static @Nullable Community of(Reader reader, String graph, long id) {
        byte[] value = reader.get(Table.COMMUNITY.key(graph).number(id));
        return value == null ? null : read(value);
    }

    static Community read(byte[] value) {
        long[] numbers = Numbers.read(value);
        return new Community(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    }

    byte[] write() {
        return Numbers.write(id, size, peak, beganMillis, endedMillis, mergedInto);
    }

    boolean isLiving() {
        return endedMillis == LIVING;
    }

    Community resized(long newSize) {
        return new Community(id, newSize, Math.max(peak, newSize), beganMillis, LIVING, 0);
    }

    Community ended(long timeMillis, long into) {
        return new Community(id, 0, peak, beganMillis, timeMillis, into);
    }
}
