package org.dengraph.model.community;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.dengraph.model.Names;
import org.jspecify.annotations.Nullable;

/**
 * Incremental DENGRAPH (Falkowski, Barth and Spiliopoulou, 2007) over the close relations of one graph.
 *
 * <p>Give a step's flips to {@link #setClose} in any order, then call {@link #step}. The work follows what changed, not
 * the size of the communities. The paper decides case by case for each flip; this class takes the net difference of
 * the whole step instead, so that the result equals clustering from scratch and depends on no order. Ties go to the
 * lower id, then to the lower smallest core name.
 *
 * <p>Ask about the state only between steps. Not safe for several threads.
 */
public final class Communities {
    private static final Comparator<Actor> BY_NAME = (left, right) -> Names.compare(left.name, right.name);

    private final int eta;
    /** Not an open hash table: this one stays fast when names are chosen to collide. */
    private final Map<String, Actor> actorOf = new HashMap<>(2);

    private final Long2ObjectMap<Component> componentOf = new Long2ObjectAVLTreeMap<>();
    private final Long2IntOpenHashMap sizeOf = new Long2IntOpenHashMap(0);

    /** Null between steps, to keep a quiet graph small. */
    private @Nullable Forest forest;

    private int serials;
    private long relations;
    private long lastId;
    private long lastSeq;

    /** {@code eta} is the size of a core's neighbourhood, itself included. */
    public Communities(int eta) {
        if (eta < 2) {
            throw new IllegalArgumentException("eta must be at least 2; got " + eta);
        }
        this.eta = eta;
    }

    /** Says whether two different actors are close from the coming step on. Saying it again changes nothing. */
    public void setClose(String name, String otherName, boolean close) {
        if (name.equals(otherName)) {
            throw new IllegalArgumentException("a relation needs two actors; got " + name + " twice");
        }
        Actor actor = close ? actor(name) : actorOf.get(name);
        Actor other = close ? actor(otherName) : actorOf.get(otherName);
        if (actor == null || other == null || actor.isCloseTo(other) == close) {
            return;
        }
        if (close) {
            actor.add(other);
            other.add(actor);
            forest().related(actor, other);
        } else {
            actor.remove(other);
            other.remove(actor);
            forest().unrelated(actor, other);
        }
        relations += close ? 1 : -1;
    }

    /** Ends a step, and returns what its flips have changed. */
    public Step step(long timeMillis) {
        if (forest == null) {
            return new Step(timeMillis, List.of(), List.of());
        }
        forest().repair();
        Matching matching = new Matching(forest().touched, lastId);
        applyIds(matching);
        Difference difference = new Difference(matching, lastId);
        List<Membership> memberships = new ArrayList<>();
        for (Actor actor : changedActors()) {
            long[] before = actor.communities;
            publish(actor);
            difference.add(actor.name, before, actor.communities);
            memberships.add(actor.membership());
        }
        List<Change> changes = difference.changes(lastSeq, timeMillis, sizeOf);
        lastId += matching.fresh.size();
        lastSeq += changes.size();
        endStep();
        return new Step(timeMillis, changes, memberships);
    }

    /** Restores a core's community, after the stored relations have been given to {@link #setClose}. */
    public void restoreCore(String name, long community) {
        actor(name).communities = new long[] {community};
    }

    /**
     * Ends a restore. It takes the place of a first step.
     *
     * @throws IllegalStateException if the restored cores do not fit the restored relations
     */
    public void restored(long storedLastId, long storedLastSeq) {
        lastId = storedLastId;
        lastSeq = storedLastSeq;
        forest().repair();
        for (Component component : forest().touched.components) {
            component.ids = component.root.communities;
            if (component.id() > lastId || componentOf.put(component.id(), component) != null) {
                throw new IllegalStateException("the stored community " + component.id() + " does not fit the graph");
            }
        }
        for (Actor actor : actorOf.values()) {
            boolean stored = actor.communities.length > 0;
            if (actor.component == null ? stored : !stored || actor.communities[0] != actor.component.id()) {
                throw new IllegalStateException("the stored cores do not fit the stored relations");
            }
            actor.communities = Actor.NO_COMMUNITIES;
            publish(actor);
        }
        endStep();
    }

