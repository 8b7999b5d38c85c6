package org.dengraph.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.dengraph.app.cli.options.InputFlags;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortingTest {
    private record Row(String source, String target, long timeMillis, int count, String graph) {}

    /** The widest span does not fit into a sort key beside the position. */
    @ParameterizedTest
    @CsvSource({"1, 1000000000, false", "1, 2000000, true", "90000000000, 1000000000, false"})
    void eventsComeByTimeThenInFileOrder(long spacingMillis, long heapBytes, boolean onDisk) {
        Random random = new Random(3);
        List<Row> rows = new ArrayList<>();
        StringBuilder text = new StringBuilder("source,target,time,count,graph\r\n");
        for (int i = 0; i < 140_000; i++) {
            Row row = new Row(
                    "é" + random.nextInt(5000),
                    "a longer name " + random.nextInt(5000),
                    (random.nextInt(1000) - 680) * spacingMillis,
                    2 + random.nextInt(999_999_999),
                    "g" + random.nextInt(3));
            rows.add(row);
            text.append(String.join(
                            ",", row.source(), row.target(), "" + row.timeMillis(), "" + row.count(), row.graph()))
                    .append("\r\n");
        }
        Reading reading = Reading.read(
                List.of(Path.of("-")),
                text.toString().getBytes(UTF_8),
                heapBytes,
                InputFlags.parse("--time-unit=ms", "--max-future=365000d"));
        assertThat(reading.err().contains("sorted on disk")).isEqualTo(onDisk);
        assertThat(reading.err()).contains("140,001 rows").doesNotContain("blank");
        assertThat(reading.events())
                .isEqualTo(rows.stream()
                        .sorted(Comparator.comparingLong(Row::timeMillis))
                        .map(row -> row.source() + ">" + row.target() + " " + Instant.ofEpochMilli(row.timeMillis())
                                + " x" + row.count() + " in " + row.graph())
                        .toList());
    }
}
