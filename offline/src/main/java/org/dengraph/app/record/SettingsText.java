package org.dengraph.app.record;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dengraph.app.event.NumberText;
import org.dengraph.model.Closeness;
import org.dengraph.model.Durations;
import org.dengraph.model.Exclusions;
import org.dengraph.model.Settings;

/** The settings in words and as flags, the same for every command. */
public final class SettingsText {
    private SettingsText() {}

    /** Such as "epsilon 1/3 (3 interactions each way), eta 3, window 7d, step 1s". */
    public static String describe(Settings settings) {
        List<String> parts = new ArrayList<>();
        if (!(settings.closeness() instanceof Closeness.Interactions)) {
            parts.add("closeness " + settings.closeness().name());
        }
        parts.add("epsilon " + settings.epsilon() + " (" + meaningOfEpsilon(settings) + ")");
        if (!settings.closeness().equals(Closeness.interactions())) {
            ruleOptions(settings.closeness()).forEach((flag, value) -> parts.add(flag.substring(2) + " " + value));
        }
        parts.add("eta " + settings.eta());
        parts.add("window " + settings.windowText());
        parts.add("step " + Durations.format(settings.stepMillis()));
        if (!settings.exclusions().isEmpty()) {
            parts.add("excluding " + quoted(settings.exclusions(), " and "));
        }
        return String.join(", ", parts);
    }

    /** The flags that give a rule and its density. The rule's options are named only where they are not its defaults. */
    public static String ruleFlags(Settings settings) {
        List<String> flags = new ArrayList<>();
        Closeness rule = settings.closeness();
        if (!(rule instanceof Closeness.Interactions)) {
            flags.add("--closeness " + rule.name());
        }
        Map<String, String> defaults = ruleOptions(Closeness.named(rule.name()));
        ruleOptions(rule).forEach((flag, value) -> {
            if (!value.equals(defaults.get(flag))) {
                flags.add(flag + " " + value);
            }
        });
        flags.add("--epsilon " + settings.epsilon() + " --eta " + settings.eta()
                + (settings.undirected() ? " --undirected" : ""));
        return String.join(" ", flags);
    }

    /** The flags of a rule's own options with their values, defaults included. */
    public static Map<String, String> ruleOptions(Closeness closeness) {
        Map<String, String> options = new LinkedHashMap<>();
        if (closeness instanceof Closeness.Interactions interactions) {
            options.put("--hub-size", hubSize(interactions.hubSize()));
        } else if (closeness instanceof Closeness.SharedContacts contacts) {
            options.put("--contacts", "" + contacts.contacts());
            options.put("--similarity", contacts.similarity().toString());
        } else if (closeness instanceof Closeness.SharedTargets targets) {
            options.put("--hub-size", hubSize(targets.hubSize()));
            options.put("--min-shared", "" + targets.minShared());
        }
        return options;
    }

    /** The patterns, each in the quotes that a shell needs. */
    public static String quoted(Exclusions exclusions, String separator) {
        return exclusions.patterns().stream()
                .map(pattern -> "'" + pattern.replace("'", "'\\''") + "'")
                .collect(joining(separator));
    }

    private static String hubSize(int hubSize) {
        return hubSize == Closeness.NO_HUBS ? "none" : "" + hubSize;
    }

    private static String meaningOfEpsilon(Settings settings) {
        long needed = settings.epsilon().interactionsEachWay();
        String amount = needed == 1 ? "any interaction" : NumberText.amount(needed, "interaction");
        if (settings.separatesTargets()) {
            return amount + " with a target";
        }
        return amount + (settings.undirected() ? ", undirected" : needed == 1 ? "" : " each way");
    }
}
