package org.dengraph.app.view.store;

import org.jspecify.annotations.Nullable;

/**
 * A community's life so far.
 *
 * @param peak its largest size
 * @param endedMillis {@link #LIVING} until it ends
 * @param mergedInto the community that it ended in, or 0
 */
public record CommunityLife(long id, long size, long peak, long beganMillis, long endedMillis, long mergedInto) {
    public static final long LIVING = Long.MAX_VALUE;

    public static @Nullable CommunityLife of(ViewReader reader, String graph, long id) {
        byte[] value = reader.get(Table.COMMUNITY.key(graph).number(id));
        return value == null ? null : read(value);
    }

    public static CommunityLife read(byte[] value) {
        long[] numbers = NumberRow.read(value);
        return new CommunityLife(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    }

    public byte[] write() {
        return NumberRow.write(id, size, peak, beganMillis, endedMillis, mergedInto);
    }

    public boolean isLiving() {
        return endedMillis == LIVING;
    }

    public CommunityLife resized(long newSize) {
        return new CommunityLife(id, newSize, Math.max(peak, newSize), beganMillis, LIVING, 0);
    }

    public CommunityLife ended(long timeMillis, long into) {
        return new CommunityLife(id, 0, peak, beganMillis, timeMillis, into);
    }
}
