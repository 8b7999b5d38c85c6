package org.dengraph.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.Durations;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Settings;

/**
 * The value of a record on the settings topic. This class owns its layout.
 *
 * @param id random, and new after each reset: it tells local state of this service from that of an earlier one
 * @param shape what cannot change while the state lasts
 * @param intake what can, and a sender needs to know
 */
public record RecordedSettings(String id, Shape shape, Intake intake) {
    private static final int VERSION = 1;
    private static final String AUTOMATIC_UNIT = "auto";

    /**
     * The settings that shape state.
     *
     * @param partitions those of the internal topics
     * @param inputTopicId Kafka's id of the input topic, which tells it from a later one of the same name
     */
    public record Shape(Topics topics, Settings model, int partitions, int inputPartitions, String inputTopicId) {
        /** Each flag that differs, as "--eta 5 (now 3)". */
        List<String> flagsThatDifferFrom(Shape now) {
            List<String> differences = new ArrayList<>();
            Map<String, String> nowFlags = now.flags();
            flags().forEach((flag, value) -> {
                if (!value.equals(nowFlags.get(flag))) {
                    differences.add(flag + (flag.equals("--undirected") ? "=" : " ") + value + " (now "
                            + nowFlags.get(flag) + ")");
                }
            });
            return differences;
        }

        private Map<String, String> flags() {
            Map<String, String> flags = new LinkedHashMap<>();
            flags.put("--epsilon", model.epsilon().toString());
            flags.put("--eta", "" + model.eta());
            flags.put("--window", model.windowText());
            flags.put("--step", Durations.format(model.stepMillis()));
            flags.put("--undirected", "" + model.undirected());
            flags.put("--partitions", "" + partitions);
            flags.put("--interactions-topic", topics.interactions());
            flags.put("--changes-topic", topics.changes());
            flags.put("--memberships-topic", topics.memberships());
            flags.put("--dense-subgraphs-topic", topics.denseSubgraphs());
            flags.put("--rejected-topic", topics.rejected());
            return flags;
        }
    }

    /** How the service reads events and closes steps. An idle timeout of {@code Long.MAX_VALUE} is never. */
    public record Intake(EventFormat format, long graceMillis, long idleTimeoutMillis, long maxFutureMillis) {}

    byte[] toJson() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("version", VERSION);
        fields.put("id", id);
        fields.put("name", shape.topics().name());
        fields.put("interactionsTopic", shape.topics().interactions());
        fields.put("changesTopic", shape.topics().changes());
        fields.put("membershipsTopic", shape.topics().memberships());
        fields.put("denseSubgraphsTopic", shape.topics().denseSubgraphs());
        fields.put("rejectedTopic", shape.topics().rejected());
        fields.put("interactionsEachWay", shape.model().epsilon().interactionsEachWay());
        fields.put("eta", shape.model().eta());
        fields.put("windowMillis", shape.model().windowMillis());
        fields.put("stepMillis", shape.model().stepMillis());
        fields.put("undirected", shape.model().undirected());
        fields.put("partitions", shape.partitions());
        fields.put("inputPartitions", shape.inputPartitions());
        fields.put("inputTopicId", shape.inputTopicId());
        EventFormat format = intake.format();
        fields.put("sourceField", format.sourceField());
        fields.put("targetField", format.targetField());
        fields.put("timeField", format.timeField());
        fields.put("countField", format.countField());
        fields.put("graphField", format.graphField());
        fields.put("timeUnit", format.timeUnit() == null ? AUTOMATIC_UNIT : format.timeUnit());
        fields.put("graceMillis", intake.graceMillis());
        fields.put("idleTimeoutMillis", intake.idleTimeoutMillis());
        fields.put("maxFutureMillis", intake.maxFutureMillis());
        return JsonText.append(new StringBuilder(), fields).toString().getBytes(UTF_8);
    }

    /** Reads any version that was ever released; anything else is an {@link IllegalArgumentException}. */
    static RecordedSettings parse(byte[] json) {
        JsonFields fields = new JsonFields(json);
        if (fields.number("version") != VERSION) {
            throw new IllegalArgumentException("it has format version " + fields.number("version")
                    + " and this release reads version " + VERSION + "; run the release that wrote it, or a later one");
        }
        String id = fields.text("id");
        if (!id.matches("[0-9a-f-]+")) {
            throw new IllegalArgumentException("its id is not one that a service makes");
        }
        Topics topics = new Topics(
                fields.text("name"),
                fields.text("interactionsTopic"),
                fields.text("changesTopic"),
                fields.text("membershipsTopic"),
                fields.text("denseSubgraphsTopic"),
                fields.text("rejectedTopic"));
        Settings model = new Settings(
                new Epsilon(fields.number("interactionsEachWay")),
                (int) fields.number("eta"),
                fields.number("windowMillis"),
                fields.number("stepMillis"),
                fields.flag("undirected"));
        String unit = fields.text("timeUnit");
        EventFormat format = new EventFormat(
                fields.text("sourceField"),
                fields.text("targetField"),
                fields.text("timeField"),
                fields.text("countField"),
                fields.text("graphField"),
                unit.equals(AUTOMATIC_UNIT) ? null : EpochUnit.parse(unit));
        return new RecordedSettings(
                id,
                new Shape(
                        topics,
                        model,
                        (int) fields.number("partitions"),
                        (int) fields.number("inputPartitions"),
                        fields.text("inputTopicId")),
                new Intake(
                        format,
                        fields.number("graceMillis"),
                        fields.number("idleTimeoutMillis"),
                        fields.number("maxFutureMillis")));
    }
}
