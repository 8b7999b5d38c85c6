package org.dengraph.app.cli.options;

import static java.util.Objects.requireNonNullElse;

import org.dengraph.app.UsageException;
import org.dengraph.model.Closeness;
import org.dengraph.model.Epsilon;
import org.dengraph.model.Similarity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The flags that say who is close: the rule, its options and epsilon. */
public final class ClosenessOptions {
    @Option(
            names = "--closeness",
            paramLabel = "RULE",
            converter = ToRule.class,
            description = "Who is close: interactions (pairs that interact enough), shared-contacts (teams, circles) or"
                    + " shared-targets (accounts behind one device or card) (default: interactions).")
    Closeness rule = Closeness.interactions();

    @Option(
            names = "--epsilon",
            paramLabel = "FRACTION",
            converter = Converters.ToEpsilon.class,
            description = "A pair is tied after 1/epsilon interactions each way, and at 1 after any; a target is used"
                    + " after 1/epsilon (default: 1/3 under interactions, else 1).")
    @Nullable
    Epsilon epsilon;

    @Option(
            names = "--hub-size",
            paramLabel = "N",
            converter = ToHubSize.class,
            description = "Leave out a target with more than N users (shared-targets; default: 32), or an actor with"
                    + " more than N ties (interactions; default: none).")
    @Nullable
    Integer hubSize;

    @Option(
            names = "--min-shared",
            paramLabel = "N",
            description = "Under shared-targets, how many targets two close actors share (default: 1).")
    @Nullable
    Integer minShared;

    @Option(
            names = "--contacts",
            paramLabel = "N",
            description = "Under shared-contacts, how many of its strongest ties an actor lists (default: 32).")
    @Nullable
    Integer contacts;

    @Option(
            names = "--similarity",
            paramLabel = "FRACTION",
            converter = ToSimilarity.class,
            description = "Under shared-contacts, how alike two contacts must be, as a share of each one's best"
                    + " (default: 5/6).")
    @Nullable
    Similarity similarity;

    /** The given epsilon, or the rule's default. */
    public Epsilon epsilon() {
        return requireNonNullElse(epsilon, rule.defaultEpsilon());
    }

    /** The rule with its options. An option of another rule is a {@link UsageException}. */
    public Closeness closeness() {
        boolean byContacts = rule instanceof Closeness.SharedContacts;
        refuseUnless(byContacts, "--contacts", contacts, "shared-contacts");
        refuseUnless(byContacts, "--similarity", similarity, "shared-contacts");
        refuseUnless(!byContacts, "--hub-size", hubSize, "interactions or shared-targets");
        refuseUnless(rule instanceof Closeness.SharedTargets, "--min-shared", minShared, "shared-targets");
        return UsageException.validated(this::withOptions);
    }

    private Closeness withOptions() {
        if (rule instanceof Closeness.SharedContacts defaults) {
            return new Closeness.SharedContacts(
                    requireNonNullElse(contacts, defaults.contacts()),
                    requireNonNullElse(similarity, defaults.similarity()));
        }
        if (rule instanceof Closeness.SharedTargets defaults) {
            return new Closeness.SharedTargets(
                    requireNonNullElse(hubSize, defaults.hubSize()),
                    requireNonNullElse(minShared, defaults.minShared()));
        }
        return new Closeness.Interactions(requireNonNullElse(hubSize, Closeness.NO_HUBS));
    }

    private void refuseUnless(boolean allowed, String flag, @Nullable Object value, String rules) {
        if (value != null && !allowed) {
            throw new UsageException(
                    flag + " is an option of --closeness " + rules + ", and the rule here is " + rule.name());
        }
    }

    static final class ToRule implements ITypeConverter<Closeness> {
        @Override
        public Closeness convert(String text) {
            return Closeness.named(text);
        }
    }

    static final class ToSimilarity implements ITypeConverter<Similarity> {
        @Override
        public Similarity convert(String text) {
            return Similarity.parse(text);
        }
    }

    static final class ToHubSize implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return text.equalsIgnoreCase("none")
                    ? Closeness.NO_HUBS
                    : Converters.between(1, Closeness.NO_HUBS, text, "a whole number of at least 1, or none");
        }
    }
}
