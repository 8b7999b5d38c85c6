package org.dengraph.model.community;

import java.util.ArrayList;
import java.util.List;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/** A connected set of cores: one tree of the {@link Forest}. Between steps it is the heart of one community. */
final class Component {
    Actor root;
    int cores;
    /** The community's id alone, for its members to share; empty until it has one. */
    long[] ids = Actor.NO_COMMUNITIES;

    /** Null when the core with the smallest name has left, or was never asked for. */
    private @Nullable Actor smallest;

    Component(Actor root) {
        this.root = root;
    }

    /** 0 until it has one. */
    long id() {
        return ids.length == 0 ? 0 : ids[0];
    }

    void add(Actor core) {
        core.component = this;
        cores++;
        if (smallest != null && Names.compare(core.name, smallest.name) < 0) {
            smallest = core;
        }
    }

    void remove(Actor core) {
        core.component = null;
        core.parent = null;
        cores--;
        if (core == smallest) {
            smallest = null;
        }
    }

    /** Remembered, because a tie can ask it of a large community that has hardly changed. */
    String smallestCoreName() {
        if (smallest == null) {
            smallest = root;
            for (Actor core : allCores()) {
                smallest = Names.compare(core.name, smallest.name) < 0 ? core : smallest;
            }
        }
        return smallest.name;
    }

    List<Actor> allCores() {
        List<Actor> found = new ArrayList<>(cores);
        found.add(root);
        for (int next = 0; found.size() < cores; next++) {
            Actor core = found.get(next);
            for (int i = 0; i < core.degree; i++) {
                if (core.close[i].parent == core) {
                    found.add(core.close[i]);
                }
            }
        }
        return found;
    }
}
