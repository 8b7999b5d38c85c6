package org.dengraph.app.kafka;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dengraph.app.record.JsonFields;
import org.dengraph.app.record.SettingsJson;
import org.dengraph.app.record.SettingsText;
import org.dengraph.model.Closeness;
import org.dengraph.model.Durations;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Exclusions;
import org.dengraph.model.Settings;
import org.dengraph.model.Similarity;

/** The fields of {@link RecordedSettings} that the change log depends on. */
final class RecordedModel {
    private RecordedModel() {}

    /**
     * Whether the settings go beyond the paper's rule. Only then are the rule's fields written, and the record gets a
     * version that release 0.1.0 refuses, because that release would pass over them and compute something else.
     */
    static boolean needsRuleFields(Settings model) {
        return !model.closeness().equals(Closeness.interactions())
                || !model.exclusions().isEmpty();
    }

    static void write(Settings model, Map<String, Object> fields) {
        fields.put("interactionsEachWay", model.epsilon().interactionsEachWay());
        fields.put("eta", model.eta());
        fields.put("windowMillis", model.windowMillis());
        fields.put("stepMillis", model.stepMillis());
        fields.put("undirected", model.undirected());
        if (needsRuleFields(model)) {
            fields.putAll(SettingsJson.ruleFields(model));
        }
    }

    static Settings read(JsonFields fields) {
        boolean hasRule = fields.has("closeness");
        return new Settings(
                new Epsilon(fields.number("interactionsEachWay")),
                (int) fields.number("eta"),
                fields.number("windowMillis"),
                fields.number("stepMillis"),
                fields.flag("undirected"),
                hasRule ? closeness(fields) : Closeness.interactions(),
                hasRule ? new Exclusions(fields.names("exclude")) : Exclusions.NONE);
    }

    /** Each flag with its value as a user writes it. */
    static Map<String, String> flags(Settings model) {
        Map<String, String> flags = new LinkedHashMap<>();
        flags.put("--closeness", model.closeness().name());
        flags.putAll(SettingsText.ruleOptions(model.closeness()));
        flags.put("--epsilon", model.epsilon().toString());
        flags.put("--eta", "" + model.eta());
        flags.put("--window", model.windowText());
        flags.put("--step", Durations.format(model.stepMillis()));
        flags.put("--undirected", "" + model.undirected());
        flags.put(
                "--exclude",
                model.exclusions().isEmpty() ? "unset" : SettingsText.quoted(model.exclusions(), " --exclude "));
        return flags;
    }

    private static Closeness closeness(JsonFields fields) {
        Closeness rule = Closeness.named(fields.text("closeness"));
        int hubSize = (int) fields.number("hubSize", Closeness.NO_HUBS);
        if (rule instanceof Closeness.SharedContacts) {
            return new Closeness.SharedContacts(
                    (int) fields.number("contacts"), Similarity.parse(fields.text("similarity")));
        }
        return rule instanceof Closeness.SharedTargets
                ? new Closeness.SharedTargets(hubSize, (int) fields.number("minShared"))
                : new Closeness.Interactions(hubSize);
    }
}
