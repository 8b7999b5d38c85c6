package org.dengraph.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.dengraph.app.FailureException;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.kafka.RecordedSettings.Intake;
import org.dengraph.app.kafka.Topics;
import org.dengraph.app.topology.runtime.ServiceSettings;
import org.dengraph.app.topology.runtime.ServiceStats;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A service that was stopped in mid-step under format version 1 goes on to the right log. The fixtures never change.
 *
 * <p>Their lines are {@code TASK read OFFSET}, {@code TASK record OFFSET VALUE} for an unread internal record, {@code
 * TASK STORE KEY VALUE}, and {@code GRAPH published COUNT}. Tasks are numbered as the {@link Simulation} makes them.
 */
class FormatTest {
    static final List<Event> EVENTS = Event.generated(1, 1200, 2, 8, 40_000);
    static final long END_MILLIS = Event.START_MILLIS + 41_000;

    private static final Intake INTAKE = new Intake(EventFormat.defaults(), 2000, Long.MAX_VALUE, 3_600_000);
    private static final HexFormat HEX = HexFormat.of();

    @ParameterizedTest
    @ValueSource(strings = {"sliding", "all"})
    void storesAndInternalTopicsOpenWhole(String window) throws IOException {
        List<String> lines = fixture("service-" + window + ".txt").lines().toList();
        Simulation service = resume(window, lines);

        Map<String, List<String>> expected = Event.replay(EVENTS, model(window), END_MILLIS);
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            if (words[1].equals("published")) {
                expected.get(words[0]).subList(0, Integer.parseInt(words[2])).clear();
            }
        }
        assertThat(service.changes).isNotEmpty().isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 pending 0150",
                "2 window 0148",
                "2 window 0153",
                "2 window 0152",
                "2 window 0146",
                "2 record",
                "3 steps 0148",
                "3 steps 0152",
                "3 steps 0157",
                "3 graphs 01",
                "3 record"
            })
    void unknownVersionIsRefusedByName(String layout) throws IOException {
        List<String> lines = new ArrayList<>(fixture("service-all.txt").lines().toList());
        lines.replaceAll(line -> line.startsWith(layout) ? line.replaceAll(" 01(\\w*)$", " 09$1") : line);

        assertThatThrownBy(() -> resume("all", lines))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("format version 9", "reads version ");
    }

    @Test
    void keyOfAnUnknownVersionIsRefusedToo() {
        assertThatThrownBy(() -> resume("all", List.of("3 graphs 0248 02"))).hasMessageContaining("format version 2");
    }

    /** The order of the sub-topologies and the names of stores and topics tie tasks to their stored state. */
    @Test
    void topologyKeepsItsShape() throws IOException {
        ServiceSettings settings =
                new ServiceSettings(Topics.named("dengraph"), Settings.defaults(), INTAKE, 4, 4, 1, Path.of(""));
        ServiceTopology topology = new ServiceTopology(settings, Simulation.TINY, null, new ServiceStats());
        assertThat(topology.build().describe().toString()).isEqualToIgnoringWhitespace(fixture("topology.txt"));
    }

    static Settings model(String window) {
        return new Settings(new Epsilon(2), 3, window.equals("all") ? Settings.ALL : 8000, 1000, false);
    }

    /** With all input produced and nothing read. */
    static Simulation fresh(String window, long seed) {
        Simulation service = new Simulation(seed, model(window), INTAKE, 2, 2, Simulation.TINY);
        IntStream.range(0, EVENTS.size())
                .forEach(i -> service.produce(i % 2, EVENTS.get(i).json()));
        IntStream.range(0, 2).forEach(partition -> service.produce(partition, Event.watermark(END_MILLIS)));
        return service;
    }

    private static Simulation resume(String window, List<String> lines) {
        Simulation service = fresh(window, 1);
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            if (!words[1].equals("published")) {
                load(service.nodes().get(Integer.parseInt(words[0])), words);
            }
        }
        service.nodes().forEach(service::restart);
        service.settle(0);
        return service;
    }

    private static void load(Simulation.Node node, String[] words) {
        switch (words[1]) {
            case "read" -> {
                node.read = Integer.parseInt(words[2]);
                while (node.inbox.size() < node.read) {
                    node.inbox.add(null);
                }
            }
            case "record" -> node.inbox.add(Integer.parseInt(words[2]), HEX.parseHex(words[3]));
            default -> node.stores.get(words[1]).put(Bytes.wrap(HEX.parseHex(words[2])), HEX.parseHex(words[3]));
        }
    }

    private static String fixture(String name) throws IOException {
        try (InputStream in = FormatTest.class.getResourceAsStream("/format-1/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
