package org.dengraph.app.view.store;

import java.nio.ByteBuffer;

/** The store's values that are rows of numbers. */
public final class NumberRow {
    private NumberRow() {}

    public static byte[] write(long... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (long number : numbers) {
            bytes.putLong(number);
        }
        return bytes.array();
    }

    public static long[] read(byte[] bytes) {
        long[] numbers = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().get(numbers);
        return numbers;
    }

    public static long first(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getLong();
    }
}
