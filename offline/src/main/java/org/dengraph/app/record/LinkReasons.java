package org.dengraph.app.record;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.app.event.NumberText;
import org.dengraph.model.Closeness;
import org.dengraph.model.Settings;

/** Says why two actors are close, and why a hub makes no one close, in the terms of the rule in force. */
public final class LinkReasons {
    private static final int NAMED_TARGETS = 3;

    private LinkReasons() {}

    /** {@code shared} are the pair's common contacts or targets. */
    public static String of(Settings settings, List<String> shared) {
        if (settings.closeness() instanceof Closeness.SharedContacts) {
            return "they share " + shared.size() + " of their contacts";
        }
        if (settings.separatesTargets()) {
            List<String> named = new ArrayList<>(shared.subList(0, Math.min(NAMED_TARGETS, shared.size())));
            if (shared.size() > named.size()) {
                named.add(NumberText.amount(shared.size() - named.size(), "other"));
            }
            return "both used "
                    + (named.size() < 2
                            ? String.join("", named)
                            : String.join(", ", named.subList(0, named.size() - 1)) + " and "
                                    + named.get(named.size() - 1));
        }
        long needed = settings.epsilon().interactionsEachWay();
        return "they interacted"
                + (needed == 1 ? "" : " at least " + needed + " times" + (settings.undirected() ? "" : " each way"))
                + (settings.expires() ? " within " + settings.windowText() : "");
    }

    public static String ofHub(Settings settings, long size) {
        return "a hub with " + NumberText.amount(size, settings.separatesTargets() ? "user" : "tie") + ", left out";
    }
}
