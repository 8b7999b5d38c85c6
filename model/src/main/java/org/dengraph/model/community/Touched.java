package org.dengraph.model.community;

import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the running step may have changed. Everything else keeps its role and communities without a visit. */
final class Touched {
    final List<Actor> actors = new ArrayList<>();
    /** Those that have gained or lost a core, or hold a touched one. */
    final Set<Component> components = new ObjectLinkedOpenHashSet<>(2);

    void add(Actor actor) {
        if (!actor.touched) {
            actor.touched = true;
            actors.add(actor);
            if (actor.component != null) {
                components.add(actor.component);
            }
        }
    }
}
