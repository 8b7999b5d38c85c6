package org.dengraph.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The fastest simple way to find the same members from scratch: two passes over the relations, with a union-find on
 * integer arrays. It is given numbered actors, and neither matches ids nor tells what has changed.
 */
final class UnionFindClustering {
    private final int[] degreeOf;
    /** A negative number marks a root, and is minus the size of its set. */
    private final int[] parentOf;

    private final int coreDegree;
    /** Each border with the root of one of its communities, as often as it is close to a core. */
    private final long[] borders;

    private int borderCount;

    UnionFindClustering(int actors, long[] pairs, int eta) {
        coreDegree = eta - 1;
        degreeOf = new int[actors];
        parentOf = new int[actors];
        Arrays.fill(parentOf, -1);
        for (long pair : pairs) {
            degreeOf[Relations.low(pair)]++;
            degreeOf[Relations.high(pair)]++;
        }
        borders = new long[actors * (coreDegree - 1)];
        for (long pair : pairs) {
            int low = Relations.low(pair);
            int high = Relations.high(pair);
            if (isCore(low) && isCore(high)) {
                unite(root(low), root(high));
            } else if (isCore(low) || isCore(high)) {
                borders[borderCount++] = isCore(low) ? (long) high << 32 | low : pair;
            }
        }
        for (int i = 0; i < borderCount; i++) {
            borders[i] = (long) Relations.low(borders[i]) << 32 | root(Relations.high(borders[i]));
        }
    }

    /** The members by name, to compare with the engine's. */
    Set<Set<String>> communities(String[] names) {
        Map<Integer, Set<String>> membersOf = new HashMap<>();
        for (int actor = 0; actor < degreeOf.length; actor++) {
            if (isCore(actor)) {
                membersOf
                        .computeIfAbsent(root(actor), unused -> new HashSet<>())
                        .add(names[actor]);
            }
        }
        for (int i = 0; i < borderCount; i++) {
            membersOf
                    .computeIfAbsent(Relations.high(borders[i]), unused -> new HashSet<>())
                    .add(names[Relations.low(borders[i])]);
        }
        return new HashSet<>(membersOf.values());
    }

    private boolean isCore(int actor) {
        return degreeOf[actor] >= coreDegree;
    }

    private int root(int actor) {
        int at = actor;
        while (parentOf[at] >= 0) {
            if (parentOf[parentOf[at]] >= 0) {
                parentOf[at] = parentOf[parentOf[at]];
            }
            at = parentOf[at];
        }
        return at;
    }

    private void unite(int root, int otherRoot) {
        if (root != otherRoot) {
            int larger = parentOf[root] <= parentOf[otherRoot] ? root : otherRoot;
            int smaller = root + otherRoot - larger;
            parentOf[larger] += parentOf[smaller];
            parentOf[smaller] = larger;
        }
    }
}
