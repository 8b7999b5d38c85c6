package org.dengraph.app.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.event.EpochUnit;
import org.dengraph.app.event.EventFormat;
import org.dengraph.app.event.RecordFilter;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.JsonText;
import org.dengraph.model.Settings;

/**
 * The value of a record on the settings topic. This class owns its layout.
 *
 * @param id random, and new after each reset: it tells local state of this service from that of an earlier one
 * @param shape what cannot change while the state lasts
 * @param intake what can, and a sender needs to know
 */
public record RecordedSettings(String id, Shape shape, Intake intake) {
    /** Settings that version 1 can express are still written in it. It would pass over the fields of version 2. */
    private static final int VERSION = 2;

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
                if (nowFlags.containsKey(flag) && !value.equals(nowFlags.get(flag))) {
                    differences.add(flag + (flag.equals("--undirected") ? "=" : " ") + value + " (now "
                            + nowFlags.get(flag) + ")");
                }
            });
            return differences;
        }

        private Map<String, String> flags() {
            Map<String, String> flags = RecordedModel.flags(model);
            flags.put("--partitions", "" + partitions);
            flags.put("--interactions-topic", topics.interactions());
            flags.put("--changes-topic", topics.changes());
            flags.put("--memberships-topic", topics.memberships());
            flags.put("--dense-subgraphs-topic", topics.denseSubgraphs());
            flags.put("--rejected-topic", topics.rejected());
            return flags;
        }
    }

    /**
     * How the service reads events and closes steps.
     *
     * @param idleTimeoutMillis {@code Long.MAX_VALUE} for never
     * @param maxGraceMillis how far the grace may widen; never less than the grace
     * @param usesRegistry whether records in a schema registry's framing are decoded
     */
    public record Intake(
            EventFormat format,
            long graceMillis,
            long idleTimeoutMillis,
            long maxFutureMillis,
            long maxGraceMillis,
            boolean usesRegistry) {
        public static final long USUAL_MAX_GRACE_MILLIS = 60_000;

        public Intake {
            maxGraceMillis = Math.max(graceMillis, maxGraceMillis);
        }

        public Intake(EventFormat format, long graceMillis, long idleTimeoutMillis, long maxFutureMillis) {
            this(format, graceMillis, idleTimeoutMillis, maxFutureMillis, USUAL_MAX_GRACE_MILLIS, false);
        }
    }

    byte[] toJson() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("version", RecordedModel.needsRuleFields(shape.model()) ? VERSION : 1);
        fields.put("id", id);
        fields.put("name", shape.topics().name());
        fields.put("interactionsTopic", shape.topics().interactions());
        fields.put("changesTopic", shape.topics().changes());
        fields.put("membershipsTopic", shape.topics().memberships());
        fields.put("denseSubgraphsTopic", shape.topics().denseSubgraphs());
        fields.put("rejectedTopic", shape.topics().rejected());
        RecordedModel.write(shape.model(), fields);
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
        fields.put("maxGraceMillis", intake.maxGraceMillis());
        fields.put("usesRegistry", intake.usesRegistry());
        fields.put("targetFields", format.targetFields());
        fields.put("where", format.filters());
        fields.put("requireFields", format.requiresFields());
        return JsonText.append(new StringBuilder(), fields).toString().getBytes(UTF_8);
    }

    /** Reads any version that was ever released; anything else is an {@link IllegalArgumentException}. */
    static RecordedSettings parse(byte[] json) {
        JsonFields fields = new JsonFields(json);
        if (fields.number("version") < 1 || fields.number("version") > VERSION) {
            throw new IllegalArgumentException(
                    "it has format version " + fields.number("version") + " and this release reads version " + VERSION
                            + " and earlier; run the release that wrote it, or a later one");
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
        Settings model = RecordedModel.read(fields);
        String unit = fields.text("timeUnit");
        EventFormat format = new EventFormat(
                fields.text("sourceField"),
                fields.text("targetField"),
                fields.text("timeField"),
                fields.text("countField"),
                fields.text("graphField"),
                unit.equals(AUTOMATIC_UNIT) ? null : EpochUnit.parse(unit),
                fields.names("targetFields", List.of()),
                fields.names("where", List.of()).stream()
                        .map(RecordFilter::parse)
                        .toList(),
                fields.flag("requireFields", false));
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
                        fields.number("maxFutureMillis"),
                        fields.number("maxGraceMillis", Intake.USUAL_MAX_GRACE_MILLIS),
                        fields.flag("usesRegistry", false)));
    }
}
