package org.dengraph.app.record;

import org.dengraph.model.Durations;
import org.dengraph.model.Settings;

/** The settings as the API and a report state them. */
public final class SettingsJson {
    private SettingsJson() {}

    public static JsonObject of(Settings settings) {
        boolean isAll = settings.windowMillis() == Settings.ALL;
        return new JsonObject()
                .with("epsilon", settings.epsilon().toString())
                .with("interactionsEachWay", settings.epsilon().interactionsEachWay())
                .with("eta", settings.eta())
                .with("window", isAll ? "all" : Durations.format(settings.windowMillis()))
                .with("windowMillis", isAll ? null : settings.windowMillis())
                .with("step", Durations.format(settings.stepMillis()))
                .with("stepMillis", settings.stepMillis())
                .with("undirected", settings.undirected());
    }
}
