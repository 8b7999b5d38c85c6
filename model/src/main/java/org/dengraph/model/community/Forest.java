package org.dengraph.model.community;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the connected sets of cores through one step, by a spanning tree of each.
 *
 * <p>DENGRAPH decides a lost relation by expanding the community again. Here a relation outside the tree is lost for
 * free. A core that loses its parent takes another close core that is not its descendant. Ranks rise down the tree, so
 * any core of lower rank will do, and for another one a short climb towards the root tells. Failing that, the pieces of
 * the tree are walked in turn until one is left: that one is never walked to its end, and the cores of the others are
 * attached afresh. A merge relabels the smaller side.
 *
 * <p>The expected cost of losing a relation is the tree's mean depth. The worst case is a ring, where it is the length
 * of the shorter arc.
 */
final class Forest {
    /** How many close actors an orphan goes on comparing once it has found a possible parent. */
    private static final int PARENTS_COMPARED = 16;

    /** How many parents an orphan follows in all, from its close cores upwards, before it gives up on them. */
    private static final int MAX_CLIMBED = 128;

    /** How far a new child's rank lies above its parent's. The gap leaves room to put other cores in between. */
    private static final long RANK_GAP = 1 << 20;

    private final int coreDegree;
    final Touched touched;
    private final List<Actor> orphans = new ArrayList<>();
    /** Pairs of cores that may lie in different components. */
    private final List<Actor> links = new ArrayList<>();
    /** Cores without a component. */
    private final List<Actor> loose = new ArrayList<>();

    Forest(int eta, Touched touched) {
        coreDegree = eta - 1;
        this.touched = touched;
    }

    void related(Actor actor, Actor other) {
        if (actor.component != null && other.component != null && actor.component != other.component) {
            links.add(actor);
            links.add(other);
        } else if (actor.component != null && actor.component == other.component) {
            adoptIfLower(actor, other);
            adoptIfLower(other, actor);
        }
        touchUnlessCore(actor);
        touchUnlessCore(other);
    }

    void unrelated(Actor actor, Actor other) {
        orphanIfChild(actor, other);
        orphanIfChild(other, actor);
        touchUnlessCore(actor);
        touchUnlessCore(other);
    }

    /** Cuts come before joins, so that a core that moves between two large communities never unites them. */
    void repair() {
        updateRoles();
        cut();
        for (Actor core : loose) {
            if (core.component == null) {
                plant(core);
            }
        }
        for (int i = 0; i < links.size(); i += 2) {
            join(links.get(i), links.get(i + 1));
        }
    }

    private boolean isCore(Actor actor) {
        return actor.degree >= coreDegree;
    }

    private void touchUnlessCore(Actor actor) {
        if (actor.component == null || !isCore(actor)) {
            touched.add(actor);
        }
    }

    /** A new relation that leads nearer to the root replaces the one to the parent, which keeps the trees shallow. */
    private static void adoptIfLower(Actor child, Actor parent) {
        if (child.parent != null && parent.rank < child.rank - RANK_GAP && parent.rank < child.parent.rank) {
            child.parent = parent;
            child.rank = parent.rank + RANK_GAP;
        }
    }

    private void orphanIfChild(Actor child, Actor parent) {
        if (child.parent == parent) {
            child.parent = null;
            orphans.add(child);
        }
    }

    private void updateRoles() {
        for (Actor actor : touched.actors) {
            if (actor.component == null && isCore(actor)) {
                loose.add(actor);
            } else if (actor.component != null && !isCore(actor)) {
                actor.component.remove(actor);
                for (int i = 0; i < actor.degree; i++) {
                    orphanIfChild(actor.close[i], actor);
                }
            }
        }
    }

    private void cut() {
        Map<Component, Queue<Piece>> piecesOf = new Object2ObjectLinkedOpenHashMap<>(2);
        for (Actor orphan : orphans) {
            if (orphan.component != null) {
                orphan.parent = lowerCore(orphan);
                if (orphan.parent == null && !hangBelowHigherCore(orphan)) {
                    piecesOf.computeIfAbsent(orphan.component, unused -> new ArrayDeque<>())
                            .add(new Piece(orphan));
                }
            }
        }
        piecesOf.forEach((component, pieces) -> {
            if (component.root.component == component) {
                pieces.add(new Piece(component.root));
            }
            while (pieces.size() > 1) {
                Piece piece = pieces.remove();
                if (piece.takeTurn()) {
                    piece.cores.forEach(this::loosen);
                } else {
                    pieces.add(piece);
                }
            }
            component.root = pieces.remove().cores.get(0);
        });
    }

