package org.dengraph.model.community;

import java.util.ArrayList;
import java.util.List;

/** A walk down a tree of the {@link Forest} that can pause anywhere, also among the relations of a hub. */
final class Piece {
    private static final int RELATIONS_PER_TURN = 8;

    /** The cores found so far, the top one first. */
    final List<Actor> cores = new ArrayList<>();

    private int walked;
    private int relation;

    Piece(Actor top) {
        cores.add(top);
    }

    /** Looks at a few more relations, and returns whether all cores have been found. */
    boolean takeTurn() {
        for (int turn = 0; turn < RELATIONS_PER_TURN && walked < cores.size(); turn++) {
            Actor core = cores.get(walked);
            if (core.close[relation].parent == core) {
                cores.add(core.close[relation]);
            }
            if (++relation == core.degree) {
                relation = 0;
                walked++;
            }
        }
        return walked == cores.size();
    }
}
