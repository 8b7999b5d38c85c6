package org.dengraph.model.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.dengraph.model.Epsilon;
import org.junit.jupiter.api.Test;

class NameTableTest {
    private final NameTable names = new NameTable();

    @Test
    void namesAndNumbersAreFreedOnceTheirPairsHaveLeft() {
        Flips flips = new Flips(new Epsilon(1), names);
        PairCounts counts = new PairCounts(false, flips);
        for (int i = 0; i < 20_000; i++) {
            counts.add(number("a" + i), number("b" + i), 1);
            if (i >= 500) {
                counts.add(number("a" + (i - 500)), number("b" + (i - 500)), -1);
            }
            flips.drain(Integer.MAX_VALUE, (actor, other, close) -> {});
        }
        assertThat(counts.size()).isEqualTo(500);
        assertThat(names.size()).isEqualTo(1000);
        assertThat(number("a19999")).isLessThan(1002);
    }

    private int number(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return names.numberOf(bytes, 0, bytes.length);
    }
}