    private static @Nullable Actor lowerCore(Actor orphan) {
        Actor lowest = orphan;
        for (int i = 0; i < orphan.degree && (lowest == orphan || i < PARENTS_COMPARED); i++) {
            Actor other = orphan.close[i];
            if (other.component == orphan.component
                    && (other.rank < lowest.rank || (other.rank == lowest.rank && other.serial < lowest.serial))) {
                lowest = other;
            }
        }
        return lowest == orphan ? null : lowest;
    }

    /** Looks for a close core that is not the orphan's descendant although its rank is no lower. */
    private static boolean hangBelowHigherCore(Actor orphan) {
        int climbed = 0;
        for (int i = 0; i < orphan.degree && climbed++ < MAX_CLIMBED; i++) {
            Actor other = orphan.close[i];
            Actor ancestor = other;
            while (ancestor.parent != null && ancestor.rank >= orphan.rank && climbed++ < MAX_CLIMBED) {
                ancestor = ancestor.parent;
            }
            if (other.component == orphan.component
                    && (ancestor.rank < orphan.rank || ancestor == orphan.component().root)) {
                orphan.parent = other;
                lowerAncestors(orphan);
                return true;
            }
        }
        return false;
    }

    /** Makes the ranks rise again on the way down to a core. Lowering a rank never upsets that core's children. */
    private static void lowerAncestors(Actor core) {
        for (Actor child = core; child.parent != null && child.parent.rank >= child.rank; child = child.parent) {
            child.parent.rank = child.rank - 1;
        }
    }

    private void loosen(Actor core) {
        touched.add(core);
        core.component().remove(core);
        loose.add(core);
    }

    /** Makes a component of the loose cores connected to one, and notes its links to others. */
    private void plant(Actor root) {
        Component component = new Component(root);
        touched.components.add(component);
        component.add(root);
        root.rank = 0;
        int firstLink = links.size();
        Queue<Actor> queue = new ArrayDeque<>(List.of(root));
        while (!queue.isEmpty()) {
            Actor core = queue.remove();
            for (int i = 0; i < core.degree; i++) {
                Actor other = core.close[i];
                if (other.component == null && isCore(other)) {
                    hang(other, core);
                    queue.add(other);
                } else if (other.component != null && other.component != component) {
                    link(core, other, firstLink);
                }
            }
        }
    }

    /** The link to the lowest rank goes first, which keeps the trees shallow. */
    private void link(Actor core, Actor other, int firstLink) {
        boolean lowest = firstLink < links.size() && other.rank < links.get(firstLink + 1).rank;
        links.add(lowest ? links.set(firstLink, core) : core);
        links.add(lowest ? links.set(firstLink + 1, other) : other);
    }

    private void join(Actor actor, Actor other) {
        if (actor.component == null
                || other.component == null
                || actor.component == other.component
                || !actor.isCloseTo(other)) {
            return;
        }
        Actor top = actor.component.cores <= other.component.cores ? actor : other;
        Actor anchor = top == actor ? other : actor;
        Component smaller = top.component();
        touched.components.add(anchor.component());
        rehang(top, anchor);
        Queue<Actor> queue = new ArrayDeque<>(List.of(top));
        while (smaller.cores > 0) {
            Actor core = queue.remove();
            for (int i = 0; i < core.degree; i++) {
                if (core.close[i].component == smaller) {
                    rehang(core.close[i], core);
                    queue.add(core.close[i]);
                }
            }
        }
    }

    private void rehang(Actor core, Actor parent) {
        touched.add(core);
        core.component().remove(core);
        hang(core, parent);
    }

    private static void hang(Actor core, Actor parent) {
        parent.component().add(core);
        core.parent = parent;
        core.rank = parent.rank + RANK_GAP;
    }
}
