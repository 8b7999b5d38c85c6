package org.dengraph.model.closeness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dengraph.model.Closeness;
import org.dengraph.model.Names;
import org.dengraph.model.Settings;
import org.dengraph.model.Similarity;

/** The oracle: each rule word for word as it is defined, from the counts of one window. */
final class NaiveRules {
    private final Map<List<String>, Long> counts;
    private final Settings settings;
    private final Set<String> names = new TreeSet<>(Names.ORDER);

    NaiveRules(Map<List<String>, Long> counts, Settings settings) {
        this.counts = counts;
        this.settings = settings;
        counts.keySet().forEach(names::addAll);
    }

    List<List<String>> closePairs() {
        Map<String, Set<String>> has = new HashMap<>();
        names.forEach(name -> has.put(
                name,
                new HashSet<>(
                        settings.separatesTargets()
                                ? targets(name)
                                : settings.closeness() instanceof Closeness.SharedContacts
                                        ? listed(name)
                                        : ties(name))));
        if (settings.closeness() instanceof Closeness.SharedContacts) {
            has.forEach(
                    (name, listed) -> listed.removeIf(other -> !listed(other).contains(name)));
        }
        List<List<String>> pairs = new ArrayList<>();
        for (String p : names) {
            for (String q : names) {
                if (Names.compare(p, q) < 0 && isClose(p, q, has)) {
                    pairs.add(List.of(p, q));
                }
            }
        }
        return pairs;
    }

    private boolean isClose(String p, String q, Map<String, Set<String>> has) {
        if (settings.closeness() instanceof Closeness.Interactions rule) {
            return has.get(p).contains(q)
                    && Math.max(has.get(p).size(), has.get(q).size()) <= rule.hubSize();
        }
        if (settings.closeness() instanceof Closeness.SharedTargets rule) {
            return common(p, q, has) >= rule.minShared();
        }
        return has.get(p).contains(q)
                && common(p, q, has) > 0
                && (best(p, has).equals(q)
                        || best(q, has).equals(p)
                        || (isNearBest(p, q, has) && isNearBest(q, p, has)));
    }

    private long count(String source, String target) {
        return counts.getOrDefault(List.of(source, target), 0L);
    }

    private List<String> ties(String p) {
        long needed = settings.epsilon().interactionsEachWay();
        return names.stream()
                .filter(q -> !q.equals(p)
                        && (needed == 1 ? count(p, q) + count(q, p) > 0 : Math.min(count(p, q), count(q, p)) >= needed))
                .toList();
    }

    private List<String> listed(String p) {
        return ties(p).stream()
                .sorted(Comparator.comparingInt((String q) ->
                                -BigInteger.valueOf(count(p, q) + count(q, p)).bitLength())
                        .thenComparing(Names.ORDER))
                .limit(((Closeness.SharedContacts) settings.closeness()).contacts())
                .toList();
    }

    private List<String> targets(String p) {
        return names.stream()
                .filter(t -> uses(p, t)
                        && names.stream().filter(user -> uses(user, t)).count()
                                <= ((Closeness.SharedTargets) settings.closeness()).hubSize())
                .toList();
    }

    private boolean uses(String p, String t) {
        return count(p, t) >= settings.epsilon().interactionsEachWay();
    }

    private static long common(String p, String q, Map<String, Set<String>> has) {
        return has.get(p).stream().filter(has.get(q)::contains).count();
    }

    /** The similarity's square, as a numerator and a denominator. */
    private static long[] square(String p, String q, Map<String, Set<String>> has) {
        return new long[] {
            (common(p, q, has) + 2) * (common(p, q, has) + 2),
            (has.get(p).size() + 1L) * (has.get(q).size() + 1)
        };
    }

    private static String best(String p, Map<String, Set<String>> has) {
        Comparator<String> mostSimilar = (q, r) ->
                Long.compare(square(p, r, has)[0] * square(p, q, has)[1], square(p, q, has)[0] * square(p, r, has)[1]);
        return has.get(p).stream()
                .filter(q -> common(p, q, has) > 0)
                .min(mostSimilar.thenComparing(Names.ORDER))
                .orElseThrow();
    }

    private boolean isNearBest(String p, String q, Map<String, Set<String>> has) {
        Similarity share = ((Closeness.SharedContacts) settings.closeness()).similarity();
        long[] own = square(p, q, has);
        long[] best = square(p, best(p, has), has);
        return own[0] * best[1] * share.denominator() * share.denominator()
                >= best[0] * own[1] * share.numerator() * share.numerator();
    }
}
