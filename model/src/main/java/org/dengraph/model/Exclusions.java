package org.dengraph.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Patterns of the names whose interactions are dropped. A pattern must match a whole name; {@code *} matches any text,
 * and every other character only itself.
 */
public final class Exclusions {
    /** Excludes nothing. */
    public static final Exclusions NONE = new Exclusions(List.of());

    private final List<String> patterns;
    private final Set<String> wholeNames = new HashSet<>();
    /** For each pattern with a star, the texts before, between and after its stars. */
    private final List<String[]> wildcards = new ArrayList<>();

    /** The patterns are normalised as names are. Their order and repeats do not matter. */
    public Exclusions(Collection<String> patterns) {
        this.patterns = patterns.stream()
                .map(Names::normalize)
                .distinct()
                .sorted(Names.ORDER)
                .toList();
        for (String pattern : this.patterns) {
            if (pattern.isEmpty()) {
                throw new IllegalArgumentException("exclude needs a name or a pattern, such as 'noreply@*'");
            } else if (pattern.contains("*")) {
                wildcards.add(pattern.split("\\*", -1));
            } else {
                wholeNames.add(pattern);
            }
        }
    }

    /** The patterns, in code point order. */
    public List<String> patterns() {
        return patterns;
    }

    /** Whether there is no pattern. */
    public boolean isEmpty() {
        return patterns.isEmpty();
    }

    /** Whether an interaction between two normalised names is dropped. */
    public boolean drops(String source, String target) {
        return !isEmpty() && (matches(source) || matches(target));
    }

    /** Whether any pattern matches a normalised name. */
    public boolean matches(String name) {
        for (String[] texts : wildcards) {
            if (matches(texts, name)) {
                return true;
            }
        }
        return wholeNames.contains(name);
    }

    /** Takes each inner text at its first place, which leaves the most room for the rest and needs no backtracking. */
    private static boolean matches(String[] texts, String name) {
        if (!name.startsWith(texts[0])) {
            return false;
        }
        int from = texts[0].length();
        for (int i = 1; i < texts.length - 1; i++) {
            int at = name.indexOf(texts[i], from);
            if (at < 0) {
                return false;
            }
            from = at + texts[i].length();
        }
        String last = texts[texts.length - 1];
        return name.length() - last.length() >= from && name.endsWith(last);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Exclusions exclusions && patterns.equals(exclusions.patterns);
    }

    @Override
    public int hashCode() {
        return patterns.hashCode();
    }

    @Override
    public String toString() {
        return patterns.toString();
    }
}
