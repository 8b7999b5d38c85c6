package org.dengraph.app.input.row;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds headers that differ in one word, which says source in one and target in the other, as from_address and to_address do. */
final class PairedNames {
    private static final Set<String> SOURCE_WORDS =
            Set.of("source", "src", "from", "sender", "caller", "origin", "orig");
    private static final Set<String> TARGET_WORDS =
            Set.of("target", "dst", "dest", "destination", "tgt", "to", "recipient", "receiver", "callee", "resp");

    /** Pairs with one of these words describe the two ends, and do not name them. */
    private static final Set<String> ATTRIBUTES = Set.of(
            "port",
            "p",
            "bank",
            "branch",
            "bytes",
            "pkts",
            "packets",
            "country",
            "cc",
            "city",
            "region",
            "currency",
            "amount",
            "balance",
            "type",
            "status",
            "date",
            "time",
            "lat",
            "lon",
            "dept",
            "department",
            "domain",
            "age",
            "gender",
            "count",
            "valid");

    private PairedNames() {}

    /** The positions of the sources, or of the targets, of all pairs. */
    static List<Integer> find(List<String> names, Field side) {
        Map<List<String>, Integer> sourceOf = ends(names, SOURCE_WORDS);
        Map<List<String>, Integer> targetOf = ends(names, TARGET_WORDS);
        sourceOf.keySet().retainAll(targetOf.keySet());
        return sourceOf.keySet().stream()
                .map((side == Field.SOURCE ? sourceOf : targetOf)::get)
                .toList();
    }

    /** The headers that have one of some words, by their other words. */
    private static Map<List<String>, Integer> ends(List<String> names, Set<String> endWords) {
        Map<List<String>, Integer> positionOf = new LinkedHashMap<>();
        for (int at = 0; at < names.size(); at++) {
            List<String> rest = new ArrayList<>(Field.words(names.get(at)));
            if (rest.removeIf(endWords::contains) && !rest.isEmpty() && Collections.disjoint(rest, ATTRIBUTES)) {
                positionOf.putIfAbsent(rest, at);
            }
        }
        return positionOf;
    }
}
