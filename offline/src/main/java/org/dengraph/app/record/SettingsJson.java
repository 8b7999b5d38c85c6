package org.dengraph.app.record;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dengraph.model.Closeness;
import org.dengraph.model.Durations;
import org.dengraph.model.Settings;

/** The settings as the API and a report state them. */
public final class SettingsJson {
    private SettingsJson() {}

    public static JsonObject of(Settings settings) {
        JsonObject json = new JsonObject()
                .with("epsilon", settings.epsilon().toString())
                .with("interactionsEachWay", settings.epsilon().interactionsEachWay())
                .with("eta", settings.eta())
                .with("window", settings.windowText())
                .with("windowMillis", settings.expires() ? settings.windowMillis() : null)
                .with("step", Durations.format(settings.stepMillis()))
                .with("stepMillis", settings.stepMillis())
                .with("undirected", settings.undirected());
        ruleFields(settings).forEach(json::with);
        return json;
    }

    /** The rule, its own options and the exclusions. {@code hubSize} is missing where nothing can be a hub. */
    public static Map<String, Object> ruleFields(Settings settings) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("closeness", settings.closeness().name());
        if (settings.closeness() instanceof Closeness.Interactions interactions) {
            fields.put("hubSize", interactions.hubSize());
        } else if (settings.closeness() instanceof Closeness.SharedContacts contacts) {
            fields.put("contacts", contacts.contacts());
            fields.put("similarity", contacts.similarity().toString());
        } else if (settings.closeness() instanceof Closeness.SharedTargets targets) {
            fields.put("hubSize", targets.hubSize());
            fields.put("minShared", targets.minShared());
        }
        fields.remove("hubSize", Closeness.NO_HUBS);
        fields.put("exclude", settings.exclusions().patterns());
        return fields;
    }
}
