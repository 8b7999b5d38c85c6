package org.dengraph.app.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainEventTest {
    private static final List<String> PLAIN = List.of(
            "{\"source\":\"ann\",\"target\":\"bob\",\"time\":\"2001-05-07T09:30:00Z\"}",
            "{\"time\": 989227800000, \"target\": 7, \"source\": \" a b \", \"count\": 20, \"graph\": \"g.1\", \"id\": 0}");

    @Test
    void shortCutTakesUsualRecordsAndAgreesWithTheParserOnDamagedOnes() {
        EventDecoder decoder = new EventDecoder(EventFormat.defaults());
        PlainEvent plain = new PlainEvent(EventFormat.defaults(), text -> 0);
        Random random = new Random(1);
        for (String text : PLAIN) {
            byte[] valid = text.getBytes(UTF_8);
            assertThat(plain.read(valid, 0, valid.length)).isNotNull();
            for (int round = 0; round < Fuzz.rounds(50_000); round++) {
                byte[] bytes = round % 2 == 0 ? Fuzz.damage(valid, random) : valid.clone();
                if (round % 2 == 1) {
                    bytes[random.nextInt(bytes.length)] = valid[random.nextInt(valid.length)];
                }
                assertEquals(
                        decoder.parse(bytes, 0, bytes.length, () -> 5),
                        decoder.decode(bytes, 5),
                        () -> new String(bytes, UTF_8));
            }
        }
    }
}
