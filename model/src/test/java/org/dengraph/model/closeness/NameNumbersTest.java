package org.dengraph.model.closeness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NameNumbersTest {
    @Test
    void keepsNamesWithOneHashCodeApartWhileTheyComeAndGo() {
        List<String> colliding = List.of("AaAa", "AaBB", "BBAa", "BBBB");
        NameNumbers names = new NameNumbers();
        Map<String, Integer> expected = new HashMap<>();
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            String name = colliding.get(random.nextInt(colliding.size()));
            if (expected.containsKey(name)) {
                names.forget(expected.remove(name));
            } else {
                int number = names.number(name, true);
                assertThat(expected).doesNotContainValue(number);
                expected.put(name, number);
            }
            names.prefetch(colliding);
            for (String each : colliding) {
                assertThat(names.number(each, false)).isEqualTo(expected.getOrDefault(each, NameNumbers.UNKNOWN));
            }
        }
    }
}
