package org.dengraph.app.view;

import java.nio.ByteBuffer;

/** The store's values that are rows of numbers. */
final class Numbers {
    private Numbers() {}

    static byte[] write(long... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (long number : numbers) {
            bytes.putLong(number);
        }
        return bytes.array();
    }

    static long[] read(byte[] bytes) {
        long[] numbers = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().get(numbers);
        return numbers;
    }

    static long first(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getLong();
    }
}
