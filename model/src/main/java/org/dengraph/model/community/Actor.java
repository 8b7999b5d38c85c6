package org.dengraph.model.community;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An actor that has close actors: its epsilon-neighbourhood, its place in the {@link Forest}, and what was published. */
final class Actor {
    static final long[] NO_COMMUNITIES = {};

    /** Up to here a scan of the array is as fast as a hash table. */
    private static final int MAX_SCANNED = 128;

    final String name;
    /** Orders cores of equal rank. */
    final int serial;

    /** The first {@link #degree} entries are the close actors. */
    Actor[] close = new Actor[2];

    int degree;
    private @Nullable Object2IntOpenHashMap<Actor> positionOf;

    /** Set for cores alone. */
    @Nullable
    Component component;

    @Nullable
    Actor parent;

    long rank;

    /** As of the last step. */
    Role role = Role.NOISE;
    /** As of the last step, ascending. Actors share these arrays. */
    long[] communities = NO_COMMUNITIES;

    /** Whether the running step may have changed the role or the communities. */
    boolean touched;

    Actor(String name, int serial) {
        this.name = name;
        this.serial = serial;
    }

    Component component() {
        return requireNonNull(component);
    }

    boolean isCloseTo(Actor other) {
        return degree <= other.degree ? indexOf(other) >= 0 : other.indexOf(this) >= 0;
    }

    void add(Actor other) {
        if (degree == close.length) {
            close = Arrays.copyOf(close, degree + Math.max(2, degree / 2));
        }
        close[degree++] = other;
        if (positionOf != null) {
            positionOf.put(other, degree - 1);
        }
    }

    void remove(Actor other) {
        int at = indexOf(other);
        close[at] = close[--degree];
        Arrays.fill(close, degree, degree + 1, null);
        if (degree < MAX_SCANNED / 2) {
            positionOf = null;
        } else if (positionOf != null) {
            positionOf.removeInt(other);
            if (at < degree) {
                positionOf.put(close[at], at);
            }
        }
        if (degree < close.length / 4) {
            close = Arrays.copyOf(close, close.length / 2);
        }
    }

    Membership membership() {
        return new Membership(name, role, Ids.boxed(communities));
    }

    private int indexOf(Actor other) {
        if (positionOf == null && degree > MAX_SCANNED) {
            positionOf = new Object2IntOpenHashMap<>(degree);
            for (int at = 0; at < degree; at++) {
                positionOf.put(close[at], at);
            }
        }
        if (positionOf != null) {
            return positionOf.getOrDefault(other, -1);
        }
        for (int at = 0; at < degree; at++) {
            if (close[at] == other) {
                return at;
            }
        }
        return -1;
    }
}