    /** The highest id given out so far. */
    public long lastId() {
        return lastId;
    }

    /** The {@code seq} of the latest change. */
    public long lastSeq() {
        return lastSeq;
    }

    /** The number of close pairs. */
    public long relations() {
        return relations;
    }

    /** The number of communities. */
    public int count() {
        return componentOf.size();
    }

    /** Every community, by id. */
    public List<Community> all() {
        List<Community> all = new ArrayList<>();
        for (Component component : componentOf.values()) {
            SortedSet<String> cores = new TreeSet<>(Names.ORDER);
            SortedSet<String> members = new TreeSet<>(Names.ORDER);
            for (Actor core : component.allCores()) {
                cores.add(core.name);
                for (int i = 0; i < core.degree; i++) {
                    if (core.close[i].component == null) {
                        members.add(core.close[i].name);
                    }
                }
            }
            members.addAll(cores);
            all.add(new Community(component.id(), List.copyOf(cores), List.copyOf(members)));
        }
        return all;
    }

    /** Where an actor belongs. An unknown one is noise. */
    public Membership membership(String name) {
        Actor actor = actorOf.get(name);
        return actor == null ? new Membership(name, Role.NOISE, List.of()) : actor.membership();
    }

    /** The actors close to one, in code point order. */
    public List<String> closeActors(String name) {
        Actor actor = actorOf.get(name);
        return actor == null
                ? List.of()
                : Arrays.stream(actor.close, 0, actor.degree)
                        .map(other -> other.name)
                        .sorted(Names.ORDER)
                        .toList();
    }

    private Forest forest() {
        if (forest == null) {
            forest = new Forest(eta, new Touched());
        }
        return forest;
    }

    private Actor actor(String name) {
        Actor actor = actorOf.get(name);
        if (actor == null) {
            actor = new Actor(name, serials++);
            actorOf.put(name, actor);
        }
        return actor;
    }

    private void applyIds(Matching matching) {
        matching.ended.keySet().forEach((long id) -> componentOf.remove(id));
        for (Component component : matching.idOf.keySet()) {
            long id = matching.idOf.getLong(component);
            if (component.id() != id) {
                // The untouched cores of an old component really change their community then.
                if (component.id() != 0) {
                    component.allCores().forEach(forest().touched::add);
                }
                component.ids = new long[] {id};
                componentOf.put(id, component);
            }
        }
    }

    /** Sorted by name. A border depends on its cores, so it is looked at whenever one of them changes. */
    private List<Actor> changedActors() {
        List<Actor> changed = new ArrayList<>();
        for (int next = 0; next < forest().touched.actors.size(); next++) {
            Actor actor = forest().touched.actors.get(next);
            long[] ids = Ids.of(actor);
            Role role = roleOf(actor, ids);
            if (role == actor.role && Arrays.equals(ids, actor.communities)) {
                continue;
            }
            changed.add(actor);
            if (role == Role.CORE || actor.role == Role.CORE) {
                for (int i = 0; i < actor.degree; i++) {
                    if (actor.close[i].component == null) {
                        forest().touched.add(actor.close[i]);
                    }
                }
            }
        }
        changed.sort(BY_NAME);
        return changed;
    }

    private static Role roleOf(Actor actor, long[] ids) {
        return actor.component != null ? Role.CORE : ids.length > 0 ? Role.BORDER : Role.NOISE;
    }

    private void publish(Actor actor) {
        long[] ids = Ids.of(actor);
        for (long id : ids) {
            sizeOf.addTo(id, 1);
        }
        for (long id : actor.communities) {
            if (sizeOf.addTo(id, -1) == 1) {
                sizeOf.remove(id);
            }
        }
        actor.communities = ids;
        actor.role = roleOf(actor, ids);
    }

    private void endStep() {
        for (Actor actor : forest().touched.actors) {
            actor.touched = false;
            if (actor.degree == 0) {
                actorOf.remove(actor.name);
            }
        }
        forest = null;
    }
}
