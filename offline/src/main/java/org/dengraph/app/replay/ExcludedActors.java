package org.dengraph.app.replay;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.dengraph.model.Exclusions;

/** Says whether a numbered actor is excluded, and matches each name against the patterns only once. */
final class ExcludedActors {
    private final Exclusions exclusions;
    private final IntFunction<String> nameOfActor;
    /** The name that each verdict was for. A large log reuses the numbers of actors that have left the window. */
    private String[] judgedNameOf = {};

    private boolean[] verdictOf = BooleanArrays.EMPTY_ARRAY;

    ExcludedActors(Exclusions exclusions, IntFunction<String> nameOfActor) {
        this.exclusions = exclusions;
        this.nameOfActor = nameOfActor;
    }

    boolean contains(int actor) {
        if (exclusions.isEmpty()) {
            return false;
        }
        if (actor >= verdictOf.length) {
            verdictOf = BooleanArrays.grow(verdictOf, actor + 1);
            judgedNameOf = Arrays.copyOf(judgedNameOf, verdictOf.length);
        }
        String name = nameOfActor.apply(actor);
        if (!name.equals(judgedNameOf[actor])) {
            judgedNameOf[actor] = name;
            verdictOf[actor] = exclusions.matches(name);
        }
        return verdictOf[actor];
    }
}
